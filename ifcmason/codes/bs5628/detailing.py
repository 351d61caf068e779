"""The `detailing` check: special types of wall (clause 25), and the forces that hold a wall in place (24.2.2).

Walls of one build have the same checks, so each is made once and shared.
"""

from functools import lru_cache
from math import isfinite

from ...records.checks import Check, CheckStatus, Step
from ...records.members import Cavity, Member
from ...records.notes import Origin
from .basis import Basis, Outcome
from .factors import DEAD_IMPOSED
from .governing import top_load
from .judging import bounded, rounded_up, worst_first
from .loading import load_cases
from .supports import TOLERANCE_MM

NAME = "detailing"
THINNEST_LEAF_MM, FULL_LEAF_MM = 75.0, 90.0
COLLAR_JOINT_MM, NARROWEST_CAVITY_MM = 25.0, 50.0


def _required(clause: str, title: str, message: str, value: float | None = None, unit: str = "") -> Check:
    return Check(NAME, clause, CheckStatus.REQUIREMENT, title, "", value, None, unit, None, message)


_VENEER = _required(
    "25.6", "Veneer", "It is too thin to be a leaf. Fix it to the wall behind as a veneer, and keep load off it."
)
_NARROW_CAVITY = _required(
    "25.2.3", "Cavity width", "The cavity is under 50 mm wide, which needs special reasons and close supervision."
)
_FACED = _required(
    "25.1, 25.5",
    "Faced wall",
    "Its leaves touch and are of different units. Choose units whose movements are compatible.",
)
_GROUTED = _required(
    "25.8",
    "Masonry against concrete",
    "It lies against concrete, and is checked as a leaf on its own. Tie it in, and allow for different movements.",
)
_SHEAR_TIES = _required(
    "25.7",
    "Collar joint",
    "Load both leaves, and join them with shear ties of 1.5 kN at no more than 450 mm vertically and 900 mm "
    "horizontally, each 50 mm into both. Keep the joint to 25 mm or less.",
)
_MOVEMENT = _required(
    "25.3.3",
    "Height of the outer leaf",
    "The outer leaf is taller than 25.3.2 allows. Show that it moves no more than 30 mm against the inner leaf, "
    "and give it separate lintels, ties that can slide and soft joints under sills.",
)


def widest_cavity(thinner_leaf_mm: float) -> float:
    """25.2.3: the greatest width of a cavity in mm."""
    return 75.0 if thinner_leaf_mm + TOLERANCE_MM < FULL_LEAF_MM else 300.0


def tie_density(thinner_leaf_mm: float) -> float:
    """25.2.5: the least number of ties in a square metre."""
    return 4.9 if thinner_leaf_mm + TOLERANCE_MM < FULL_LEAF_MM else 2.5


def tie_length(cavity_mm: float) -> float:
    """25.2.6, Table 6: the length of a tie in mm, in steps of 25."""
    return max(200.0, rounded_up(cavity_mm - TOLERANCE_MM + 125, 25))


def tie_type(leaves_mm: tuple[float, float], building_height_mm: float) -> int:
    """25.2.4, Table C.1: general-purpose ties (2) where they need no calculation, and otherwise heavy-duty ones (1)."""
    usual = all(FULL_LEAF_MM - TOLERANCE_MM <= leaf_mm <= 150 + TOLERANCE_MM for leaf_mm in leaves_mm)
    return 2 if usual and building_height_mm <= 15_000 else 1


def outer_leaf_limit(building_height_mm: float, building_storeys: int) -> tuple[float, int]:
    """25.3.2: the greatest uninterrupted height of an outer leaf, in mm and in storeys."""
    return (12_000.0, 4) if building_height_mm <= 12_000 + TOLERANCE_MM and building_storeys <= 4 else (9000.0, 3)


def restraint_force(design_load: float) -> float:
    """24.2.2 b): the sideways design force on a support, in the unit of the design vertical load there."""
    return 0.025 * design_load


def check_detailing(basis: Basis) -> Outcome:
    member, cavity = basis.member, basis.member.cavity
    checks: list[Check] = []
    if cavity is not None:
        tall = max(member.building_height_mm, member.stack_height_mm)
        sizes = round(member.thickness_mm, 1), round(cavity.width_mm, 1), round(cavity.thickness_mm, 1)
        checks += _cavity_wall(*sizes, tie_type((member.thickness_mm, cavity.thickness_mm), tall))
        if cavity.width_mm <= COLLAR_JOINT_MM + TOLERANCE_MM:
            checks += _in_contact(member, cavity)
        elif member.stack_height_mm > 0:
            limit = outer_leaf_limit(tall, max(member.building_storeys, member.stack_storeys))
            height = _outer_leaf(round(member.stack_height_mm), member.stack_storeys, *limit)
            allowed = basis.quality.movement_calculated and height.status is CheckStatus.FAIL
            checks.append(_MOVEMENT if allowed else height)
    if member.masonry.collar_jointed:
        checks += _collar_jointed(member)
    if basis.slenderness.top.restraint != "free" and member.sections:
        force_kN_m = restraint_force(max(map(top_load, member.sections)))
        if isfinite(force_kN_m):
            low_house = member.is_house and member.building_storeys <= 3
            checks.append(_restraint(max(0.1, rounded_up(force_kN_m, 0.1)), low_house))
    return Outcome(worst_first(checks))


