"""The dispatcher's edits: the same calls for every planner. `Planner.editor` leads to each one's."""

import copy
import math
from abc import ABC, abstractmethod
from dataclasses import dataclass, replace
from typing import Any, Generic, NamedTuple, Self

from typing_extensions import TypeVar

from engine.model.lookups import visits
from engine.model.overrides import Override, Overrides
from engine.model.plan import Plan
from engine.model.problem import CannotPlan, Problem
from engine.model.words import clock
from engine.planners.changes import Change, changed_days

_LABELS = {  # for setting a mark, and for taking it off
    Override.LOCKED: ("Lock {}", "Unlock {}"),
    Override.DONE: ("Mark {} done", "Mark {} not done"),
    Override.CANCELLED: ("Cancel {}", "Bring back {}"),
    Override.ABSENT: ("Mark {} absent", "Mark {} present"),
}


class EditRefused(CannotPlan):
    """The edit cannot be made at all. The message says why."""


class Edit(NamedTuple):
    """What an edit leads to. A pin or a mark may leave the very same plan, which then needs a recheck."""

    label: str  # for Undo
    plan: Plan | None
    overrides: Overrides


@dataclass(slots=True)
class Slot:
    """Somewhere that a job could go. Each planner adds what it needs to carry the move out."""

    job: str
    who: str
    start: float
    extra: float  # what it adds, in whatever the planner minimises
    price: str  # the same in words
    cause: str = ""  # the rule that it would break
    after: str = ""  # the sites on either side
    before: str = ""
    detail: str = ""

    @property
    def legal(self) -> bool:
        return not self.cause

    def rank(self) -> tuple[bool, float]:
        """The best comes first."""
        return not self.legal, self.extra


def extra_km(km: float) -> str:
    return f"{km:+z.1f} km".replace("-", "−") if math.isfinite(km) else "no road"


P = TypeVar("P", bound=Problem)
S = TypeVar("S", bound=Slot, default=Any)


class Editor(ABC, Generic[P, S]):
    """Answers at once about one plan, which it never changes. An edit that breaks a rule is still made."""

    pins: tuple[Override, ...] = (Override.PINNED_WORKER,)  # what `pin` sets

    def __init__(self, problem: P, plan: Plan | None = None, overrides: Overrides = Overrides()) -> None:
        self.problem, self.plan, self.overrides = problem, plan, overrides

    def on(self, plan: Plan | None, overrides: Overrides | None = None) -> Self:
        """For another plan of this problem. The two share caches, so use them on one thread at a time."""
        editor = copy.copy(self)
        editor.plan, editor.overrides = plan, overrides or self.overrides
        return editor

    @abstractmethod
    def recheck(self) -> Plan:
        """The plan retimed for this problem. It keeps what still applies, and lists the other jobs."""

    @abstractmethod
    def hindrance(self, job: str) -> str:
        """Why the job cannot be moved, if that is so."""

    @abstractmethod
    def slots(self, job: str) -> list[S]:
        """Everywhere that the job could go, legal or not. One with a hindrance has none."""

    @abstractmethod
    def move(self, slot: S) -> Edit:
        """The job's pin goes along, since the hand overrules an earlier pin."""

    @abstractmethod
    def unplan(self, job: str) -> Edit:
        """Takes the job off the plan, and its pin with it."""

    def pin(self, job: str) -> Edit:
        """Keeps the job where it is planned."""
        if not visits(self.plan, job):
            raise EditRefused(f"{job} is not planned, so it cannot be pinned.")
        who = self._responsible_for(job)
        return self._marked(f"Pin {job}", self.overrides.with_value(Override.PINNED_WORKER, job, who))

    def unpin(self, job: str) -> Edit:
        return self._marked(f"Unpin {job}", self._unpinned(job))

    def pin_time(self, job: str, time: float | None) -> Edit:
        label = f"Unpin the time of {job}" if time is None else f"Pin {job} to {clock(time)}"
        return self._marked(label, self.overrides.with_value(Override.PINNED_TIME, job, time))

    def toggle(self, mark: Override, name: str) -> Edit:
        """Sets a lock or a mark of done, cancelled or absent, or takes it off again."""
        label = _LABELS[mark][self.overrides.has(mark, name)].format(name)
        return self._marked(label, self.overrides.toggled(mark, name))

    def set_late(self, job: str, minutes: float) -> Edit:
        label = f"Mark {job} {'running late' if minutes else 'on time'}"
        return self._marked(label, self.overrides.with_value(Override.RUNNING_LATE, job, minutes or None))

    def set_now(self, now: float | None) -> Edit:
        label = "Stop following the day" if now is None else f"Set the time to {clock(now)}"
        return self._marked(label, replace(self.overrides, now=now))

    def changes(self, before: Plan) -> list[Change]:
        """Whose work differs from that plan's, and how."""
        return changed_days(before, self.plan or Plan())

    def _responsible_for(self, job: str) -> str:
        return visits(self.plan, job)[0][0].who

    def _marked(self, label: str, overrides: Overrides) -> Edit:
        return Edit(label, self.plan, overrides)

    def _moved(self, slot: Slot, plan: Plan | None, overrides: Overrides) -> Edit:
        return Edit(f"Move {slot.job} to {slot.who}", plan, overrides)

    def _taken_off(self, job: str, plan: Plan, overrides: Overrides) -> Edit:
        return Edit(f"Take {job} off the plan", plan, overrides)

    def _require_movable(self, job: str) -> None:
        if hindrance := self.hindrance(job):
            raise EditRefused(hindrance)

    def _unpinned(self, *jobs: str) -> Overrides:
        overrides = self.overrides
        for job in jobs:
            for kind in self.pins:
                overrides = overrides.with_value(kind, job, None)
        return overrides

    def _pin_following(self, kind: Override, job: str, value: str | float) -> Overrides:
        """The overrides with the job's pin moved there, if it has one."""
        return (
            self.overrides.with_value(kind, job, value) if self.overrides.has(kind, job) else self.overrides
        )
