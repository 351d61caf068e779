"""AS 3700, unreinforced masonry. Lengths are mm, stresses MPa and line loads kN/m, which is N/mm."""

from .code import from_options

__all__ = ["from_options"]
