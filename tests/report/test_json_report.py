import json
import math

import numpy as np

from ifcmason.records.result import Balance
from ifcmason.report.json_report import json_report
from tests.results import mixed, result, wall


def refuse(constant):
    raise ValueError(constant)


def read(made):
    return json.loads(b"".join(json_report(made)).decode("utf-8"), parse_constant=refuse)


def test_the_fields_that_users_rely_on():
    report = read(mixed())
    assert (report["format"], report["code"], report["status"]) == (1, "bs5628", "FAIL")
    assert report["counts"] == {"FAIL": 2, "INCOMPLETE": 1, "PASS": 2, "NOT_MASONRY": 1}
    assert report["balance"]["dead"] == {"applied_kN": 1000, "grounded_kN": 990, "unsupported_kN": 10}
    assert report["findings"][0]["severity"] == "critical"
    assert [each["name"] for each in report["walls"]] == [f"Wall {number}" for number in range(1, 7)]
    failing = report["walls"][4]
    [member] = failing["members"]
    assert (member["start_m"], member["end_m"], member["slenderness"]) == ([0, 5], [4, 5], 13.928571)
    assert member["checks"][0].items() >= {"demand": 400, "resistance": 200, "unit": "kN/m", "status": "FAIL"}.items()
    assert failing["governing"]["working"][0].items() >= {"symbol": "fk", "value": 6.4, "origin": "assumed"}.items()


def test_what_is_not_known_is_null():
    report = read(result(wall(1, math.inf, volume_m3=math.nan)))
    assert (report["walls"][0]["utilisation"], report["walls"][0]["volume_m3"]) == (None, None)


def test_numpy_numbers_and_odd_names():
    name = 'Süd "1"\n\x0b\\'
    report = read(result(wall(1, np.float64(0.5), name=name), dead=Balance(*np.ones(3))))
    assert (report["walls"][0]["name"], report["walls"][0]["utilisation"]) == (name, 0.5)


def test_no_walls():
    assert read(result()).items() >= {"walls": [], "status": "NOT_MASONRY"}.items()
