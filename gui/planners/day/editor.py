"""Carries the dispatcher's edits from the widgets to the document."""

from collections.abc import Callable
from functools import partial

from PySide6.QtWidgets import QWidget

from engine.model.plan import Do
from engine.planners.day.problem import DayProblem
from gui.charts.scene import Slot, extra_km
from gui.desk import Desk
from gui.planners.day.edits import DayEdits
from gui.planners.day.presenter import DayPresenter
from gui.widgets.plain import tell

_HOW = {Do.DRIVE: "by car", Do.RIDE: "with a lift", Do.WALK: "on foot", Do.FLY: "by air"}


class Editor:
    def __init__(self, window: QWidget, desk: Desk[DayProblem], presenter: DayPresenter) -> None:
        self.window, self.desk, self._presenter = window, desk, presenter

    def slots(self, job: str) -> list[Slot]:
        """Where there are none, the status bar says why."""
        desk = self.desk
        if not desk.can_edit_plan():
            desk.said.emit(
                "Fix the faults in the tables first." if desk.document.faulty else "Ridealong is busy."
            )
            return []
        if desk.problem and job not in desk.problem.job_named:  # its row is off
            return []
        slots = DayEdits(desk.document, self._presenter).slots(job)
        if not slots:
            desk.said.emit(
                f"{job} cannot be moved: it has started, is in a locked day or has no usable place."
            )
        return [
            Slot(
                s.who,
                s.start,
                s.extra_km,
                extra_km(s.extra_km),
                s.legal,
                s.cause,
                s.after,
                s.before,
                _HOW[s.how],
                s,
            )
            for s in slots
        ]

    def apply(self, edit: Callable[..., None], *arguments: object) -> None:
        """`edit` is a method of `DayEdits`."""
        from engine.planners.day.editor import EditRefused

        try:
            self.desk.change(partial(edit, DayEdits(self.desk.document, self._presenter), *arguments))
        except EditRefused as refusal:
            tell(self.window, "That cannot be done", str(refusal), warning=False)
