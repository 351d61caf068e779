"""Writes results into a model by appending to its text, so that the architect's bytes stay as they were."""

import hashlib
import re
from base64 import b64encode
from collections import Counter
from collections.abc import Iterator, Mapping
from typing import Any

from .source import Source, end_of_data
from .step import COMMENT, GAP, STRING, quote

SET_NAME = "IfcMason_Check"
Properties = Mapping[str, str | float]

_LONGEST_LABEL = 255
_BASE64_TO_IFC = bytes.maketrans(
    b"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/",
    b"0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz_$",
)
_STATEMENT = re.compile(
    rb"%b|#(\d+)%b=(?:[^';/=]++|%b|%b)*+;(?:\r?\n)?" % (COMMENT, GAP, STRING, COMMENT),
    re.DOTALL,
)


def checked_model(source: Source, results: Mapping[int, Properties]) -> Iterator[bytes | memoryview]:
    """The model's text, in pieces, with a property set on each wall of `results` (by STEP id)."""
    text, model = source.text, source.model
    old, holders = _earlier_results(model)
    if old:
        text = _without(text, old, holders)
        last_id = max(set(model.entity_names()) - old, default=0)
    else:
        last_id = model.get_max_id()
    end = end_of_data(text)
    newline = "\r\n" if b"\r\n" in text[:4096] else "\n"
    lines = _Appendix(max(last_id, source.reserved_id) + 1, model, results, old).lines
    yield memoryview(text)[:end]
    yield "".join(line + newline for line in lines).encode("ascii")
    yield memoryview(text)[end:]


def derived_global_id(*parts: object) -> str:
    """The same GlobalId for the same parts, so that runs can be compared."""
    digest = hashlib.sha256(ascii(parts).encode()).digest()[:16]
    return b64encode(b"\0\0" + digest)[2:].translate(_BASE64_TO_IFC).decode()


class _Appendix:
    """The new instances. Walls share equal properties, but never a set."""

    def __init__(self, first_id: int, model: Any, results: Mapping[int, Properties], removed: set[int]) -> None:
        self.lines: list[str] = []
        self._first_id = first_id
        self._properties: dict[tuple[str, str | float], str] = {}
        owner = self._owner_history(model, removed) if results and model.schema == "IFC2X3" else "$"
        repeats: Counter[str] = Counter()
        for step_id, properties in results.items():
            wall = str(model.by_id(step_id)[0])
            repeats[wall] += 1
            set_id, link_id = (derived_global_id(SET_NAME, role, wall, repeats[wall]) for role in ("set", "link"))
            listed = ",".join([self._properties.get(item) or self._property(*item) for item in properties.items()])
            added = self._add(f"IFCPROPERTYSET('{set_id}',{owner},'{SET_NAME}',$,({listed}))")
            self._add(f"IFCRELDEFINESBYPROPERTIES('{link_id}',{owner},$,$,(#{step_id}),{added})")

    def _add(self, instance: str) -> str:
        reference = f"#{self._first_id + len(self.lines)}"
        self.lines.append(f"{reference}={instance};")
        return reference

    def _property(self, name: str, value: str | float) -> str:
        if isinstance(value, str):
            typed = f"{'IFCLABEL' if len(value) <= _LONGEST_LABEL else 'IFCTEXT'}({quote(value)})"
        else:
            typed = f"IFCREAL({f'{value:.6f}'.rstrip('0')})"
        reference = self._properties[name, value] = self._add(f"IFCPROPERTYSINGLEVALUE({quote(name)},$,{typed},$)")
        return reference

    def _owner_history(self, model: Any, removed: set[int]) -> str:
        """IFC2X3 requires one. It has no date, so that the same model gives the same file."""
        for kept in model.by_type("IfcOwnerHistory"):  # an application may stand in a file only once
            if kept.id() not in removed and getattr(kept.OwningApplication, "ApplicationIdentifier", "") == "ifcmason":
                return f"#{kept.id()}"
        maker = self._add("IFCORGANIZATION($,'ifcmason',$,$,$)")
        person = self._add("IFCPERSON($,'ifcmason',$,$,$,$,$,$)")
        user = self._add(f"IFCPERSONANDORGANIZATION({person},{maker},$)")
        application = self._add(f"IFCAPPLICATION({maker},'1','ifcmason','ifcmason')")
        return self._add(f"IFCOWNERHISTORY({user},{application},$,.NOCHANGE.,$,$,$,0)")


def _earlier_results(model: Any) -> tuple[set[int], set[int]]:
    """The ids of an earlier check's instances, and of other instances that list some of them.

    They are found in the model, not the text, since another tool may have renumbered and regrouped them.
    """
    doomed = {found.id(): found for found in model.by_type("IfcPropertySet") if found[2] == SET_NAME}
    holders = set()
    for holder in {user for found in doomed.values() for user in model.get_inverse(found)}:
        if holder.is_a("IfcRelationship") and any(_only(value, doomed) for value in holder):
            doomed[holder.id()] = holder
        else:
            holders.add(holder.id())
    # Then whatever only they use: their properties, and the owner history that came with them.
    fresh = list(doomed.values())
    while fresh:
        used = {part.id(): part for instance in fresh for part in model.traverse(instance, max_levels=1)}
        fresh = [
            part
            for step_id, part in used.items()
            if step_id
            and step_id not in doomed
            and not part.is_a("IfcRoot")
            and all(user.id() in doomed for user in model.get_inverse(part))
        ]
        doomed.update((part.id(), part) for part in fresh)
    return set(doomed), holders


def _only(value: Any, ids: Mapping[int, Any]) -> bool:
    """Whether an attribute refers to these instances and to no other."""
    if isinstance(value, tuple):
        return bool(value) and all(_only(item, ids) for item in value)
    if not hasattr(value, "is_a"):
        return False
    return value.id() in ids if value.id() else _only(value[0], ids)


def _without(text: bytes, ids: set[int], holders: set[int]) -> bytes:
    def unlist(found: re.Match[bytes]) -> bytes:
        if not found[1]:
            return found[0]
        kept = [item for item in re.findall(rb"#(\d+)", found[1]) if int(item) not in ids]
        return b"(#" + b",#".join(kept) + b")" if kept else b"$"

    def edit(statement: re.Match[bytes]) -> bytes:
        step_id = int(statement[1] or 0)
        if step_id in holders:
            return re.sub(STRING + rb"|\((\s*#[\s#\d,]+)\)", unlist, statement[0])
        return b"" if step_id in ids else statement[0]

    return _STATEMENT.sub(edit, text)
