"""What the dispatcher can do to a container."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import partial

from PySide6.QtCore import QPoint, QRect
from PySide6.QtWidgets import QMenu, QWidget

from engine.model.overrides import Overrides
from engine.model.plan import Violation
from engine.model.words import counted
from engine.planners.dock import editor as board
from engine.planners.dock.problem import DockProblem
from gui.commands import Commands, fill
from gui.desk import Desk
from gui.icons import icon
from gui.planners.dock.drag import Verdict
from gui.planners.dock.presenter import DockPresenter
from gui.planners.dock.shown import Shown
from gui.widgets.plain import literal


class ContainerCommands:
    def __init__(
        self,
        window: QWidget,
        desk: Desk[DockProblem],
        presenter: DockPresenter,
        commands: Commands,
        shown: Callable[[], Shown],
    ) -> None:
        self._window, self._desk, self._presenter, self._shown = window, desk, presenter, shown
        self.days = QMenu(window)
        self.move_to = commands.add(
            "&Move to…",
            self._list_days,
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
        self.pin = commands.add(
            "&Pin to this day",
            self._toggle_pin,
            "pin-outline",
            "Ctrl+K",
            tip="Keep its day. The contents may still change",
            when=self._is_chosen,
            ticked=lambda: self._name in self._overrides.pinned_times,
        )
        self.lock = commands.add(
            "&Lock",
            self._toggle_lock,
            "lock-outline",
            "Ctrl+L",
            tip="Keep its day and its contents",
            when=self._is_chosen,
            ticked=lambda: self._name in self._overrides.locked,
        )
        self.menu = fill(QMenu("&Container", window), [self.move_to, *steps, None, self.pin, self.lock])

    def judge(self, name: str) -> dict[int, Verdict]:
        """Where it cannot be moved at all, the status bar says why."""
        desk = self._desk
        if not desk.can_edit_plan():
            desk.said.emit(
                "Fix the faults in the tables first." if desk.document.faulty else "Ridealong is busy."
            )
            return {}
        if name in self._overrides.locked:
            desk.said.emit(f"{name} is locked. Unlock it to move it.")
            return {}
        shown = self._shown()
        return {
            day: _verdict(name, found)
            for day, found in board.objections(shown.problem, shown.week, name).items()
        }

    def move(self, name: str, day: int) -> None:
        """A pin goes along."""
        shown, overrides = self._shown(), self._overrides
        if day != shown.week.containers[name].day:
            if name in overrides.pinned_times:
                overrides = replace(overrides, pinned_times={**overrides.pinned_times, name: day})
            self._edit(f"Move {name} to {shown.problem.day_name(day)}", overrides, {name: day})

    @property
    def _name(self) -> str:
        return self._desk.selection.job

    @property
    def _day(self) -> int:
        return self._shown().week.containers[self._name].day

    @property
    def _overrides(self) -> Overrides:
        return self._desk.state.overrides

    def _is_chosen(self) -> bool:
        problem = self._desk.problem
        return bool(problem and self._desk.can_edit_plan() and self._name in problem.containers)

    def _is_movable(self) -> bool:
        return self._is_chosen() and self._name not in self._overrides.locked

    def _can_step(self, days: int) -> bool:
        return self._is_movable() and self._day + days in self._shown().problem.days

    def _step(self, days: int) -> None:
        self.move(self._name, self._day + days)

    def _list_days(self) -> None:
        self.days.clear()
        for day, verdict in self.judge(self._name).items():
            text = ". ".join([verdict.summary, *verdict.causes[:1]])
            picture = icon("alert-circle" if verdict.causes else "check-circle", verdict.tone)
            caption = f"{self._shown().problem.day_name(day).capitalize()}: {text}"
            action = self.days.addAction(picture, literal(caption))
            action.triggered.connect(partial(self.move, self._name, day))
            if day == self._day:
                self.days.setActiveAction(action)
        middle = self._window.rect().center() - QRect(QPoint(), self.days.sizeHint()).center()
        self.days.popup(self._window.mapToGlobal(middle))

    def _toggle_pin(self) -> None:
        pins = dict(self._overrides.pinned_times)
        if is_new := pins.pop(self._name, None) is None:
            pins[self._name] = self._day
        self._edit(
            f"{'Pin' if is_new else 'Unpin'} {self._name}", replace(self._overrides, pinned_times=pins)
        )

    def _toggle_lock(self) -> None:
        locked = self._overrides.locked ^ {self._name}
        self._edit(
            f"{'Lock' if self._name in locked else 'Unlock'} {self._name}",
            replace(self._overrides, locked=locked),
        )

    def _edit(self, label: str, overrides: Overrides, moves: Mapping[str, int] | None = None) -> None:
        """Where there is no plan yet, today's practice becomes one."""
        plan = self._presenter.edited(self._shown(), moves or {}, overrides)
        self._desk.change(partial(self._desk.document.edit_plan, label, plan, overrides))


def _verdict(name: str, objections: list[Violation]) -> Verdict:
    own = [board.cause_of(each) for each in objections if each.job == name]
    if own:
        return Verdict(f"Lacks {counted(len(own), 'product')}", own)
    if objections:
        return Verdict(f"Takes boxes from {objections[0].job}", [each.message for each in objections])
    return Verdict("All its boxes are there")
