"""The one-off compile of each planner's kernels, and where its result is kept. This loads no numba."""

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


def command(planner: str = "day") -> list[str]:
    """Run as a child process, this fills the cache without holding the window's GIL."""
    find_engine = f"import sys; sys.path.insert(0, {str(_ENGINE.parent)!r})"
    return [sys.executable, "-c", f"{find_engine}; import engine.warmup; engine.warmup.load({planner!r})"]


@cache
def cache_folder(planner: str = "day") -> Path:
    """Named after everything that the machine code depends on, so that stale code never runs."""
    digest = hashlib.sha256(f"{_ENGINE} {sys.version} {version('numba')}".encode())
    for source in sorted([*_ENGINE.glob("compiled/*.py"), *_ENGINE.glob(f"{planner}/kernels/*.py")]):
        digest.update(source.read_bytes())
    root = os.environ.get("RIDEALONG_KERNELS") or platformdirs.user_cache_path("Ridealong", False) / "kernels"
    return Path(root) / f"{planner}-{digest.hexdigest()[:16]}"


def is_compiled(planner: str = "day") -> bool:
    return not (_ENGINE / planner / "kernels").is_dir() or (cache_folder(planner) / "complete").exists()


def load(planner: str = "day") -> None:
    """Makes the planner's kernels ready in this process: from the cache, or else by compiling them."""
    importlib.import_module(f"engine.{planner}.kernels.entries").load_all()
    if not is_compiled(planner):
        with contextlib.suppress(OSError):  # with no cache to write, the next start compiles again
            cache_folder(planner).mkdir(parents=True, exist_ok=True)
            (cache_folder(planner) / "complete").touch()
