"""What the vertical check relies on that a model does not show."""

from bisect import bisect_left
from dataclasses import replace
from functools import lru_cache
from math import ceil

from ...records.checks import Check, CheckStatus, LeastMasonry
from ...records.members import Holder
from ...records.notes import Origin
from .basis import Basis
from .governing import governing_load, limit_of
from .slenderness import slenderness_of
from .supports import horizontal_support

LEAST_BEARING_MM, BEARING_STEP_MM = 50, 10
STRENGTH_TITLE = "Masonry strength"

KEEP_UNLOADED = Check(
    "vertical",
    "32.3",
    CheckStatus.REQUIREMENT,
    "Non-loadbearing wall",
    message="It is too slender to carry load: restrain its head sideways, with a joint that passes no load on to it. "
    "It must also resist the lateral load on it (clause 32).",
)


def strength_is_assumed(basis: Basis) -> bool:
    masonry = basis.member.masonry
    return masonry.masonry_strength_MPa is None and Origin.ASSUMED in (masonry.strength_origin, masonry.mortar_origin)


@lru_cache(maxsize=1024)
def strength_requirement(least: LeastMasonry, loads: str = "vertical load") -> Check:
    message = f"The masonry's strength is assumed. For {loads}, specify at least {least.text}."
    return Check("vertical", "19.1", CheckStatus.REQUIREMENT, STRENGTH_TITLE, message=message)


def bearing_requirement(basis: Basis, design_strength_MPa: float) -> Check | None:
    """The least bearing of a floor drawn only to the wall's face. The member passes with the bearing assumed."""
    member, top = basis.member, basis.member.top
    if top.origin is not Origin.ASSUMED or top.holder is not Holder.FLOOR:
        return None
    bearings = [f.bearing_mm for section in member.sections for f in section.floors if f.eccentricity_mm is None]
    assumed_mm = max([top.bearing_mm, *bearings])
    if assumed_mm <= 0:
        return None
    by_restraint = {basis.slenderness.top.restraint: basis.slenderness}

    def passes(bearing_mm: float) -> bool:
        hold = horizontal_support(replace(top, bearing_mm=min(top.bearing_mm, bearing_mm)), member)
        if hold.restraint not in by_restraint:
            by_restraint[hold.restraint] = slenderness_of(member, hold)
        slenderness = by_restraint[hold.restraint]
        limit = limit_of(member, slenderness)
        return limit.holds and governing_load(member, slenderness, limit, bearing_mm).stress_MPa <= design_strength_MPa

    trials = range(LEAST_BEARING_MM, ceil(assumed_mm), BEARING_STEP_MM)
    index = 0 if not trials or passes(trials[0]) else bisect_left(trials, True, lo=1, key=passes)
    if index == 0 and not bearings:
        return None  # it carries no floor, and passes however the floor holds it
    least_mm = trials[index] if index < len(trials) else assumed_mm
    leaf = "the inner leaf" if top.through_ties else "the wall"
    message = f"The floor's bearing is assumed. Build it at least {least_mm:.0f} mm into {leaf}."
    return Check(
        "vertical", "24.2.3, 27", CheckStatus.REQUIREMENT, "Floor bearing", "", least_mm, None, "mm", None, message
    )
