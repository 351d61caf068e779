"""The design codes, one package each."""
