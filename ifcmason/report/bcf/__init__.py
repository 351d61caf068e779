"""BCF 2.1: the topics that coordination tools exchange."""
