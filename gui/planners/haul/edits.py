"""What the dispatcher can change in a long-haul plan. Each edit is one step to undo. No Qt."""

from dataclasses import replace

from engine.model.overrides import Overrides
from engine.model.words import counted
from engine.planners.haul.problem import HaulProblem
from engine.planners.haul.tasks import Change, Task
from gui.charts.drag import SlotsByRow
from gui.charts.scene import Slot
from gui.document.document import Document
from gui.planners.haul.presenter import HaulPresenter, cost_words

_CAUSES_SHOWN = 3


class HaulEdits:
    """Only while the document has a problem and a plan."""

    def __init__(self, document: Document[HaulProblem], presenter: HaulPresenter) -> None:
        assert document.problem and document.state.plan
        self._document, self._problem, self._plan = document, document.problem, document.state.plan
        self._overrides, self._board = document.state.overrides, presenter.board(document.problem)

    def slots(self, task: Task, taken_from: str) -> SlotsByRow:
        """Every driver in place of the one that it was taken from, at the same time."""
        return SlotsByRow(
            (task.truck, *self._problem.drivers),
            lambda who: list(filter(None, [self.slot(task, taken_from, who, task.start)])),
        )

    def slot(self, task: Task, taken_from: str, who: str, start: float) -> Slot | None:
        """None on another truck's row. Taken from its own truck's row, the task leaves its first driver."""
        if who in task.crew or who == task.truck:
            crew = task.crew
        elif who in self._problem.drivers:
            leaves = taken_from if taken_from in task.crew else next(iter(task.crew), "")
            crew = tuple(who if driver == leaves else driver for driver in task.crew) or (who,)
        else:
            return None
        return self._judged(task, who, Change(task.name, crew, round(start)))

    def mates(self, task: Task) -> list[Slot]:
        """Everyone who could be added to the crew."""
        others = (driver for driver in self._problem.drivers if driver not in task.crew)
        return [self._judged(task, who, Change(task.name, (*task.crew, who), task.start)) for who in others]

    def make(self, change: Change) -> None:
        """The task's own pins follow it."""
        task, overrides = self._board.tasks(self._plan)[change.task], self._overrides
        if (change.crew, change.start) == (task.crew, task.start):
            return
        if task.name in overrides.pinned_times:
            overrides = replace(overrides, pinned_times={**overrides.pinned_times, task.name: change.start})
        if overrides.pinned_workers.get(task.name) not in (None, *change.crew):
            heirs = sorted(change.crew, key=lambda driver: driver in task.crew)
            overrides = replace(overrides, pinned_workers={**overrides.pinned_workers, task.name: heirs[0]})
        verb = "Move" if len(change.crew) == len(task.crew) else "Change the crew of"
        self._document.edit_plan(
            f"{verb} {task.name}", self._board.apply(self._plan, overrides, change), overrides
        )

    def take_off(self, load: str) -> None:
        tasks = {name for name, task in self._board.tasks(self._plan).items() if task.load == load}
        plan = self._board.recheck(self._plan, without=load)
        self._document.edit_plan(f"Take {load} off the plan", plan, _unpinned(self._overrides, tasks))

    def toggle_pin(self, task: Task, driver: str) -> None:
        """To its start, and to that driver or else its first."""
        overrides = self._overrides
        if is_pinned(overrides, task):
            self._document.edit_overrides(f"Unpin {task.name}", _unpinned(overrides, {task.name}))
            return
        crew = [driver] if driver in task.crew else task.crew[:1]
        workers = {**overrides.pinned_workers, task.name: crew[0]} if crew else overrides.pinned_workers
        times = {**overrides.pinned_times, task.name: task.start}
        self._document.edit_overrides(
            f"Pin {task.name}", replace(overrides, pinned_workers=workers, pinned_times=times)
        )

    def toggle_lock(self, who: str) -> None:
        verb = "Unlock" if who in self._overrides.locked else "Lock"
        self._document.edit_overrides(
            f"{verb} {who}", replace(self._overrides, locked=self._overrides.locked ^ {who})
        )

    def _judged(self, task: Task, who: str, change: Change) -> Slot:
        verdict = self._board.judge(self._plan, self._overrides, change)
        broken = sorted(verdict.broken, key=lambda violation: violation.who != who)
        price = cost_words(verdict.shuttle_cost, verdict.late_cost) or "no extra cost"
        more = f" And {len(broken) - _CAUSES_SHOWN} more." if len(broken) > _CAUSES_SHOWN else ""
        return Slot(
            who,
            change.start,
            verdict.shuttle_cost + verdict.late_cost,
            "" if (change.crew, change.start) == (task.crew, task.start) else price,
            legal=not broken,
            cause=" ".join(violation.message for violation in broken[:_CAUSES_SHOWN]) + more,
            detail=f"Moves {counted(verdict.pushed, 'more task')} of {task.truck}" if verdict.pushed else "",
            move=change,
        )


def is_pinned(overrides: Overrides, task: Task) -> bool:
    return task.name in overrides.pinned_times or task.name in overrides.pinned_workers


def _unpinned(overrides: Overrides, tasks: set[str]) -> Overrides:
    return replace(
        overrides,
        pinned_workers={task: who for task, who in overrides.pinned_workers.items() if task not in tasks},
        pinned_times={task: start for task, start in overrides.pinned_times.items() if task not in tasks},
    )