def _limit(clause: str, title: str, sizes: tuple[float, float], words: tuple[str, str], *working: Step) -> Check:
    """`sizes` in mm must be in rising order, within what a model rounds. `words` are for a pass and a failure."""
    lesser, greater = sizes
    used = bounded(lesser / greater if greater > 0 else 99.0)
    if lesser <= greater + TOLERANCE_MM:
        return Check(
            NAME, clause, CheckStatus.PASS, title, "", lesser, greater, "mm", min(used, 1.0), words[0], working
        )
    return Check(NAME, clause, CheckStatus.FAIL, title, "", lesser, greater, "mm", used, words[1], working)


@lru_cache(maxsize=1024)
def _cavity_wall(leaf_mm: float, width_mm: float, other_mm: float, ties: int) -> tuple[Check, ...]:
    """25.2, which 25.7 a) extends to leaves that touch."""
    touching, thinner_mm = width_mm <= COLLAR_JOINT_MM + TOLERANCE_MM, min(leaf_mm, other_mm)
    if touching and thinner_mm + TOLERANCE_MM < THINNEST_LEAF_MM:
        return (_VENEER,) if leaf_mm == thinner_mm else ()
    leaf = Step("t", leaf_mm, "mm", "25.2.2", "this leaf", Origin.MODELLED)
    words = f"The leaf is {leaf_mm:g} mm thick"
    said = f"{words}, and needs 75 mm.", f"{words}. A leaf of a cavity wall needs 75 mm: thicken it."
    checks = [_limit("25.2.2", "Leaf thickness", (THINNEST_LEAF_MM, leaf_mm), said, leaf)]
    if not touching:
        most_mm = widest_cavity(thinner_mm)
        words = f"The cavity is {width_mm:g} mm wide, against a limit of {most_mm:g} mm"
        remedy = " beside a leaf under 90 mm: thicken that leaf, or narrow it." if most_mm < 300 else ": narrow it."
        other = Step("t2", other_mm, "mm", "25.2.3", "the other leaf", Origin.MODELLED)
        checks.append(_limit("25.2.3", "Cavity width", (width_mm, most_mm), (f"{words}.", words + remedy), leaf, other))
        if width_mm + TOLERANCE_MM < NARROWEST_CAVITY_MM:
            checks.append(_NARROW_CAVITY)
    density = tie_density(thinner_mm)
    length = "" if touching else f"{tie_length(width_mm):g} mm long and "
    site = " On a high or exposed site, choose them by calculation."
    message = (
        f"Tie the leaves with {density:g} Type {ties} ties per m², {length}bedded 50 mm in each. "
        f"Add one every 300 mm of height within 225 mm of each opening or free edge.{site}"
    )
    return (*checks, _required("25.2.4 to 25.2.6", "Wall ties", message, density, "ties/m²"))


def _in_contact(member: Member, cavity: Cavity) -> tuple[Check, ...]:
    if cavity.masonry is None:
        return (_GROUTED,)
    return (_FACED,) if cavity.masonry.unit is not member.masonry.unit else ()


@lru_cache(maxsize=1024)
def _outer_leaf(height_mm: int, storeys: int, most_mm: float, most_storeys: int) -> Check:
    used = max(height_mm / most_mm, storeys / most_storeys)
    passes = height_mm <= most_mm + 1 and storeys <= most_storeys
    message = (
        f"The outer leaf rises {height_mm / 1e3:.1f} m over {storeys} storey{'s' * (storeys != 1)} with no support, "
        f"against a limit of {most_mm / 1e3:g} m and {most_storeys} storeys."
    )
    if not passes:
        message += (
            " Support it within those limits, or design for its movement and give "
            'differential_movement = "calculated" under [bs5628].'
        )
    by_height = height_mm / most_mm >= storeys / most_storeys
    sizes = (height_mm / 1e3, most_mm / 1e3, "m") if by_height else (float(storeys), float(most_storeys), "storeys")
    status, used = (CheckStatus.PASS, min(used, 1.0)) if passes else (CheckStatus.FAIL, used)
    return Check(NAME, "25.3.2", status, "Height of the outer leaf", "", *sizes, bounded(used), message)


def _collar_jointed(member: Member) -> list[Check]:
    """25.7 b): two leaves designed as one."""
    thickness_mm, as_cavity = member.thickness_mm, "Model it as two leaves, to be checked as a cavity wall."
    leaf_mm = min(member.masonry.unit_width_mm or thickness_mm, (thickness_mm - 10) / 2)  # beside a 10 mm joint
    words = f"Each leaf of the collar-jointed wall is {leaf_mm:.0f} mm thick, and needs 90 mm."
    checks = [_limit("25.7 b) 1)", "Leaf thickness", (FULL_LEAF_MM, leaf_mm), (words, f"{words} {as_cavity}"))]
    cases = (case for section in member.sections for case in load_cases(section, thickness_mm, DEAD_IMPOSED))
    off_mm, most_mm = max((case.eccentricity_mm for case in cases), default=0.0), 0.2 * thickness_mm
    if isfinite(off_mm):
        words = f"The load acts {off_mm:.0f} mm off centre, against a limit of 0.2t = {most_mm:.0f} mm."
        said = words, f"{words} {as_cavity}"
        checks.append(_limit("25.7 b) 4)", "Eccentricity on a collar joint", (off_mm, most_mm), said))
    return [*checks, _SHEAR_TIES]


@lru_cache(maxsize=1024)
def _restraint(force_kN_m: float, low_house: bool) -> Check:
    message = (
        f"Connect its head for a sideways design force of {force_kN_m:g} kN/m, added to any reaction from wind or "
        f"earth. Space straps or restraining hangers at no more than {2 if low_house else 1.25} m."
    )
    return _required("24.2.2, Annex D", "Lateral restraint", message, force_kN_m, "kN/m")
