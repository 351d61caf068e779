"""Data only: material words, unit catalogues and default loads, each with its source."""
