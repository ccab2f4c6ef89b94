"""The dispatcher's edits. Each is one step to undo, and is checked at once."""

from dataclasses import replace
from itertools import pairwise
from typing import TYPE_CHECKING

from engine.model.overrides import Overrides
from engine.model.plan import Plan, Step
from engine.model.problem import CannotPlan
from engine.model.words import clock
from engine.planners.couriers.figures import Trip, trips
from engine.planners.couriers.problem import STOPS, CourierProblem
from gui.charts import scene
from gui.desk import Desk
from gui.document.document import Document
from gui.planners.couriers.presenter import CourierPresenter

if TYPE_CHECKING:
    from engine.planners.couriers.editor import Board, Slot


class Edits:
    def __init__(self, desk: Desk[CourierProblem], presenter: CourierPresenter) -> None:
        self.desk, self.presenter = desk, presenter
        self._held_back: dict[Document, set[str]] = {}
        desk.opened.connect(self._held_back.clear)

    @property
    def held_back(self) -> set[str]:
        """This day's requests that were typed or taken off: whenever unplanned, the dispatcher's to place."""
        return self._held_back.setdefault(self.desk.document, set())

    @property
    def problem(self) -> CourierProblem:
        assert self.desk.problem
        return self.desk.problem

    @property
    def overrides(self) -> Overrides:
        return self.desk.state.overrides

    def board(self) -> "Board":
        return self.presenter.board(self.problem, self.desk.state.plan, self.overrides)

    def trip(self, job: str) -> Trip | None:
        return trips(self.problem, self.desk.state.plan or Plan()).get(job)

    def slots(self, job: str) -> list[scene.Slot]:
        """Where there are none, the status bar says why."""
        if not self.desk.can_edit_plan():
            is_faulty = self.desk.document.faulty
            self.desk.said.emit("Fix the faults in the tables first." if is_faulty else "Ridealong is busy.")
            return []
        if job not in self.problem.request_named:  # its row is off
            return []
        board = self.board()
        if not (slots := board.slots(job)):
            self.desk.said.emit(board.hindrance(job) or f"No courier can reach {job}.")
        return [_shown(slot) for slot in slots]

    def give(self, slot: "Slot") -> None:
        """The request is pinned, or the next improvement could undo the dispatcher's choice."""
        overrides = replace(
            self.overrides, pinned_workers={**self.overrides.pinned_workers, slot.job: slot.who}
        )
        label = f"Give {slot.job} to {slot.who}"
        self.desk.change(lambda: self.desk.document.edit_plan(label, self.board().move(slot), overrides))

    def unplan(self, job: str) -> None:
        def edit() -> None:
            self.desk.document.edit_plan(f"Take {job} off", self.board().unplan(job), self._unpinned(job))
            self.held_back.add(job)

        self.desk.change(edit)

    def toggle_pin(self, job: str) -> None:
        if job in self.overrides.pinned_workers:
            self._order(f"Unpin {job}", self._unpinned(job))
        elif trip := self.trip(job):
            pins = {**self.overrides.pinned_workers, job: trip.who}
            self._order(f"Pin {job}", replace(self.overrides, pinned_workers=pins))

    def toggle_cancelled(self, job: str) -> None:
        def edit() -> None:
            if job not in self.overrides.cancelled and self.board().is_under_way(job):
                raise CannotPlan(f"A courier has set off for {job}, so it is too late to cancel it.")
            overrides = replace(self.overrides, cancelled=self.overrides.cancelled ^ {job})
            self.desk.document.edit_overrides(
                f"{'Cancel' if job in overrides.cancelled else 'Restore'} {job}", overrides
            )

        self.desk.change(edit)

    def toggle_locked(self, who: str) -> None:
        verb = "Unlock" if who in self.overrides.locked else "Lock"
        self._order(f"{verb} {who}", replace(self.overrides, locked=self.overrides.locked ^ {who}))

    def toggle_off_duty(self, who: str) -> None:
        duty = "on" if who in self.overrides.absent else "off"
        self._order(f"Mark {who} {duty} duty", replace(self.overrides, absent=self.overrides.absent ^ {who}))

    def current_stop(self, who: str) -> Step | None:
        """The last one that the courier has set off for."""
        now, plan = self.overrides.now, self.desk.state.plan or Plan()
        steps = next((line.steps for line in plan.timelines if line.who == who), ())
        begun = [after for step, after in pairwise(steps) if now is not None and step.start < now]
        return next((step for step in reversed(begun) if step.do in STOPS), None)

    def delay(self, who: str, minutes: float) -> None:
        """Keeps the courier at that stop for so much longer, counted from now if they were waiting there."""
        if (stop := self.current_stop(who)) and (now := self.overrides.now) is not None:
            usual = self.problem.request_named[stop.job].end(stop.do).duration
            late = {
                **self.overrides.running_late,
                stop.origin: max(now, stop.end) + minutes - stop.start - usual,
            }
            self._order(f"Mark {who} as late", replace(self.overrides, running_late=late))

    def _unpinned(self, job: str) -> Overrides:
        pins = {name: who for name, who in self.overrides.pinned_workers.items() if name != job}
        return replace(self.overrides, pinned_workers=pins)

    def _order(self, label: str, overrides: Overrides) -> None:
        self.desk.change(lambda: self.desk.document.edit_overrides(label, overrides))


def _shown(slot: "Slot") -> scene.Slot:
    return scene.Slot(
        slot.who,
        start=slot.delivery if slot.pickup is None else slot.pickup,
        extra=slot.extra_cost,
        price=scene.extra_km(slot.extra_km),
        legal=not slot.cause,
        cause=slot.cause,
        after=slot.after,
        before=slot.before,
        detail=f"delivered at {clock(slot.delivery)}",
        move=slot,
    )
