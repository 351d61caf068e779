"""4.9, 5.2.4 a) and Appendix A: the load on a section, and where it acts."""

from collections.abc import Iterator
from itertools import product
from math import inf
from typing import NamedTuple

from ...mechanics.members import CONCRETE
from ...records.members import End, Load, Member, Section, TopLoad

_NO_LOAD_KN_M = 1e-3


class LoadCase(NamedTuple):
    """One arrangement of the load at the top of a section."""

    top_kN_m: float
    moment_kNmm_m: float  # about the leaf's centre, without sign
    name: str

    @property
    def eccentricity_mm(self) -> float:
        return self.moment_kNmm_m / self.top_kN_m if self.top_kN_m > 0 else 0.0


def most(load: Load) -> float:
    return load.dead + load.imposed


def least(load: Load) -> float:
    """The dead load that can be counted on."""
    return load.dead - load.allowance


def slab_eccentricity(thickness_mm: float, bearing_mm: float, displaced: bool) -> float:
    """A1, A2 and A4: a concrete slab acts at the centre of its bearing, or a sixth of the bearing nearer its span."""
    centre_mm = thickness_mm / 2 - bearing_mm / (3 if displaced else 2)
    return max(centre_mm, thickness_mm / 12) if bearing_mm < thickness_mm - 0.5 else centre_mm


def light_floor_eccentricity(thickness_mm: float, bearing_mm: float, long_span: bool) -> float:
    """A5: a timber or other light floor, and no less than a triangle of stress on its bearing gives."""
    return max(thickness_mm / (3 if long_span else 6), thickness_mm / 2 - bearing_mm / 3)


def floor_eccentricities(section: Section, thickness_mm: float, bearing_limit_mm: float = inf) -> list[float]:
    """Appendix A: from the leaf's centre to each floor's load, towards its own side. An unknown span is long."""
    slabs = [f for f in section.floors if f.construction in CONCRETE and f.bearing_mm > 0 and f.eccentricity_mm is None]
    left, right = [f for f in slabs if f.side > 0], [f for f in slabs if f.side < 0]
    interior = bool(left and right)
    balanced = interior and _alike(left, right)
    levers = []
    for floor in section.floors:
        bearing_mm = min(floor.bearing_mm, bearing_limit_mm, thickness_mm)
        long_span = not 0 < floor.span_mm <= 30 * thickness_mm
        if floor.eccentricity_mm is not None:
            levers.append(floor.eccentricity_mm)
        elif floor.construction not in CONCRETE or bearing_mm <= 0:
            levers.append(light_floor_eccentricity(thickness_mm, bearing_mm, long_span))
        else:
            levers.append(0.0 if balanced else slab_eccentricity(thickness_mm, bearing_mm, interior or long_span))
    return levers


def _alike(left: list[TopLoad], right: list[TopLoad]) -> bool:
    """A4: the spans differ by no more than 15%. Where they are not known, the dead loads stand for them."""
    sizes = [max(floor.span_mm for floor in side) for side in (left, right)]
    if not all(sizes):
        sizes = [sum(floor.load_kN_m.dead for floor in side) for side in (left, right)]
    return max(sizes) <= 1.15 * min(sizes)


def load_cases(section: Section, thickness_mm: float, bearing_limit_mm: float = inf) -> Iterator[LoadCase]:
    """5.1 and A6: imposed load on and off, above (which is axial) and on each side. The first has it all on."""
    levers = floor_eccentricities(section, thickness_mm, bearing_limit_mm)
    above = section.above_kN_m
    if not any(levers):
        yield LoadCase(most(above) + sum(most(floor.load_kN_m) for floor in section.floors), 0.0, "DL + IL")
        return
    parts = [[(most(above), 0.0, "")] + ([(least(above), 0.0, "above")] if least(above) < most(above) else [])]
    for side, name in ((1, "left"), (-1, "right")):
        loads = [(f.load_kN_m, side * lever) for f, lever in zip(section.floors, levers, strict=True) if f.side == side]
        if loads:
            parts.append(
                [
                    (sum(size(load) for load, _ in loads), sum(size(load) * lever for load, lever in loads), off)
                    for size, off in ((most, ""), (least, name))
                ]
            )
    for chosen in product(*parts):
        forces, moments, names = zip(*chosen, strict=True)
        off = " and ".join(filter(None, names))
        yield LoadCase(sum(forces), abs(sum(moments)), f"DL + IL; DL alone {off}" if off else "DL + IL")


def carries_floors(member: Member) -> bool:
    """Whether any floor, roof or beam loads it, directly or through the walls above."""
    return any(
        section.above_kN_m.imposed + sum(most(floor.load_kN_m) for floor in section.floors) >= _NO_LOAD_KN_M
        for section in member.sections
    ) or any(bearing.kind != "lintel" for bearing in member.bearings)


def is_load_bearing(member: Member) -> bool:
    """2.16 and 2.19. The masonry over an opening beside a member counts as its own."""
    if carries_floors(member):
        return True
    # A jamb takes the head of a doorway, which may well weigh more than a short one does itself.
    share = max(0.5, 500.0 / member.length_mm) if End.OPENING in member.ends else 0.0
    return any(section.above_kN_m.dead >= share * section.own_kN_m + _NO_LOAD_KN_M for section in member.sections)
