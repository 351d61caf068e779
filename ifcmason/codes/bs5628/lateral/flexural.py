"""Clause 20 and Table 3: characteristic flexural strength of masonry, fkx, in N/mm²."""

from functools import lru_cache

from ....records.checks import Step
from ....records.materials import Masonry, Unit
from ....records.notes import Assumption, Origin
from ....records.record import record
from ..interpolation import interpolate
from ..strength import LIME, UNIT_NAMES, mortar_class

Pair = tuple[float, float]  # plane of failure parallel to the bed joints, then perpendicular

_TABLE_4_FLEXURE = {"special": 2.5, "normal": 3.0}
_COLUMN = {"M12": 0, "M6": 1, "M4": 1, "M2": 2}
_CLAY = (  # by water absorption: under 7%, 7% to 12%, over 12%
    ((0.7, 2.0), (0.5, 1.5), (0.4, 1.2)),
    ((0.5, 1.5), (0.4, 1.1), (0.35, 1.0)),
    ((0.4, 1.1), (0.3, 0.9), (0.25, 0.8)),
)
_OTHER_BRICKS = ((0.3, 0.9), (0.3, 0.9), (0.2, 0.6))
_BLOCK_STRENGTHS, _BLOCK_THICKNESSES = (2.9, 3.6, 7.3), (100.0, 250.0)
# By whether the mortar is M2; then for each of the two thicknesses.
_BLOCK_PARALLEL = {False: (0.25, 0.15), True: (0.2, 0.1)}
_BLOCK_PERPENDICULAR = {False: ((0.4, 0.45, 0.6), (0.25, 0.25, 0.35)), True: ((0.4, 0.4, 0.5), (0.2, 0.2, 0.3))}
_STRONG_BLOCKS = {17.5: {False: (0.25, 0.9), True: (0.2, 0.7)}, 10.4: {False: (0.25, 0.75), True: (0.2, 0.6)}}
_MOST_VOIDS_PERCENT = 40.0

_GIVE = "[[materials]] flexural_parallel_MPa, flexural_perpendicular_MPa"
_ABSORBENT = Assumption(
    "Material",
    "Clay bricks absorb over 12% of water, which gives the least flexural strength.",
    "BS 5628-1 Table 3",
    "[[materials]] water_absorption_percent",
)


@record
class Flexural:
    """`doubt` says why Table 3 does not cover the masonry. The strengths are then those of the nearest that it does
    cover: they can show that a panel fails, but not that it passes.
    """

    parallel_MPa: float
    perpendicular_MPa: float
    working: tuple[Step, ...] = ()
    doubt: str = ""
    assumptions: tuple[Assumption, ...] = ()
    borrowed: bool = False  # from another kind of unit, and to be confirmed
    floor: "Flexural | None" = None  # what can be counted on where there is a doubt, if anything


_PERFORATED = Flexural(
    0.1,
    0.1,
    (Step("fkx", 0.1, "N/mm²", "20.2", "both ways; Table 3 has no clay units with so many voids", Origin.ASSUMED),),
    assumptions=(
        Assumption(
            "Material",
            "Clay units with over 40% of voids have a flexural strength of 0.1 N/mm² both ways.",
            "The least that EN 1996-1-1 3.6.3 recommends for clay units; not confirmed against its text",
            _GIVE,
        ),
    ),
    borrowed=True,
)


def flexure_factor(construction_control: str) -> float:
    """23.3, Table 4: γm for flexure."""
    return _TABLE_4_FLEXURE[construction_control]


def clay_brick(absorption_percent: float, mortar: str) -> Pair:
    """Table 3: clay bricks with up to 40% of formed voids."""
    return _CLAY[(absorption_percent >= 7) + (absorption_percent > 12)][_COLUMN[mortar]]


