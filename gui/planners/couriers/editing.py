"""The courier plan's edits, and the requests that they leave to the dispatcher."""

from collections.abc import Container
from typing import TYPE_CHECKING

from PySide6.QtWidgets import QWidget

from engine.planners.couriers.problem import CourierProblem
from engine.planners.editor import Edit
from gui.commands import Commands
from gui.desk import Desk
from gui.document.document import Document
from gui.planners.editing import Editing

if TYPE_CHECKING:  # it loads numba
    from engine.planners.couriers.editor import CourierEditor


class CourierEditing(Editing[CourierProblem, "CourierEditor"]):
    def __init__(self, window: QWidget, desk: Desk[CourierProblem], commands: Commands) -> None:
        super().__init__(window, desk, commands)
        self._held_back: dict[Document, set[str]] = {}
        desk.opened.connect(self._held_back.clear)

    @property
    def held_back(self) -> set[str]:
        """This day's requests that were typed or taken off: whenever unplanned, the dispatcher's to place."""
        return self._held_back.setdefault(self.desk.document, set())

    def jobs(self) -> Container[str]:
        return self.problem.request_named

    def workers(self) -> Container[str]:
        return self.problem.courier_named

    def unplan(self, job: str) -> None:
        def hold_back(editor: "CourierEditor") -> Edit:
            edit = editor.unplan(job)
            self.held_back.add(job)
            return edit

        self.send(hold_back)
