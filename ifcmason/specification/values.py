"""The kinds of value in a project file. Each checks a value for pydantic, which is imported only then."""

import unicodedata
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from difflib import get_close_matches
from typing import Any, ClassVar

from .quoting import shown

MOST_CHOICES_LISTED = 12


def nearest(word: str, choices: Iterable[str]) -> str:
    """A sentence that offers the closest choice, and the others where they are few."""
    folded = {choice.casefold(): choice for choice in choices}
    word = word[:100].casefold()
    close = get_close_matches(word, folded, n=1, cutoff=0.5) or [c for c in folded if word and c.startswith(word)]
    offer = f"Did you mean {shown(folded[close[0]])}?" if close else ""
    if close and len(folded) > MOST_CHOICES_LISTED:
        return offer
    return f"{offer} The choices are {', '.join(folded.values())}.".strip()


def choose(value: object, choices: Mapping[str, str]) -> str:
    """What a spelling means, whatever its case."""
    if isinstance(value, str):
        spelling = unicodedata.normalize("NFKC", value).strip().casefold().replace(" ", "_").replace("-", "_")
        for name, meaning in choices.items():
            if name.casefold() == spelling:
                return meaning
    raise ValueError(f"{shown(value)} is not known. {nearest(str(value), choices)}")


class Table:
    __pydantic_config__: ClassVar = {"extra": "forbid"}


class Value:
    """Put an instance in `Annotated`. `check` returns the value to keep, or raises ValueError with a sentence."""

    def check(self, value: object) -> object:
        raise NotImplementedError

    def choices(self) -> str:
        """The values that may be written, where they are few."""
        return ""

    def __get_pydantic_core_schema__(self, source: object, handler: object) -> Any:
        from pydantic_core import core_schema

        return core_schema.no_info_plain_validator_function(self.check)


@dataclass(frozen=True)
class Number(Value):
    least: float
    most: float
    whole: bool = False
    hint: str = ""

    def check(self, value: object) -> float:
        if isinstance(value, bool) or not isinstance(value, int | float):
            raise ValueError(f"{shown(value)} is not a number. Write one without quotes or a unit.")
        if not self.least <= value <= self.most:  # NaN too
            raise ValueError(f"{shown(value)} is not between {self.least:g} and {self.most:g}. {self.hint}".strip())
        if self.whole and value != int(value):
            raise ValueError(f"{shown(value)} is not a whole number.")
        return int(value) if self.whole else float(value)


class Flag(Value):
    def choices(self) -> str:
        return "true or false"

    def check(self, value: object) -> bool:
        if not isinstance(value, bool):
            raise ValueError(f"{shown(value)} is neither true nor false. Write one of them without quotes.")
        return value


class Text(Value):
    def check(self, value: object) -> str:
        if not isinstance(value, str) or not value.strip():
            raise ValueError(f"{shown(value)} is not a name. Write one in quotes.")
        return value


class Choice(Value):
    """One of some words. They may come from a function, so that data files are read only when needed."""

    def __init__(self, *words: str, source: Callable[[], Iterable[str]] | None = None) -> None:
        self._source = source or (lambda: words)

    def choices(self) -> str:
        return " or ".join(map(shown, self._source()))

    def check(self, value: object) -> str:
        return choose(value, {word: word for word in self._source()})


@dataclass(frozen=True)
class Several(Value):
    each: Value

    def check(self, value: object) -> tuple[object, ...]:
        if value == []:
            raise ValueError("the list is empty. Name at least one, or leave the key out.")
        return tuple(dict.fromkeys(map(self.each.check, value if isinstance(value, list) else [value])))


@dataclass(frozen=True)
class WordOrNumber(Value):
    word: Choice
    number: Number

    def choices(self) -> str:
        return self.word.choices()

    def check(self, value: object) -> object:
        return self.word.check(value) if isinstance(value, str) else self.number.check(value)


@dataclass(frozen=True)
class ByCode(Value):
    """One value, or a table of them by design code, which is kept as pairs."""

    code: Choice
    each: Value

    def check(self, value: object) -> object:
        if isinstance(value, dict):
            return tuple((self.code.check(code), self.each.check(item)) for code, item in value.items())
        return self.each.check(value)
