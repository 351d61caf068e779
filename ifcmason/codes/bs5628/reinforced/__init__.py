"""BS 5628-2:2005, reinforced and prestressed masonry. Lengths are mm, stresses N/mm², forces kN and moments kNm.

The clauses are in materials (7), bending (8.2), axial (8.3), bars (8.5, 8.6), prestress (9), durability (10) and
annexes (A, C). The other modules apply them to members, panels and beams.
"""

from .beam import check_beam
from .member import with_steel
from .panel import check_panel, reinforce

__all__ = ["check_beam", "check_panel", "reinforce", "with_steel"]
