"""The one-off compile of the kernels, and where its result is kept. Importing this loads no numba."""

import contextlib
import hashlib
import importlib
import os
import sys
from functools import cache
from importlib.metadata import version
from pathlib import Path

import platformdirs

_ENGINE = Path(__file__).parent

# Run as a child process, this fills the cache without holding the window's GIL.
COMMAND = [
    sys.executable,
    "-c",
    f"import sys; sys.path.insert(0, {str(_ENGINE.parent)!r}); import engine.warmup; engine.warmup.load()",
]


@cache
def cache_folder() -> Path:
    """Named after everything that the machine code depends on, so that stale code never runs."""
    digest = hashlib.sha256(f"{_ENGINE} {sys.version} {version('numba')}".encode())
    for source in sorted([*_ENGINE.glob("compiled/*.py"), *_ENGINE.glob("*/kernels/*.py")]):
        digest.update(source.read_bytes())
    root = os.environ.get("RIDEALONG_KERNELS") or platformdirs.user_cache_path("Ridealong", False) / "kernels"
    return Path(root) / digest.hexdigest()[:16]


def is_compiled() -> bool:
    return (cache_folder() / "complete").exists()


def load() -> None:
    """Makes every kernel ready in this process: from the cache, or else by compiling it."""
    importlib.import_module("engine.day.kernels.entries").load_all()
    if not is_compiled():
        with contextlib.suppress(
            OSError
        ):  # without a cache that can be written, the next start compiles again
            cache_folder().mkdir(parents=True, exist_ok=True)
            (cache_folder() / "complete").touch()
