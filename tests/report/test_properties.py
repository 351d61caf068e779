import math

from ifcmason.report.properties import wall_properties
from tests.results import result, unchecked, wall


def test_a_checked_wall():
    assert wall_properties(result(), wall(1, 1.2, remedy="Thicken it.", basis="Assumed strength")) == {
        "Status": "FAIL",
        "Utilisation": 1.2,
        "GoverningCheck": "vertical",
        "Clause": "28.2.1",
        "Reason": "The load is 1.2 times the resistance.",
        "Remedy": "Thicken it.",
        "Action": "specification",
        "Code": "BS 5628-1:2005",
        "ChecksRun": "vertical",
        "Basis": "Assumed strength",
        "Slenderness": 13.93,
        "EffectiveHeight_mm": 1950,
        "Eccentricity_mm": 7,
        "DesignLoad_kN_per_m": 240,
        "Resistance_kN_per_m": 200,
    }


def test_what_is_not_known_is_left_out():
    assert set(wall_properties(result(), unchecked(1))) == {"Status", "Reason", "Code", "ChecksRun"}
    assert "Utilisation" not in wall_properties(result(), wall(1, math.inf))
