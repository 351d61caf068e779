"""Debian 12 has Python 3.11.2, which mismatches a possessive repeat of a group unless the group is atomic."""

import re

import pytest

from ifcmason.ifc import repair, source, step, writeback


def repeated_groups(pattern):
    """How each possessively repeated group opens."""
    opened = []
    for token in re.findall(rb"\\.|\[(?:\\.|[^]])+]|\(\?.|\(|\)(?:[*+?]\+)?", pattern, re.DOTALL):
        if token.startswith(b"("):
            opened.append(token)
        elif token == b")":
            opened.pop()
        elif token.startswith(b")"):
            yield opened.pop()


@pytest.mark.parametrize("module", [repair, source, step, writeback])
def test_repeated_groups_are_atomic(module):
    patterns = [value.pattern for value in vars(module).values() if isinstance(value, re.Pattern)]
    groups = {group for pattern in patterns if isinstance(pattern, bytes) for group in repeated_groups(pattern)}
    assert groups == {b"(?>"}
