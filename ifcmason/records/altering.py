"""Copies a record with some fields changed, several times faster than `dataclasses.replace`."""

from collections import deque
from collections.abc import Callable
from dataclasses import fields
from functools import cache
from itertools import repeat
from operator import attrgetter, call
from typing import Any, TypeVar

Record = TypeVar("Record")


def altered(record: Record, /, **changes: object) -> Record:
    """For a dataclass with slots and no `__post_init__`. The search for remedies makes such copies by the thousand."""
    kind: type = type(record)
    values, setters = _slots(kind)
    copy: Record = object.__new__(kind)
    deque(map(call, setters.values(), repeat(copy), values(record)), maxlen=0)
    for name, value in changes.items():
        setters[name](copy, value)
    return copy


@cache
def _slots(kind: type) -> tuple[Callable[[Any], tuple[object, ...]], dict[str, Callable[[Any, object], None]]]:
    names = [field.name for field in fields(kind)]
    if hasattr(kind, "__post_init__") or len(names) < 2:
        raise TypeError(f"{kind.__name__} needs dataclasses.replace")
    return attrgetter(*names), {name: getattr(kind, name).__set__ for name in names}
