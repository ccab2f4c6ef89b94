"""The jobs and meetings that are most likely to slip, kept up to date while they are shown."""

from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject

from engine.model.overrides import Overrides
from engine.model.plan import Plan
from engine.model.words import clock
from engine.planners.day.problem import DayProblem
from gui.background import Errand
from gui.commands import Commands
from gui.desk import Desk
from gui.widgets.note_list import Note, NoteList

if TYPE_CHECKING:
    from engine.planners.day.delays import Risk


class Delays(QObject):
    def __init__(self, desk: Desk[DayProblem], commands: Commands, redraw: Callable[[], None]) -> None:
        super().__init__(desk)
        self._desk, self._redraw = desk, redraw
        self.shown = False
        self._errand = Errand(self)
        self._asked: Plan | None = None
        self._found: tuple[Plan | None, Sequence[Risk]] = None, ()
        self.list = NoteList(desk.selection, "Likely delays")
        self.toggle = commands.add(
            "Show likely &delays",
            self._toggle,
            "timer-sand",
            tip="Try random delays, and mark what is most likely to slip",
            when=lambda: self.shown or desk.has_plan(),
            ticked=lambda: self.shown,
        )
        self.toggle.setIconText("Delays")
        desk.changed.connect(self._refresh)
        desk.closing.connect(self._errand.close)

    @property
    def risks(self) -> Sequence["Risk"]:
        return self._found[1] if self.shown and self._found[0] is self._desk.plan else ()

    def _toggle(self) -> None:
        self.shown = not self.shown
        self._desk.changed.emit()
        self._redraw()

    def _refresh(self) -> None:
        problem, plan, overrides = self._desk.problem, self._desk.plan, self._desk.state.overrides
        if self.shown and problem and plan and plan is not self._asked and self._desk.can_edit_plan():
            self._asked = plan
            self._errand.run(lambda _: (plan, _simulate(problem, plan, overrides)), self._take)
        known = self._found[0] is plan
        empty = "Nothing is likely to slip." if known else "Trying random delays…"
        self.list.display([_note(risk) for risk in self.risks], empty if plan else "There is no plan yet.")

    def _take(self, found: tuple[Plan, Sequence["Risk"]]) -> None:
        self._found = found
        self._desk.changed.emit()
        self._redraw()


def _simulate(problem: DayProblem, plan: Plan, overrides: Overrides) -> Sequence["Risk"]:
    from engine.planners.day.delays import simulate

    return simulate(problem, plan, overrides)


def _note(risk: "Risk") -> Note:
    picture = "account-multiple-outline" if risk.meeting else "timer-sand"
    title = f"{risk.who} at {clock(risk.time)}"
    return Note(picture, "warning", title, risk.message, job=risk.job, who=risk.who)
