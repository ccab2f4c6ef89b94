"""How long a search may run, and how its caller watches and stops it."""

import threading
from collections.abc import Callable
from dataclasses import dataclass, field

from engine.plan import Plan


@dataclass(frozen=True)
class Budget:
    """With neither seconds nor iterations, the search picks a time and stops early once it has stalled."""

    seconds: float | None = None
    iterations: int | None = None  # for each thread
    seed: int = 0
    threads: int | None = None  # one a core


@dataclass(frozen=True)
class Watcher:
    """The callbacks run on the thread that started the search. Setting `stop` keeps the best plan so far."""

    on_plan: Callable[[Plan], None] | None = None
    on_progress: Callable[[float, str], None] | None = None  # the share done, and what is going on
    stop: threading.Event = field(default_factory=threading.Event)

    def report(self, share: float, activity: str) -> None:
        if self.on_progress:
            self.on_progress(share, activity)


class Stopped(Exception):
    """The work was stopped before it had anything to show."""


class CannotPlan(Exception):
    """The planner refuses this problem, such as a day that is too large. The message says why."""
