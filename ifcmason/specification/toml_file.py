"""Reads a TOML file as people save it, checks it against a dataclass, and says in one line what is wrong."""

import codecs
import re
import tomllib
from collections.abc import Sequence
from dataclasses import dataclass, fields, is_dataclass
from pathlib import Path
from typing import Any, TypeVar, get_args, get_type_hints

from ..errors import ProjectError
from .quoting import shown
from .values import nearest

LARGEST_BYTES = 5_000_000

T = TypeVar("T")
Place = Sequence[str | int]  # keys and list positions, from the top of the file

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_HEADER = re.compile(r"\s*(\[\[?)([\w.\"' -]+)\]")
_KEY = re.compile(r"\s*([\w.\"' -]+)=")
_SLIPS = (
    (r"=\s*-?\d+,\d", "Write decimals with a point."),
    (r"=\s*[“”„‘’]", "Use straight quotes."),
    (r"=\s*(True|False|TRUE|FALSE)\b", "Write true or false in small letters."),
    (r"=\s*-?[\d.]+\s*[^\W\d]", "Write the number without its unit."),
    (r"=\s*(?!true|false)[^\W\d]|=\s*\*", "Put text in quotes."),
    (r'"[^"]*\\', "Put text with a backslash in single quotes."),
)


@dataclass(frozen=True)
class TomlFile:
    path: Path
    text: str

    def parse(self, schema: type[T]) -> T:
        from pydantic import TypeAdapter, ValidationError

        try:
            return TypeAdapter(schema).validate_python(self._tables())
        except ValidationError as error:
            # A mistyped key is also reported as a missing one, and is the better clue.
            fault = min(error.errors(), key=lambda fault: fault["type"] == "missing")
            cause = _cause(schema, fault["type"], fault["loc"], fault["msg"])
            raise self.error(fault["loc"], cause) from None

    def error(self, place: Place, cause: str) -> ProjectError:
        line = self._line(place)
        return ProjectError(f"{self.path}{f', line {line}' if line else ''}: {_named(place)}: {cause}")

    def _tables(self) -> dict[str, Any]:
        try:
            return tomllib.loads(self.text)
        except RecursionError:
            raise ProjectError(f"{self.path}: its brackets are nested too deeply for a project file.") from None
        except ValueError as error:
            cause, _, where = str(error).rpartition(" (at ")
            lines = self.text.rstrip("\n").split("\n")
            number = min(int(found[1]), len(lines)) if (found := re.match(r"line (\d+)", where)) else len(lines)
            line = lines[number - 1].strip()[:200]
            hint = next((hint for slip, hint in _SLIPS if re.search(slip, line)), f"{cause[:200] or 'Bad value'}.")
            raise ProjectError(f"{self.path}, line {number}: {shown(line)} is not valid TOML. {hint}") from None

    def _line(self, place: Place) -> int | None:
        """The line of the key, else of the nearest thing that holds it."""
        lines: dict[tuple[str | int, ...], int] = {}
        counts: dict[tuple[str | int, ...], int] = {}
        table: tuple[str | int, ...] = ()
        for number, line in enumerate(self.text.split("\n"), 1):
            if header := _HEADER.match(line[:200]):
                table = ()
                *parents, last = _keys(header[2])
                for key in parents:
                    table += (key, counts[*table, key]) if (*table, key) in counts else (key,)
                table += (last,)
                lines.setdefault(table, number)
                if header[1] == "[[":
                    counts[table] = counts.get(table, -1) + 1
                    table += (counts[table],)
                    lines[table] = number
            elif assignment := _KEY.match(line[:200]):
                lines.setdefault((*table, *_keys(assignment[1])), number)
        holders = (tuple(place[:length]) for length in range(len(place), 0, -1))
        return next((lines[holder] for holder in holders if holder in lines), None)