def concrete_block(strength_MPa: float, thickness_mm: float, mortar: str) -> Pair:
    """Table 3 and 20.2: interpolated for thickness, and for strength only up to 7.3 N/mm²."""
    weak = mortar == "M2"
    for least_MPa, row in _STRONG_BLOCKS.items():
        if strength_MPa >= least_MPa:
            return row[weak]
    perpendicular = [interpolate(strength_MPa, _BLOCK_STRENGTHS, row) for row in _BLOCK_PERPENDICULAR[weak]]
    return (
        interpolate(thickness_mm, _BLOCK_THICKNESSES, _BLOCK_PARALLEL[weak]),
        interpolate(thickness_mm, _BLOCK_THICKNESSES, perpendicular),
    )


@lru_cache(maxsize=4096)
def flexural_strength(masonry: Masonry, thickness_mm: float) -> Flexural:
    """20.2: both strengths of a leaf, with their working. Values from tests replace the table's."""
    tested = (masonry.flexural_parallel_MPa, masonry.flexural_perpendicular_MPa)
    name, mortar = UNIT_NAMES[masonry.unit], mortar_class(masonry.mortar)
    outside, borrowed = "", False
    assumptions: tuple[Assumption, ...] = ()
    working = [
        Step("unit", masonry.strength_MPa, "N/mm²", "Table 3", name, masonry.strength_origin),
        Step("mortar", masonry.mortar, "", "Table 1", "", masonry.mortar_origin),
    ]
    if mortar is None or mortar == LIME:
        mortar, outside = "M2" if mortar else "M12", f"{name} in {masonry.mortar} mortar"
    if masonry.unit in (Unit.CLAY_BRICK, Unit.CLAY_BLOCK) and masonry.voids_percent > _MOST_VOIDS_PERCENT:
        outside = f"{name} with over 40% of voids"

    if masonry.unit is Unit.CLAY_BRICK:
        given = masonry.water_absorption_percent
        table = clay_brick(100.0 if given is None else given, mortar)
        value, origin = ("over 12", Origin.ASSUMED) if given is None else (given, Origin.SUPPLIED)
        working.append(Step("water absorption", value, "%", "Table 3", "", origin))
        assumptions = (_ABSORBENT,) if given is None else ()
    elif masonry.unit in (Unit.CALCIUM_SILICATE_BRICK, Unit.CONCRETE_BRICK):
        table = _OTHER_BRICKS[_COLUMN[mortar]]
    elif masonry.unit in (Unit.CLAY_BLOCK, Unit.CALCIUM_SILICATE_BLOCK):
        table, borrowed = concrete_block(_BLOCK_STRENGTHS[0], thickness_mm, mortar), not outside
        text = f"Table 3 has no {name}. They are given the flexural strength of its weakest concrete blocks."
        assumptions = (Assumption("Material", text, "BS 5628-1 Table 3", _GIVE),) if borrowed else ()
    else:
        table = concrete_block(masonry.strength_MPa, thickness_mm, mortar)
        if masonry.unit in (Unit.STONE, Unit.RUBBLE):
            outside = name
    if masonry.strength_MPa < _BLOCK_STRENGTHS[0]:
        outside = f"{name} weaker than 2.9 N/mm²"
    if None not in tested:
        working, outside, assumptions, borrowed = [], "", (), False

    bedded = masonry.shell_bedded_ratio or 1.0
    strengths = []
    for symbol, from_tests, tabled in zip(("fkx parallel", "fkx perpendicular"), tested, table, strict=True):
        if from_tests is None:
            strengths.append(tabled * bedded)
            working.append(Step(symbol, strengths[-1], "N/mm²", "Table 3", "shell bedded (19.3)" * (bedded < 1)))
        else:
            strengths.append(from_tests)
            working.append(Step(symbol, from_tests, "N/mm²", "20.2", "from tests", Origin.SUPPLIED))
    doubt = outside and (
        f"Table 3 gives no flexural strength for {outside}, and the panel needs it. Give "
        "flexural_parallel_MPa and flexural_perpendicular_MPa, from tests, in a [[materials]] rule."
    )
    only_voids = (
        outside.endswith("voids") and mortar_class(masonry.mortar) in _COLUMN and not masonry.shell_bedded_ratio
    )
    floor = _PERFORATED if only_voids and tested == (None, None) else None
    return Flexural(strengths[0], strengths[1], tuple(working), doubt, assumptions, borrowed, floor)
