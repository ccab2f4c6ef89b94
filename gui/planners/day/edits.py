"""The dispatcher's commands on a day plan. Each is one step of the undo history."""

from collections.abc import Mapping
from dataclasses import replace
from typing import TYPE_CHECKING, Any, TypeVar

from engine.model.overrides import Overrides
from engine.model.plan import Do, Plan, Step, Timeline
from engine.model.words import clock
from engine.planners.day.problem import DayProblem
from gui.document.document import Document
from gui.planners.day.presenter import DayPresenter

if TYPE_CHECKING:
    from engine.planners.day.editor import Board, Slot

T = TypeVar("T")


class DayEdits:
    """An edit that breaks a rule is made. One that cannot be made at all raises `EditRefused`."""

    def __init__(self, document: Document[DayProblem], presenter: DayPresenter) -> None:
        self._document, self._presenter = document, presenter

    def slots(self, job: str) -> list["Slot"]:
        return self._board_for(self._pinned(job, None)).slots(self._plan, job)

    def move(self, slot: "Slot") -> None:
        """A pin to a worker goes along with the job, since the hand overrules an earlier pin."""
        is_pinned = slot.job in self._overrides.pinned_workers
        overrides = self._pinned(slot.job, slot.driver or slot.who) if is_pinned else self._overrides
        plan = self._board_for(overrides).move(self._plan, slot)
        self._document.edit_plan(f"Move {slot.job} to {slot.who}", plan, overrides)

    def unplan(self, job: str) -> None:
        overrides = self._pinned(job, None)
        plan = self._board_for(overrides).unplan(self._plan, job)
        self._document.edit_plan(f"Take {job} off the plan", plan, overrides)

    def switch_leg(self, job: str) -> None:
        self._document.edit_plan(f"Switch the way to {job}", self._board.switch_leg(self._plan, job))

    def give_car(self, worker: str) -> None:
        self._document.edit_plan(f"Give {worker} a car", self._board.give_car(self._plan, worker))

    def take_car(self, worker: str) -> None:
        self._document.edit_plan(f"Take {worker}'s car away", self._board.take_car(self._plan, worker))

    def set_lift(self, passenger: str, destination: str, driver: str) -> None:
        plan = self._board.set_lift(self._plan, passenger, destination, driver)
        self._document.edit_plan(f"Let {driver} take {passenger} to {destination}", plan)

    def swap_days(self, first: str, second: str) -> None:
        other = {first: second, second: first}
        pins = {job: other.get(who, who) for job, who in self._overrides.pinned_workers.items()}
        overrides = replace(self._overrides, pinned_workers=pins)
        plan = self._board_for(overrides).swap_days(self._plan, first, second)
        self._document.edit_plan(f"Swap the days of {first} and {second}", plan, overrides)

    def pin_worker(self, job: str, worker: str | None) -> None:
        label = f"Pin {job} to {worker}" if worker else f"Unpin {job} from its worker"
        self._document.edit_overrides(label, self._pinned(job, worker))

    def pin_time(self, job: str, time: float | None) -> None:
        label = f"Unpin the time of {job}" if time is None else f"Pin {job} to {clock(time)}"
        self._order(label, pinned_times=_put(self._overrides.pinned_times, job, time))

    def toggle_lock(self, worker: str) -> None:
        verb = "Unlock" if worker in self._overrides.locked else "Lock"
        self._order(f"{verb} {worker}'s day", locked=self._overrides.locked ^ {worker})

    def set_now(self, now: float | None) -> None:
        self._order("Stop following the day" if now is None else f"Set the time to {clock(now)}", now=now)

    def toggle_done(self, job: str) -> None:
        mark = "not done" if job in self._overrides.done else "done"
        self._order(f"Mark {job} {mark}", done=self._overrides.done ^ {job})

    def toggle_cancelled(self, job: str) -> None:
        verb = "Bring back" if job in self._overrides.cancelled else "Cancel"
        self._order(f"{verb} {job}", cancelled=self._overrides.cancelled ^ {job})

    def toggle_absent(self, worker: str) -> None:
        mark = "present" if worker in self._overrides.absent else "absent"
        self._order(f"Mark {worker} {mark}", absent=self._overrides.absent ^ {worker})

    def set_late(self, job: str, minutes: float) -> None:
        label = f"Mark {job} {'running late' if minutes else 'on time'}"
        self._order(label, running_late=_put(self._overrides.running_late, job, minutes or None))

    @property
    def _overrides(self) -> Overrides:
        return self._document.state.overrides

    @property
    def _plan(self) -> Plan:
        """A day can be planned wholly by hand, from nothing."""
        return self._document.state.plan or self._board.recheck(Plan())

    @property
    def _board(self) -> "Board":
        return self._board_for(self._overrides)

    def _board_for(self, overrides: Overrides) -> "Board":
        assert self._document.problem
        return self._presenter.board(self._document.problem, overrides)

    def _pinned(self, job: str, worker: str | None) -> Overrides:
        return replace(self._overrides, pinned_workers=_put(self._overrides.pinned_workers, job, worker))

    def _order(self, label: str, **changes: Any) -> None:
        self._document.edit_overrides(label, replace(self._overrides, **changes))


def visits(plan: Plan | None, job: str) -> list[tuple[Timeline, Step]]:
    """Who does the job and when: several for a team, none when it is unplanned."""
    lines = plan.timelines if plan else ()
    return [(line, step) for line in lines for step in line.steps if step.do is Do.SERVE and step.job == job]


def timeline_of(plan: Plan | None, who: str) -> Timeline | None:
    return next((line for line in (plan.timelines if plan else ()) if line.who == who), None)


def _put(mapping: Mapping[str, T], key: str, value: T | None) -> dict[str, T]:
    """With None, the key is taken out."""
    rest = {name: old for name, old in mapping.items() if name != key}
    return rest if value is None else {**rest, key: value}
