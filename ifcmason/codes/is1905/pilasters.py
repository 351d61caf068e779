"""Table 6, Note 5: a pilaster over 1.5 times as thick as its wall carries a concentrated load as a column."""

from collections.abc import Iterator

from ...mechanics.members import TOLERANCE_MM
from ...records.checks import Check, CheckStatus, Step
from ...records.members import Bearing
from .basis import STRESS, Basis, compared
from .effective import column_height
from .loading import most
from .slenderness import raked
from .stresses import area_factor, edge_factor, equivalent_stress, stress_reduction


def check_pilaster(basis: Basis, bearing: Bearing) -> Iterator[tuple[Check, float]]:
    """With each check goes the stocky stress that it needs. The wall holds the pilaster in its own plane."""
    member, options = basis.member, basis.options
    for pier in member.stiffeners:
        is_deep = pier.is_pier and pier.projection_mm > member.thickness_mm / 2 + TOLERANCE_MM
        if not (is_deep and abs(bearing.position_mm - pier.position_mm) < pier.width_mm / 2):
            continue
        depth_mm = member.thickness_mm + pier.projection_mm
        net_mm = raked(depth_mm, options)
        area_mm2 = net_mm * pier.width_mm
        ratio = column_height(member.clear_height_mm, basis.slenderness.top.degree != "none") / net_mm
        sizes = (Step("tp", net_mm, "mm", "2.3.3"), Step("SR", ratio, "", "4.7.2", "as a column"))
        title = "Slenderness of a pilaster"
        limit = compared("bearing", "4.7.2", title, ratio, options.column_slenderness, "", working=sizes)
        if limit.status is CheckStatus.FAIL:
            yield limit, 0.0
            continue
        own_kN_m = max((section.own_kN_m for section in member.sections), default=0.0) * depth_mm / member.thickness_mm
        load_kN = most(bearing.load_kN) + (most(bearing.beside_kN_m) + own_kN_m) * pier.width_mm / 1000
        axial_MPa, eccentricity = 1000 * load_kN / area_mm2, options.column_eccentricity
        stress_MPa = equivalent_stress(axial_MPa, axial_MPa * edge_factor(eccentricity), options.unity_equation)
        ks, ka = stress_reduction(ratio, eccentricity), area_factor(area_mm2 / 1e6)
        working = (
            *sizes,
            *basis.strength.working,
            Step("P", load_kN, "kN", "5.2.4 a)", "with the other load on it, and its weight"),
            Step("e/t", eccentricity, "", "4.9.2"),
            Step("ks", ks, "", "Table 11"),
            Step("ka", ka, "", "5.6.2.2"),
        )
        check = compared(
            "bearing",
            "Table 6, Note 5",
            "Pilaster as a column",
            stress_MPa,
            basis.strength.stress_MPa * ks * ka,
            STRESS,
            combination="DL + IL",
            working=working,
            doubt=basis.strength.doubt or basis.slenderness.doubt,
            advice="It needs a larger pilaster, or stronger masonry.",
        )
        yield check, stress_MPa / (ks * ka) * basis.ka
