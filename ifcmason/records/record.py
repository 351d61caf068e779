"""How records are declared and copied. A large model makes millions of them."""

from collections.abc import Callable
from dataclasses import dataclass, field, fields
from functools import cache
from operator import attrgetter
from typing import Any, TypeVar, dataclass_transform

Record = TypeVar("Record")


@dataclass_transform(frozen_default=True, field_specifiers=(field,))
def record(kind: type[Record]) -> type[Record]:
    """A dataclass with slots, which mypy keeps frozen. A guard at run time would make it six times as slow to build."""
    return dataclass(slots=True, unsafe_hash=True)(kind)


def altered(original: Record, /, **changes: object) -> Record:
    """As `dataclasses.replace` but several times faster, for a record with no `__post_init__`."""
    kind: type = type(original)
    copy: Record = kind(*_values(kind)(original))
    for name, value in changes.items():
        setattr(copy, name, value)
    return copy


@cache
def _values(kind: type) -> Callable[[Any], tuple[object, ...]]:
    names = [one.name for one in fields(kind)]
    if hasattr(kind, "__post_init__") or len(names) < 2:
        raise TypeError(f"{kind.__name__} needs dataclasses.replace")
    return attrgetter(*names)
