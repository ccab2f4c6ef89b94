"""What the dispatcher can do to a container."""

from collections.abc import Container
from functools import partial

from PySide6.QtCore import QPoint, QRect
from PySide6.QtWidgets import QMenu, QWidget

from engine.model.overrides import Override
from engine.planners.dock.editor import DockEditor
from engine.planners.dock.problem import DockProblem
from gui.commands import Commands, fill
from gui.desk import Desk
from gui.icons import icon
from gui.planners.dock.drag import tone_of
from gui.planners.editing import Editing
from gui.widgets.plain import literal


class ContainerCommands(Editing[DockProblem, DockEditor]):
    def __init__(self, window: QWidget, desk: Desk[DockProblem], commands: Commands) -> None:
        super().__init__(window, desk, commands)
        self.days = QMenu(window)
        self.move_to = commands.add(
            "&Move to…",
            self.choose_slot,
            "swap-horizontal",
            "Ctrl+M",
            tip="List the days",
            when=self._is_movable,
        )
        steps = [
            commands.add(text, partial(self._step, days), picture, keys, when=partial(self._can_step, days))
            for text, days, picture, keys in (
                ("A day &earlier", -1, "arrow-left", "Alt+Left"),
                ("A day l&ater", 1, "arrow-right", "Alt+Right"),
            )
        ]
        tip = "Keep its day. The contents may still change"
        self.pin_to_day = self.pin_command(
            "&Pin to this day", Override.PINNED_TIME, when=self.has_job, tip=tip
        )
        self.lock = self.lock_command("&Lock", "Keep its day and its contents")
        entries = [self.move_to, *steps, None, self.pin_to_day, self.lock]
        self.menu = fill(QMenu("&Container", window), entries)

    def jobs(self) -> Container[str]:
        return self.problem.containers

    workers = jobs  # a container is locked, as a worker is elsewhere

    @property
    def who(self) -> str:
        return self.job

    def choose_slot(self) -> None:
        self.days.clear()
        for slot in self.slots(self.job):
            text = ". ".join(filter(None, (slot.detail, slot.cause)))
            picture = icon("check-circle" if slot.legal else "alert-circle", tone_of(slot))
            action = self.days.addAction(picture, literal(f"{slot.who.capitalize()}: {text}"))
            action.triggered.connect(partial(self.move, slot))
            if slot.start == self._day:
                self.days.setActiveAction(action)
        middle = self.window.rect().center() - QRect(QPoint(), self.days.sizeHint()).center()
        self.days.popup(self.window.mapToGlobal(middle))

    @property
    def _day(self) -> int:
        return self.editor.week.containers[self.job].day

    def _is_movable(self) -> bool:
        return self.has_job() and not self.editor.hindrance(self.job)

    def _can_step(self, days: int) -> bool:
        return self._is_movable() and self._day + days in self.problem.days

    def _step(self, days: int) -> None:
        self.send(lambda editor: editor.move_to_day(self.job, self._day + days))
