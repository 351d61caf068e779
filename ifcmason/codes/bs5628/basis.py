"""What every check of a member starts from, and what each gives back."""

from collections.abc import Callable
from typing import NamedTuple

from ...records.checks import Check, LeastMasonry, Step
from ...records.materials import Masonry
from ...records.members import Member
from ...records.notes import Assumption
from .slenderness import Slenderness, slenderness_of
from .strength import Strength, characteristic_strength, small_area_factor


class Quality(NamedTuple):
    """The control of manufacture and construction (clause 23), and what else is the same for a whole run."""

    unit_category: str
    construction_control: str
    gamma_m: float  # in compression
    step: Step
    bearing_type: int = 0  # of Figure 4; 0 where it is not stated
    movement_calculated: bool = False  # outer leaves follow 25.3.3


class Basis(NamedTuple):
    """A member with its strength and slenderness, worked out once for all its checks."""

    member: Member
    quality: Quality
    slenderness: Slenderness
    strength: Strength
    may_be_narrow: bool  # 19.1.3 covers single leaves and inner leaves
    area_m2: float
    area_factor: float


class Outcome(NamedTuple):
    """The checks of one name, the governing one first."""

    checks: tuple[Check, ...]
    eccentricity_mm: float = 0.0
    least: LeastMasonry | None = None
    fk_needed_MPa: float = 0.0  # what they rely on, before the small-area factor
    suits: Callable[[Masonry], bool] | None = None  # whether they pass in other masonry that has that fk
    assumptions: tuple[Assumption, ...] = ()


def basis_of(member: Member, quality: Quality) -> Basis:
    may_be_narrow = member.cavity is None or member.cavity.is_outer
    # Rounding lets leaves that differ only by a model's noise share one cached strength.
    strength = characteristic_strength(member.masonry, round(member.thickness_mm, 1), may_be_narrow)
    area_m2 = (member.thickness_mm * member.length_mm * member.net_area_ratio + member.bonded_area_mm2) / 1e6
    return Basis(member, quality, slenderness_of(member), strength, may_be_narrow, area_m2, small_area_factor(area_m2))
