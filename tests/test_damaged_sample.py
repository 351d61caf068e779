"""Damaged copies of the sample give a result or a plain error: never a traceback, and never a hang."""

import random
import re
import subprocess
import sys
from pathlib import Path

SAMPLE = Path(__file__).parents[1] / "samples" / "block.ifc"
COPIES = 6
REAL, REFERENCE = rb"-?\d+\.\d*(?=[,)])", rb"#\d+(?=[,)])"
DAMAGE = (
    (REAL, (b"0.", b"1.E-9", b"-1.", b"123456.", b"1.E30", b"$")),
    (REFERENCE, (b"$", b"#1", b"#20", b"#999999", b"'text'")),
    (rb"(?m)^#\d+=.*$", (b"",)),
    (rb"IFC[A-Z0-9]+(?=\()", (b"IFCWALL", b"IFCDIRECTION", b"IFCNOTHING")),
    (rb"[(),;']", (b"", b"\x00", b"((")),
)


def damaged(text, seed):
    pick = random.Random(seed)
    pattern, replacements = DAMAGE[max(seed % (len(DAMAGE) + 1) - 1, 0)]
    places = list(re.finditer(pattern, text))
    for place in sorted(pick.sample(places, pick.choice((3, 30))), key=lambda place: -place.start()):
        text = text[: place.start()] + pick.choice(replacements) + text[place.end() :]
    return text


def test_each_copy_gives_a_result_or_names_its_fault(tmp_path):
    models, out = tmp_path / "models", tmp_path / "out"
    models.mkdir()
    text = SAMPLE.read_bytes()
    for seed in range(COPIES):
        (models / f"copy-{seed:02}.ifc").write_bytes(damaged(text, seed))
    command = [sys.executable, "-m", "ifcmason.cli", "check", str(models), "--out", str(out), "--formats", "json"]
    # The limit only ends a hang. It is no measure of speed.
    done = subprocess.run(command, capture_output=True, encoding="utf-8", errors="replace", timeout=600, check=False)
    assert done.returncode in (0, 1, 2, 3)
    assert not re.search("Traceback|Warning:|ifcmason failed", done.stderr), done.stderr
    checked = {path.stem for path in out.glob("copy-*.json")}
    assert len(checked) >= COPIES / 2
    assert all(model.stem in checked or model.name in done.stderr for model in models.iterdir())
