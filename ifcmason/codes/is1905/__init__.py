"""IS 1905, unreinforced masonry by permissible stress. Lengths are mm, stresses N/mm² and line loads kN/m.

Clause and table numbers are those of the IITK-GSDMA draft revision, under either edition.
"""

from .code import from_options

__all__ = ["from_options"]
