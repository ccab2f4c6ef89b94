"""What the dispatcher tells the planner on top of the tables: pins, and how the day is going."""

from collections.abc import Mapping
from dataclasses import dataclass, field


@dataclass(frozen=True)
class Overrides:
    """Names that the day no longer has are ignored."""

    pinned_workers: Mapping[str, str] = field(default_factory=dict)  # job: who does it
    pinned_times: Mapping[str, float] = field(default_factory=dict)  # job: when it starts
    locked: frozenset[str] = frozenset()  # workers who keep exactly their jobs and lifts
    now: float | None = None  # what has started by then stays as it is
    done: frozenset[str] = frozenset()
    running_late: Mapping[str, float] = field(default_factory=dict)  # job: extra minutes
    cancelled: frozenset[str] = frozenset()
    absent: frozenset[str] = frozenset()  # workers who take no more jobs, and go home
