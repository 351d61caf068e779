"""What a panel's strength rests on, and a model cannot show."""

from collections.abc import Iterator, Sequence

from ....mechanics import spans
from ....mechanics.shape import Side
from ....records.checks import Check, CheckStatus
from ....records.panels import Exposure
from ..factors import DEAD_IMPOSED, DEAD_WIND
from ..strength import UNIT_NAMES
from .edges import Reaction
from .methods import ARCHING, AXIAL
from .resistance import Subject
from .schemes import Span
from .spanning import Resistance

NAME = "lateral"
_TIE_FACTOR = 3.0  # 23.5


def requirements_of(subject: Subject, resistance: Resistance, reactions: Sequence[Reaction]) -> Iterator[Check]:
    """For the loads given, and for 1 kN/m² of wind where there are none."""
    panel, shape, loading = subject.panel, subject.shape, subject.loading
    unloaded = loading.wind_kN_m2 == 0 and not loading.ground
    pressure = loading.gamma_f * (1.0 if unloaded else loading.wind_kN_m2 or 0.0)
    each = " for each kN/m² of wind" if unloaded else ""

    # Bond serves where 21.2 gives it the strength. With no wind known, nothing is left out.
    tied = [one for one in reactions if one.side is not Side.BASE and (unloaded or not one.is_enough(pressure))]
    if tied:
        forces = ", ".join(f"{one.total(pressure):.2f} kN/m at the {one.side}" for one in tied)
        gathered = " Part of that at the top gathers at the piers." if resistance.part and shape.holds(Side.TOP) else ""
        text = f"The connections to its supports must take a design force, either way, of {forces}{each}.{gathered}"
        yield _required("32.2", "Edge connections", text, max(one.total(pressure) for one in tied), "kN/m")
    for one in reactions:
        if one.side is Side.BASE and panel.has_dpc:
            text = f"The damp-proof course must pass a design shear of {one.total(pressure):.2f} kN/m{each}."
            yield _required("32.2", "Damp-proof course", text, one.total(pressure), "kN/m")
    if len(subject.leaves) == 2:
        across = pressure + spans.greatest_pressure(shape.height, loading.ground)
        where = " at the foot of the retained ground" if loading.ground else each
        text = (
            f"The cavity ties must take a design force of {across:.2f} kN/m²{where}, in tension and compression: "
            f"a declared strength of {_TIE_FACTOR * across:.2f} kN in each m²."
        )
        yield _required("32.4.5", "Cavity ties", text, across, "kN/m²")
    if ARCHING in resistance.clauses:
        thrust = next(float(step.value) for step in resistance.working if step.symbol == "thrust")
        text = (
            f"It arches between its sides. Fill both joints solidly, use units that will not shrink, and design the "
            f"supports to take {thrust:.0f} kN/m of thrust with next to no movement."
        )
        yield _required(ARCHING, "Arch thrust in the panel", text, thrust, "kN/m")
    if AXIAL in resistance.clauses:
        text = "Its strength comes from the dead load above. Prop it until that is built, and do not backfill before."
        yield _required(AXIAL, "Load above", text if loading.ground else text.partition(", and")[0] + ".")
    for leaf in subject.leaves:
        if leaf.flexural.borrowed:
            text = (
                f"Confirm that the {UNIT_NAMES[leaf.given.masonry.unit]} reach fkx = {leaf.flexural.parallel_MPa:.2f} "
                f"N/mm² parallel to the bed joints and {leaf.flexural.perpendicular_MPa:.2f} perpendicular, as laid."
            )
            yield _required("20.2", "Flexural strength", text)
    if panel.exposure is Exposure.PARAPET and resistance.scheme.span is Span.CANTILEVER and not resistance.part:
        line = resistance.spare_kN_m2 * shape.span_height / 2 / DEAD_IMPOSED.imposed
        text = f"If it guards a drop, check the barrier load: with no wind it takes Qk = {line:.2f} kN/m at its top."
        yield _required("32.5.2", "Barrier load", text)


def roof_requirements(subject: Subject) -> Iterator[Check]:
    """Forces from the roof and from arches, which are not worked out."""
    panel = subject.panel
    if panel.under_light_roof:
        inner = panel.leaves[0]
        held = DEAD_WIND.least(inner.top_kN_m)
        text = (
            f"Hold the roof down against 1.4 times its wind uplift, less its design dead load (at most {held:.2f} kN/m "
            f"here). Each metre of masonry that the straps reach down adds "
            f"{DEAD_WIND.dead_least * inner.weight_kN_m2:.2f} kN/m. Masonry that holds the roof down cannot also give "
            "the precompression counted here."
        )
        yield _required("18 b)", "Roof uplift", text)
    if panel.under_pitched_roof:
        text = "Tie the pitched roof at its feet, or carry its ridge on a beam. No thrust on this wall is allowed for."
        yield _required("16.1", "Roof thrust", text)
    if panel.has_arch:
        text = "Check that the masonry beside each arch takes its thrust, or build a lintel in. None is allowed for."
        yield _required("16.1", "Arch thrust", text)


def _required(clause: str, title: str, text: str, demand: float | None = None, unit: str = "") -> Check:
    return Check(NAME, clause, CheckStatus.REQUIREMENT, title, demand=demand, unit=unit, message=text)
