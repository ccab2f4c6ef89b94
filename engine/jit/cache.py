"""Where compiled kernels are kept. This loads no numba, so that the window can ask before it starts one.

numba's own cache misses an edit to a callee in another file, and is tied to where the program is installed.
"""

import contextlib
import hashlib
import os
import re
import sys
from functools import cache
from importlib.metadata import version
from pathlib import Path

import platformdirs

ROOT = Path(__file__).parents[2]

_IMPORT = re.compile(r"^ *(?:from (engine[\w.]*) import (\([^)]*\)|.*)|import (engine[\w.]*))", re.MULTILINE)


@cache
def folder(source: Path) -> Path:
    """For the kernels of that file. It is named after all that their machine code depends on."""
    digest = hashlib.sha256(f"{sys.version} {version('numba')}".encode())
    for file in sorted(sources(source)):
        digest.update(file.relative_to(ROOT).as_posix().encode() + file.read_bytes())
    root = os.environ.get("RIDEALONG_KERNELS") or platformdirs.user_cache_path("Ridealong", False) / "kernels"
    return Path(root) / f"{source.stem}-{digest.hexdigest()[:16]}"


def is_complete(source: Path) -> bool:
    return os.access(folder(source) / "complete", os.F_OK)  # unlike Path.exists, it never raises


def mark_complete(source: Path) -> None:
    with contextlib.suppress(OSError):  # with no cache to write, the next start compiles again
        folder(source).mkdir(parents=True, exist_ok=True)
        (folder(source) / "complete").touch()


def sources(source: Path) -> set[Path]:
    """The file, and every file of the engine that it imports, directly or not."""
    found, waiting = set[Path](), {source}
    while waiting:
        found |= waiting
        waiting = {imported for file in waiting for imported in _imports(file)} - found
    return found


@cache
def _imports(file: Path) -> list[Path]:
    modules = []
    for package, names, whole in _IMPORT.findall(file.read_text(encoding="utf-8")):
        modules += [package or whole, *(f"{package}.{name}" for name in re.findall(r"\w+", names))]
    paths = (ROOT.joinpath(*module.split(".")) for module in modules)
    return [it for path in paths for it in (path.with_suffix(".py"), path / "__init__.py") if it.is_file()]
