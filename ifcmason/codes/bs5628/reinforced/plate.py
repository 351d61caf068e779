"""The `lateral` check of a leaf whose horizontal bars make it span sideways, or both ways: 8.2.1."""

from ....mechanics import panel as yield_lines
from ....mechanics import spans
from ....mechanics.failure import AnalysisError
from ....mechanics.reactions import edge_reactions
from ....mechanics.shape import Side, with_sides
from ....records.checks import Check, Step
from ....records.outline import Edge
from . import annexes, bending
from .actions import service_cases, ultimate_cases
from .sketches import section_sketch
from .strips import Strip, bending_working, shear_resistance
from .upright import NAME, Upright, load_working, rigidity
from .verdicts import judged, required, unmade


def check_plate(wall: Upright, across: Strip, upwards: Strip | None, wind_kN_m2: float | None) -> list[Check]:
    """Every edge is simple, each face is in tension in turn, and the greatest pressure acts everywhere.

    There are no checks if it has no two opposite supports.
    """
    subject, leaf, shape = wall.subject, wall.leaf, wall.subject.shape
    cases = ultimate_cases(subject, wind_kN_m2, wall.share, True)
    thrusts = [wall.thrust(case, 0.0) for case in cases]
    across = _weaker_way(across)
    upwards = _weaker_way(upwards) if upwards and all(map(wall.is_slight, thrusts)) else None
    spans_mm = [(1e3 * shape.length, across, leaf.fk_bed_MPa)] if shape.holds(Side.LEFT, Side.RIGHT) else []
    if upwards and shape.holds(Side.BASE, Side.TOP):
        spans_mm.append((wall.height_mm, upwards, leaf.fk_MPa))
    if not spans_mm or not cases:
        return []
    pressure, words = max((spans.greatest_pressure(shape.height, case.pressures), case.words) for case in cases)
    vertical = max(0.0, upwards.moment_kNm - max(thrust.moment for thrust in thrusts)) if upwards else 0.0
    outline = with_sides(subject.outline, shape, dict.fromkeys(Side, Edge.SIMPLE))
    longer = max((1 + strip.tension.depth_mm / span_mm) ** 2 for span_mm, strip, _ in spans_mm)  # 8.2.2
    found = yield_lines.capacity(outline, across.moment_kNm / longer, vertical / longer, pressure)
    try:
        reactions = edge_reactions(outline, vertical / across.moment_kNm)
    except AnalysisError as error:
        return [unmade(NAME, "8.2.1", "Bending", f"Its reactions could not be found: {error}.")]
    if found.problem:
        return [unmade(NAME, "8.2.1", "Bending", f"Its yield lines could not be found: {found.problem}.")]

    working = (
        *load_working(subject, wind_kN_m2),
        *leaf.working,
        *bending_working(leaf, across),
        Step("Md upright", vertical, "kNm/m", "8.2.4", "less the moment from eccentric load"),
        Step("(span / clear span)²", longer, "", "8.2.2"),
        Step("q", found.pressure_kn_m2, "kN/m²", "8.2.1", found.method),
    )
    sizes, sketch = (pressure, found.pressure_kn_m2, "kN/m²"), section_sketch(leaf, "horizontal")
    checks = [
        judged(NAME, "8.2.1", "Bending", sizes, working, words, "It needs more steel or closer supports.", sketch)
    ]
    for side, reaction in zip(shape.sides, reactions, strict=True):
        strip = across if side in (Side.LEFT, Side.RIGHT) else upwards
        if strip is not None:
            strength, steps = shear_resistance(
                leaf, strip, leaf.in_concrete("horizontal" if strip is across else "vertical")
            )
            stress = bending.shear_stress(pressure * reaction.kn_m, strip.width_mm, strip.tension.depth_mm)
            checks.append(judged(NAME, "8.2.5.1", "Shear", (stress, strength, "N/mm²"), steps, words))
    most = max(reaction.kn_m for reaction in reactions) * pressure / wall.share
    checks.append(
        required(NAME, "8.3.2.2", "Supports", f"Its supports must take a design force of up to {most:.1f} kN/m.")
    )

    span_mm, strip, fk_MPa = min(spans_mm, key=lambda one: one[0])
    limit, depth_mm = bending.wall_span_limit("continuous" if len(spans_mm) == 2 else "simple"), strip.tension.depth_mm
    if (span_mm + depth_mm) / depth_mm <= limit:
        return [*checks, judged(NAME, "8.2.3.2", "Span over depth", ((span_mm + depth_mm) / depth_mm, limit, ""))]
    for case in service_cases(subject, wind_kN_m2, wall.share, True):
        stiffness = rigidity(leaf, fk_MPa, case.is_long_term)
        bent = annexes.even_deflection(span_mm, spans.greatest_pressure(shape.height, case.pressures), stiffness)
        sizes = (bent, annexes.deflection_limit(span_mm, False), "mm")
        checks.append(judged(NAME, "8.2.6, Annex C", "Deflection", sizes, (), case.words))
    return checks


def _weaker_way(strip: Strip) -> Strip:
    return min(strip.either_way(), key=lambda face: face.moment_kNm)
