"""EN 1996-1-1:2005+A1:2012, unreinforced masonry. Lengths are mm, stresses N/mm² and line loads kN/m, which is N/mm."""

from .code import from_options

__all__ = ["from_options"]
