"""Reading between the entries of a table."""

from ...mechanics.interpolation import interpolate

__all__ = ["interpolate"]