def read_toml(path: Path) -> TomlFile:
    try:
        with path.open("rb") as file:
            content = file.read(LARGEST_BYTES + 1)
    except (OSError, ValueError) as error:
        cause = "it is a folder" if path.is_dir() else getattr(error, "strerror", None) or error
        raise ProjectError(f"{path}: cannot be read: {cause}.") from None
    if len(content) > LARGEST_BYTES:
        raise ProjectError(f"{path}: is over {LARGEST_BYTES // 1_000_000} MB, too large for a project file.")
    text = _decoded(content).lstrip("\ufeff").replace("\xa0", " ")  # text pasted from a page has no-break spaces
    return TomlFile(path, re.sub(r"\r+\n?", "\n", text))


def _decoded(content: bytes) -> str:
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return content.decode(encoding, errors="replace")
    if b"\0" in content[:2]:
        return content.decode("utf-16-be" if content[0] == 0 else "utf-16-le", errors="replace")
    try:
        return content.decode("utf-8")
    except UnicodeDecodeError:
        # A file edited in two programs can hold UTF-8 beside a code page.
        lines = content.removeprefix(codecs.BOM_UTF8).splitlines(keepends=True)
        page = _code_page(b"".join(line for line in lines if not _is_utf8(line)))
        return "".join(line.decode("utf-8" if _is_utf8(line) else page, errors="replace") for line in lines)


def _is_utf8(line: bytes) -> bool:
    return line.decode("utf-8", errors="ignore").encode() == line


def _code_page(content: bytes) -> str:
    """The Windows encoding that makes the most likely words of these bytes."""
    japanese = content.decode("cp932", errors="replace")
    words = re.search("[\u3041-\u30ff]{2}|(?<![A-Za-z])[\u4e00-\u9fff]{2}", japanese)
    if words and not re.search("[\ufffd\uff61-\uff9f]", japanese) and re.search(rb"[\x81-\x9f]", content):
        return "cp932"
    if re.search(rb"[\xc0-\xff]{4}", content):  # Latin scripts seldom have four accents in a row
        return "cp1251"
    if re.search(rb"[a-z][\xb3\xb9\xbf\x9f][a-z]|[a-ln-z][\xb3\xb9\xbf]", content):  # ł, ą, ż, ź; but not m³
        return "cp1250"
    return "cp1252"


def _keys(dotted: str) -> list[str]:
    return [key.strip("\"' ") for key in dotted.split(".")]


def _named(place: Place) -> str:
    """("floors", 1, "span") as `span in [[floors]] 2`."""
    names = [part if re.fullmatch(r"\w{1,60}", part) else shown(part) for part in place if isinstance(part, str)]
    if len(place) > 1 and isinstance(place[1], int):
        rule = f"[[{names[0]}]] {place[1] + 1}"
        return f"{'.'.join(names[1:])} in {rule}" if names[1:] else rule
    return f"{'.'.join(names[1:])} in [{names[0]}]" if names[1:] else names[0]


def _tables_in(schema: type) -> dict[str, type]:
    """The keys of a dataclass that hold a table, or a list of them."""
    return {
        key: inner
        for key, hint in get_type_hints(schema).items()
        for inner in (hint, *get_args(hint))
        if isinstance(inner, type) and is_dataclass(inner)
    }


def _cause(schema: type, fault: str, place: Place, message: str) -> str:
    key = str(place[-1])
    if fault == "unexpected_keyword_argument":
        table = schema
        for part in place[:-1]:
            table = _tables_in(table)[part] if isinstance(part, str) else table
        homes = [name for name, inner in _tables_in(schema).items() if key in (field.name for field in fields(inner))]
        if homes:
            return f"unknown key here. It belongs under the heading for {' or '.join(homes)}."
        if table is not schema and key in (field.name for field in fields(schema)):
            return "unknown key here. It belongs at the top of the file, before any heading."
        return f"unknown key. {nearest(key, (field.name for field in fields(table)))}"
    if fault == "missing":
        return "this key is needed."
    if fault == "tuple_type":
        return f"must be a list of tables. Head each one [[{key}]], with double brackets."
    if fault == "dataclass_type":
        return "must be a table of keys." if isinstance(place[-1], int) else f"must be one table, headed [{key}]."
    return message.removeprefix("Value error, ")
