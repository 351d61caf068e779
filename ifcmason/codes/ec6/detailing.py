"""The `detailing` check: least thickness (8.1.2) and wall ties (8.5.2.2)."""

from ...mechanics.members import TOLERANCE_MM
from ...records.checks import Check, CheckStatus, Step
from ...records.notes import Origin
from ...records.outcomes import required
from .basis import Basis, Outcome, verdict
from .slenderness import carries_only_itself

NAME = "detailing"


def check_detailing(basis: Basis) -> Outcome:
    member, rules = basis.member, basis.settings.national.detailing
    checks = []
    least_mm = rules.least_cavity_leaf_mm if member.cavity else rules.least_thickness_mm
    if least_mm and (member.cavity or not carries_only_itself(member)):
        t = member.thickness_mm
        status, utilisation = verdict(least_mm, max(t, least_mm) if t + TOLERANCE_MM >= least_mm else t)
        what = "a leaf of a cavity wall" if member.cavity else "a loadbearing wall"
        verb = "meets" if status is CheckStatus.PASS else "is less than"
        message = f"Its thickness of {t:g} mm {verb} the {least_mm:g} mm that {what} needs."
        working = (Step("t", t, "mm", "8.1.2", "", Origin.MODELLED), Step("tmin", least_mm, "mm", "8.1.2", what))
        checks.append(
            Check(NAME, "8.1.2", status, "Least thickness", "", least_mm, t, "mm", utilisation, message, working)
        )
    if member.cavity and not member.cavity.is_outer:
        message = (
            f"Tie the leaves with at least {rules.least_ties_per_m2:g} ties per m², "
            f"of a type made for a {member.cavity.width_mm:.0f} mm cavity."
        )
        checks.append(required(NAME, "8.5.2.2", "Wall ties", message, rules.least_ties_per_m2, "per m²"))
    return Outcome(tuple(checks))
