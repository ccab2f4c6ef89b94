"""Runs a search's threads while the caller keeps its watcher informed."""

import os
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor, wait
from typing import TypeVar

from engine.search.watcher import Watcher

Result = TypeVar("Result")

_TICK_SECONDS = 0.05


def cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def together(
    works: Sequence[Callable[[], Result]], watcher: Watcher, tick: Callable[[], None]
) -> list[Result]:
    """Each work gets a thread. `tick` runs on the caller's meanwhile; if it raises, the works are stopped."""
    with ThreadPoolExecutor(len(works), "search") as pool:
        runs = [pool.submit(work) for work in works]
        try:
            while wait(runs, timeout=_TICK_SECONDS).not_done:
                tick()
        except BaseException:
            watcher.stop.set()
            raise
    return [run.result() for run in runs]
