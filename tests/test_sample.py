"""The sample is what its script makes, and fails where its README says."""

import runpy
from pathlib import Path

import pytest

import ifcmason

SAMPLES = Path(__file__).parent.parent / "samples"
MEANT_TO_FAIL = {
    "South wall, ground": "vertical",
    "Stair wall west, second": "bearing",
    "Spine west, second": "bearing",
    "Spine west, ground": "vertical",
    "East wall, second": "lateral",
}


@pytest.fixture(scope="module")
def results():
    return ifcmason.check(SAMPLES / "block.ifc", project=SAMPLES / "block.toml")


def test_only_the_intended_walls_fail(results):
    checks = results.checks
    failing = checks[checks.status == "FAIL"].groupby("name").check.agg(set)
    assert set(failing.index) == set(MEANT_TO_FAIL)
    assert all(check in failing[name] for name, check in MEANT_TO_FAIL.items())
    assert "INCOMPLETE" not in set(results.walls.status)


def test_the_wall_that_misses_the_one_below_is_found(results):
    assert "wall_on_slab" in set(results.findings.kind)


def test_the_script_makes_the_same_building(results, tmp_path):
    runpy.run_path(str(SAMPLES / "make_block.py"))["make_block"](tmp_path / "block.ifc")
    again = ifcmason.check(tmp_path / "block.ifc", project=SAMPLES / "block.toml")
    columns = ["name", "status", "utilisation"]
    assert again.walls[columns].equals(results.walls[columns])
