"""Checks every masonry wall of an IFC model to a design code."""
