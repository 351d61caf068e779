"""Names result files, and writes them whole or not at all."""

import os
import unicodedata
from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence
from contextlib import suppress
from itertools import chain, count
from pathlib import Path
from typing import IO

from .cores import shared
from .errors import OutputError
from .formats import FORMATS

DEFAULT_FOLDER = "ifcmason-results"
_PART_PREFIX = ".ifcmason-{pid}-"


def result_stems(models: Sequence[Path], folder: Path, reserved: Iterable[str] = ()) -> list[str]:
    """A name for each model's results, such that none lands on another's, or on a model.

    Models of one name are told apart by their folders, so that the names do not depend on the order.
    """
    paths = [Path(os.path.abspath(model)) for model in models]  # noqa: PTH100 (a link keeps its own name)
    folders = Counter(stem for stem, _ in {(_key(path.stem), path.parent) for path in paths})
    taken = {_key(name) for name in reserved}
    out = os.path.realpath(folder)
    for place in chain(paths, (Path(os.path.realpath(path)) for path in paths)):
        if _key(os.path.realpath(place.parent)) == _key(out):
            taken.add(_key(place.name))
    stems = []
    for path in paths:
        base = f"{path.parent.name}-{path.stem}" if folders[_key(path.stem)] > 1 else path.stem
        for stem in chain([base], (f"{base}-{number}" for number in count(2))):
            if taken.isdisjoint(names := {_key(stem + form.suffix) for form in FORMATS.values()}):
                taken |= names
                stems.append(stem)
                break
    return stems


def _key(name: str) -> str:
    """Names that Windows or macOS would take for one file have one key."""
    return unicodedata.normalize("NFC", name).casefold()


def make_folder(folder: Path) -> None:
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        cause = "a file of that name is in the way" if isinstance(error, FileExistsError) else error.strerror
        raise OutputError(f"{folder}: the folder cannot be made: {cause}.") from None


def write_files(writers: Mapping[Path, Callable[[IO[bytes]], object]], *, long: bool = False) -> None:
    """Earlier files are replaced only when all the new ones are complete, and none is locked."""
    prefix = _PART_PREFIX.format(pid=os.getpid()) + os.urandom(4).hex()
    parts = {path: path.with_name(f"{prefix}-{number}.part") for number, path in enumerate(writers)}
    path = Path()

    def write(path: Path) -> OSError | None:
        try:
            with parts[path].open("r+b") as stream:
                stream.truncate()
                writers[path](stream)
        except OSError as error:
            return error
        return None

    try:
        for path in writers:  # here, so that no helper can leave a part behind
            parts[path].open("xb").close()
        paths = sorted(writers, key=_slowness, reverse=True)
        failures = dict(zip(paths, shared(write, paths, long=long), strict=True))
        for path in writers:
            if failure := failures[path]:
                raise failure
        for path in writers:
            with suppress(FileNotFoundError):
                path.open("r+b").close()
        for path, part in parts.items():
            part.replace(path)
    except OSError as error:
        locked = isinstance(error, PermissionError) and path.exists()
        cause = "it is read-only, or open in another program. Close it and run again" if locked else error.strerror
        raise OutputError(f"{path}: cannot be written: {cause or error}.") from None
    finally:
        for part in parts.values():
            with suppress(OSError):
                part.unlink()


def _slowness(path: Path) -> int:
    return max((form.slowness for form in FORMATS.values() if path.name.endswith(form.suffix)), default=0)


def remove_parts(folder: Path, pid: int) -> None:
    """Clear up after a process that died while it was writing."""
    for part in folder.glob(_PART_PREFIX.format(pid=pid) + "*.part"):
        with suppress(OSError):
            part.unlink()
