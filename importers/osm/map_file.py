"""Opens an OpenStreetMap file, with progress, Stop and clear errors, and caches what is read from it."""

import hashlib
import os
import pickle
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any, TypeVar, cast

import osmium

from engine import streets
from engine.search.watcher import Stopped, Watcher
from importers import folders
from importers.findings import Finding, SourceError

_Result = TypeVar("_Result")

_FILES_KEPT = 12
_BYTES_PER_OBJECT = 300  # roughly, for the objects that pass the filters


def map_error(path: Path, message: str) -> SourceError:
    return SourceError([Finding(message, file=path.name)])


def objects(
    path: Path, keys: tuple[str, ...], watcher: Watcher, activity: str, areas: tuple[str, ...]
) -> Iterator[Any]:
    """Those that have one of the `keys`, and the multipolygons that have one of the `areas`."""
    with _explained(path):
        expected = path.stat().st_size / _BYTES_PER_OBJECT + 1
        known = path.suffix in (".osm", ".xml", ".gz", ".bz2")
        reader = osmium.FileProcessor(osmium.io.File(str(path), "" if known else "pbf")).with_locations()
        reader.with_areas(osmium.filter.KeyFilter(*areas))
        for count, found in enumerate(reader.with_filter(osmium.filter.KeyFilter(*keys))):
            if count % 500 == 0:
                if watcher.stop.is_set():
                    raise Stopped
                watcher.report(count / (count + expected), activity)
            yield found


def cached(path: Path, part: object, read: Callable[[], _Result]) -> _Result:
    """The result of `read`, kept in the user's cache until the file or the code that reads it changes."""
    with _explained(path):
        code = (file for it in (__file__, streets.__file__) for file in Path(it).parent.glob("*.py"))
        files = [path.resolve(), *sorted(code)]
        stamps = [(str(file), file.stat().st_size, file.stat().st_mtime_ns) for file in files]
    entry = (
        folders.cache()
        / "streets"
        / f"{hashlib.sha256(repr((stamps, part)).encode()).hexdigest()[:32]}.pickle"
    )
    with suppress(Exception):  # a damaged entry can fail in any way, and is simply made again
        content = entry.read_bytes()
        if hashlib.sha256(content[32:]).digest() == content[:32]:
            entry.touch()
            return cast(_Result, pickle.loads(content[32:]))
    result = read()
    with suppress(OSError):  # a full or read-only disk only costs time
        _store(entry, pickle.dumps(result))
    return result


def _store(entry: Path, content: bytes) -> None:
    entry.parent.mkdir(parents=True, exist_ok=True)
    entry.write_bytes(hashlib.sha256(content).digest() + content)
    for old in sorted(entry.parent.glob("*.pickle"), key=os.path.getmtime)[:-_FILES_KEPT]:
        old.unlink()


@contextmanager
def _explained(path: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise map_error(path, f"The street map cannot be opened: {error.strerror}.") from error
    except (RuntimeError, ValueError, osmium.InvalidLocationError) as error:
        raise map_error(
            path,
            "This is not a whole OpenStreetMap file: it is cut off, damaged or of another kind "
            f"({error}). Download the .osm.pbf extract again.",
        ) from error
