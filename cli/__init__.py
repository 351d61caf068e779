"""The ifcmason command: arguments, progress, batches and exit status."""
