"""Mechanics that the design codes share."""
