import io
import sys

from ifcmason.cli import console


def test_characters_that_a_console_lacks_are_spelled_out(monkeypatch):
    monkeypatch.setattr(sys, "stdout", io.TextIOWrapper(raw := io.BytesIO(), "ascii", newline="\n"))
    console.prepare()
    console.say("Süd 壁\x1b: β ≤ 3 N/mm²")
    assert raw.getvalue() == b"Sud ??: beta <= 3 N/mm2\n"
