"""How a search's caller watches and stops it."""

import threading
from collections.abc import Callable
from dataclasses import dataclass, field

from engine.model.plan import Plan


@dataclass(frozen=True)
class Watcher:
    """Plans and progress come on the thread that started the search. `stop` keeps the best plan so far."""

    on_plan: Callable[[Plan], None] | None = None
    on_progress: Callable[[float, str], None] | None = None  # the share done, and what is going on
    stop: threading.Event = field(default_factory=threading.Event)
    on_best: Callable[[Callable[[], Plan]], None] | None = None  # the final check's own: see there

    def report(self, share: float, activity: str) -> None:
        if self.on_progress:
            self.on_progress(share, activity)


class Stopped(Exception):
    """The work was stopped before it had anything to show."""
