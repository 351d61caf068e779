"""What must hold for any panel."""

from dataclasses import replace
from math import isfinite

from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from ifcmason.records.members import Stiffener
from ifcmason.records.outline import Hole
from ifcmason.records.panels import Earth
from tests.codes.bs5628.lateral.panels import BLOCK, CLAY, capacity, check, leaf, panel, status
from tests.codes.bs5628.members import SIMPLE, SLAB

QUICK = settings(derandomize=True, deadline=None, max_examples=120, database=None)
ROUNDING = 1.13  # Table 8 has as little as one figure: 0.004 stands for up to 0.0045


def tenths(least, most):
    return st.integers(round(10 * least), round(10 * most)).map(lambda n: n / 10)


@st.composite
def cases(draw, openings=True):
    """A panel, and the same one seen from its other face."""
    length, height = draw(tenths(1.5, 8)), draw(tenths(1, 4.5))
    base, right, top, left = draw(st.sampled_from("sf")), *(draw(st.sampled_from("sf-")) for _ in range(3))
    if not openings and top == "-" and "-" in (left, right):
        left = right = "-"  # held on two edges that meet, it would need a linear program
    units, t = draw(st.sampled_from([CLAY, BLOCK])), draw(st.sampled_from([100, 140, 215]))
    load, at = draw(st.sampled_from([0, 3, 25])), draw(st.sampled_from([None, None, 0.3, 0.5]))
    window = openings and draw(st.booleans())
    retained = draw(st.sampled_from([0, 0, 0.4, 1.0]))
    more = {
        "wind": draw(tenths(0.1, 2)),
        "has_dpc": draw(st.booleans()),
        "arches": draw(st.booleans()),
        "building_storeys": draw(st.integers(1, 2)),
        "earth": Earth(retained, 0, 6 * retained, 1.5) if retained else None,
    }
    if top != "-":
        more["top"] = draw(st.sampled_from([SLAB, SIMPLE]))
    outer = (leaf(weight=2),) * draw(st.booleans())

    def build(mirrored):
        def x(share):
            return length * (1 - share if mirrored else share)

        piers = (Stiffener(1000 * x(at), 330, 215, True, True),) if at else ()
        holes = [Hole.rectangle(min(x(0.65), x(0.9)), 0.4 * height, max(x(0.65), x(0.9)), 0.8 * height)] * window
        edges = base + left + top + right if mirrored else base + right + top + left
        return panel(length, height, edges, leaf(units, t, t / 55, load, piers=piers), *outer, holes=holes, **more)

    return build(False), build(True)


@settings(QUICK, max_examples=50)
@given(cases())
def test_mirroring_changes_nothing_and_every_number_is_usable(pair):
    result, mirrored = map(check, pair)
    assert result.checks[0].status == mirrored.checks[0].status
    assert result.capacity_kN_m2 == approx(mirrored.capacity_kN_m2, rel=1e-3)
    for one in result.checks:
        numbers = [one.demand, one.resistance, one.utilisation, *(line.value for line in one.working)]
        assert all(isfinite(number) for number in numbers if isinstance(number, float))
        assert one.check == "lateral" and one.message
        assert one.status != "PASS" or 0 < one.utilisation <= 1


@QUICK
@given(cases(openings=False), st.sampled_from(["thicker", "stronger"]))
def test_a_better_wall_never_fails_where_this_one_passes(pair, how):
    subject = pair[0]
    inner = subject.leaves[0]
    if how == "thicker":
        inner = replace(inner, thickness_mm=1.25 * inner.thickness_mm, weight_kN_m2=1.25 * inner.weight_kN_m2)
    else:
        inner = replace(inner, masonry=replace(inner.masonry, strength_MPa=30, mortar="M12"))
    better = replace(subject, leaves=(inner, *subject.leaves[1:]))
    if status(subject) == "PASS":
        assert status(replace(better, wind_kN_m2=capacity(subject) / ROUNDING)) == "PASS"


@QUICK
@given(cases(openings=False))
def test_the_capacity_is_the_wind_at_which_it_starts_to_fail(pair):
    if status(pair[0]) == "PASS":
        most = capacity(pair[0])
        assert [status(replace(pair[0], wind_kN_m2=share * most)) for share in (0.999, 1.001)] == ["PASS", "FAIL"]
