"""What every part of the window shares: the open days, the selection and the running search."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from typing import Any, Generic

from PySide6.QtCore import QObject, QTimer, Signal
from PySide6.QtWidgets import QWidget

from engine.model.plan import Plan
from engine.model.problem import CannotPlan, P_co
from engine.search.watcher import Stopped
from gui.background import Errand, Kernels, Work
from gui.document.days import Days
from gui.document.document import Document, State
from gui.document.presenter import Presenter
from gui.runner import Runner
from gui.selection import Selection
from gui.widgets.waiting import wait_for


class Desk(QObject, Generic[P_co]):
    opened = Signal()  # another workbook; `changed` and `turned` come first
    turned = Signal()  # another day, of this workbook or a new one; `changed` comes first
    changed = Signal()
    closing = Signal()  # every thread must end now
    said = Signal(str)  # a passing word for the status bar
    refused = Signal(str, str)  # a title, and why something cannot be done

    def __init__(self, presenter: Presenter[Any], kernels: Kernels, window: QWidget) -> None:
        super().__init__(window)
        self._window = window
        self.presenter = presenter
        self.days = Days.empty(presenter)
        self.is_changing = False  # timers still fire while a slow edit is waited for
        self.selection = Selection(self)
        self.kernels = kernels
        self.kernels.changed.connect(self._start_checking)
        self.runner = Runner(self.kernels, self)
        self.runner.changed.connect(self.changed)
        self.runner.refused.connect(self.refused)
        self._reasons = Errand(self)
        self._pause = QTimer(self, singleShot=True, interval=100)
        self._pause.timeout.connect(self._find_reasons)
        self.changed.connect(self._pause.start)

    @property
    def document(self) -> Document[P_co]:
        """The day on screen."""
        shown: Document[Any] = self.days.shown
        return shown

    @property
    def state(self) -> State:
        return self.document.state

    @property
    def problem(self) -> P_co | None:
        return self.document.problem

    @property
    def plan(self) -> Plan | None:
        """The plan on screen: the search's best so far while it runs."""
        return self.runner.live_plan or self.state.plan

    def is_open(self) -> bool:
        return bool(self.state.tables)

    def is_idle(self) -> bool:
        return self.is_open() and not self.runner.busy

    def can_plan(self) -> bool:
        return self.is_idle() and not self.document.faulty

    def has_plan(self) -> bool:
        return self.can_plan() and self.state.plan is not None

    def can_edit_plan(self) -> bool:
        return self.can_plan() and self.kernels.ready

    def open(self, days: Days) -> None:
        self.runner.abandon()
        self._clear_selection()
        self.days = days
        if self.is_open():
            self.kernels.prepare()
        self._start_checking()
        self.turned.emit()
        self.opened.emit()

    def show_day(self, day: Document) -> bool:
        """Whether it is now on screen. Building its problem may be stopped."""
        if self.is_idle() and day in self.days.all:
            self.change(partial(self.days.show, day))
        return day is self.document

    def change(self, edit: Callable[[], object]) -> None:
        """Runs an edit of the document, and shows the result."""
        day, before, steps = self.document, self.state, self.document.steps
        try:
            with self._changing():
                edit()
        except Stopped:
            self.said.emit("Stopped. Nothing was changed.")
        except CannotPlan as refusal:
            self.refused.emit("That cannot be done", str(refusal))
        if has_turned := self.document is not day:
            self._clear_selection()
        elif day.steps != steps:
            self.said.emit(self._verdict(before.plan, self.state.plan))
        self.changed.emit()
        if has_turned:
            self.turned.emit()

    def search(self) -> None:
        if self.problem:
            label = "Plan" if self.state.overrides.now is None else "Replan"
            self.runner.start("Planning", self.search_work(), partial(self.adopt, label))

    def search_work(self) -> Work:
        return partial(self.presenter.solve, self.problem, self.state.plan, self.state.overrides)

    def repair(self) -> None:
        if self.problem and self.state.plan:
            work = partial(self.presenter.repair, self.problem, self.state.plan, self.state.overrides)
            self.runner.start("Repairing", work, partial(self.adopt, "Repair"))

    def adopt(self, label: str, plan: Plan) -> None:
        self.change(lambda: self.document.adopt(label, plan))

    def close(self) -> None:
        self.runner.abandon()
        self._pause.stop()
        self.closing.emit()
        self._reasons.close()
        self.blockSignals(True)

    @contextmanager
    def _changing(self) -> Iterator[None]:
        before, self.is_changing = self.is_changing, True
        try:
            yield
        finally:
            self.is_changing = before

    def _clear_selection(self) -> None:
        self.selection.clear()
        self.selection.set_time(None)

    def _wait_for(self, work: Callable[[], Plan]) -> Plan:
        with self._changing():
            return wait_for(self._window, lambda _: work(), stoppable=False)

    def _start_checking(self) -> None:
        if self.kernels.ready:
            self.days.start_checking(self._wait_for)
        self.changed.emit()

    def _find_reasons(self) -> None:
        problem, state, document = self.problem, self.state, self.document
        plan = state.plan
        if problem and plan and plan.unserved and not state.explained and self.can_edit_plan():
            self._reasons.run(
                lambda _: self.presenter.planner.explain(problem, plan, state.overrides),
                lambda explained: self.change(lambda: document.add_reasons(state, explained)),
            )

    def _verdict(self, before: Plan | None, after: Plan | None) -> str:
        """What a change did to the plan, in a line."""
        if not after:
            return ""
        cost = self.presenter.cost(before, after) if before else ""
        rules = after.violations[0].message if after.violations else "No rule is broken."
        return f"{cost.rstrip('.')}. {rules}" if cost else rules
