"""During the day: the time, what has happened, and whom to phone."""

from collections.abc import Sequence

from PySide6.QtCore import QObject, QSignalBlocker
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QFrame

from engine.model.plan import Plan
from engine.planners.changes import changed_days
from engine.planners.day.problem import Worker
from gui.planners.day.editing import DayEditing
from gui.widgets.boxes import Stretch, as_widget, hbox, vbox
from gui.widgets.clock_edit import ClockEdit, computer_time
from gui.widgets.note_list import Note, NoteList
from gui.widgets.plain import Strip, label, tool_button

_PHONE_HEADERS = ("phone", "tel", "mobil", "handy", "móvil", "portable")


class LiveDay(QObject):
    def __init__(self, editing: DayEditing, marks: Sequence[QAction]) -> None:
        desk, commands = editing.desk, editing.commands
        super().__init__(desk)
        self._desk, self._editing = desk, editing
        self.follow = commands.add(
            "During the da&y",
            self._toggle,
            "progress-clock",
            "Ctrl+T",
            tip="Set the time, mark what has happened, and replan the rest",
            when=lambda: desk.has_plan() and desk.can_edit_plan(),
            ticked=self.is_on,
        )
        self.replan = commands.add(
            "Replan the rest", desk.search, tip="Changes as little as it can", when=desk.can_plan
        )
        to_clock = commands.add(
            "Now",
            self._set_to_clock,
            "clock-outline",
            tip="Use this computer's time",
            when=desk.can_edit_plan,
        )
        self.calls = NoteList(desk.selection, "Whose day changed")
        self._told = commands.add(
            "Everyone has been told",
            lambda: desk.change(desk.document.mark_told),
            "phone-check-outline",
            when=lambda: desk.is_idle() and bool(self.calls.notes),
        )
        self.time = ClockEdit()
        self.time.valueChanged.connect(self._set_now)
        self.bar = self._bar(to_clock, marks)
        self.panel = as_widget(vbox(self.calls, tool_button(self._told), margins=(0, 0, 0, 4)))
        desk.changed.connect(self._refresh)

    def is_on(self) -> bool:
        return self._desk.state.overrides.now is not None

    def _bar(self, to_clock: QAction, marks: Sequence[QAction]) -> QFrame:
        bar, replan = Strip(), tool_button(self.replan)
        replan.setProperty("primary", True)
        self.time.setMinimumWidth(76)
        clock = label("The time is", bold=True), self.time, tool_button(to_clock)
        bar.setLayout(hbox(*clock, 24, *map(tool_button, marks), Stretch(), replan, margins=(14, 3, 8, 3)))
        return bar

    def _toggle(self) -> None:
        """Starts at the time cursor if there is one, and otherwise at the clock, within the planned day."""
        if self.is_on() or not self._desk.plan:
            self._set_now(None)
            return
        first, last = _span(self._desk.plan)
        now = self._desk.selection.time or computer_time(last)
        self._set_now(int(now if first <= now <= last else first))
        self.time.setFocus()
        self.time.selectAll()

    def _set_now(self, now: float | None) -> None:
        self._editing.send(lambda editor: editor.set_now(now))

    def _set_to_clock(self) -> None:
        self.time.setValue(computer_time(_span(self._desk.plan or Plan())[1]))

    def _refresh(self) -> None:
        state, problem = self._desk.state, self._desk.problem
        self.bar.setVisible(self.is_on())
        self.time.setEnabled(self._desk.can_edit_plan())
        with QSignalBlocker(self.time):
            self.time.setValue(round(state.overrides.now or 0))
        changes = changed_days(state.told, state.plan) if state.told and state.plan else []
        workers = problem.worker_named if problem else {}
        notes = [
            Note(
                "phone-outline",
                "accent",
                each.who + _phone(workers.get(each.who)),
                each.message,
                who=each.who,
            )
            for each in changes
        ]
        self.calls.display(notes, "Nobody's day has changed.")
        self._told.refresh()


def _span(plan: Plan) -> tuple[float, float]:
    times = [time for line in plan.timelines for step in line.steps for time in (step.start, step.end)]
    return min(times, default=0), max(times, default=0)


def _phone(worker: Worker | None) -> str:
    extras = worker.extras if worker else ()
    numbers = (text for header, text in extras if text and any(w in header.lower() for w in _PHONE_HEADERS))
    return next((f" · {number}" for number in numbers), "")
