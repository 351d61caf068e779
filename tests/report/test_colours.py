"""The page's styles and scripts are plain files, so they spell out the colours. They must be those of the rest."""

import re
from importlib.resources import files

import pytest

from ifcmason.report.colours import COLOURS

PAGE = files("ifcmason.report.page")


@pytest.mark.parametrize("status", COLOURS)
def test_the_page_has_the_same_colours(status):
    style, script = (PAGE.joinpath(path).read_text("utf-8") for path in ("styles/base.css", "scripts/words.js"))
    in_style = re.search(rf"(?m)^\.{status}[,\s][^}}]*--mark: #(\w+);\s*--tint: #(\w+);\s*--word: #(\w+);", style)
    assert tuple(map(str.upper, in_style.groups())) == COLOURS[status]
    assert re.search(rf'\b{status}: .*colour: "#(\w+)"', script)[1].upper() == COLOURS[status].mark
