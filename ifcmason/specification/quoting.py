"""Writes text from a model or a user so that it stays text: in a message, in TOML, or as a pattern."""

import re

LONGEST_SHOWN = 120

_GLOB = re.compile(r"[*?\[]")


def _escaped(character: str) -> str:
    if character in '"\\':
        return "\\" + character
    if character.isprintable():
        return character
    point = 0xFFFD if "\ud800" <= character <= "\udfff" else ord(character)  # TOML has no lone surrogates
    return f"\\u{point:04X}" if point <= 0xFFFF else f"\\U{point:08X}"


def quoted(text: str) -> str:
    """A TOML string on one line."""
    return '"' + "".join(map(_escaped, text)) + '"'


def shown(value: object) -> str:
    """A value for a one-line message, cut short if it is long."""
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, list | dict):
        return "a list" if isinstance(value, list) else "a table"
    text = str(value)
    text = text if len(text) <= LONGEST_SHOWN else text[:LONGEST_SHOWN] + "…"
    return quoted(text) if isinstance(value, str) else text


def pattern_for(name: str) -> str:
    """The TOML value of a `match` that takes this name and no other."""
    return quoted(re.sub("[\ud800-\udfff]", "?", _GLOB.sub(r"[\g<0>]", name)))
