"""What the dispatcher tells the planner on top of the tables: pins, and how the day is going."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from enum import StrEnum


class Override(StrEnum):
    """One kind of them. The value is its field of `Overrides`."""

    PINNED_WORKER = "pinned_workers"
    PINNED_TIME = "pinned_times"
    LOCKED = "locked"
    NOW = "now"
    DONE = "done"
    RUNNING_LATE = "running_late"
    CANCELLED = "cancelled"
    ABSENT = "absent"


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

    def kinds_used(self) -> set[Override]:
        return {kind for kind in Override if getattr(self, kind) != getattr(Overrides(), kind)}

    def has(self, kind: Override, name: str) -> bool:
        return name in getattr(self, kind)

    def toggled(self, kind: Override, name: str) -> "Overrides":
        """For a kind that is a set of names."""
        return replace(self, **{kind.value: getattr(self, kind) ^ {name}})

    def with_value(self, kind: Override, job: str, value: str | float | None) -> "Overrides":
        """For a kind that gives each job a value. None takes the job's away."""
        values = {**getattr(self, kind), job: value}
        if value is None:
            del values[job]
        return replace(self, **{kind.value: values})  # type: ignore[arg-type]
