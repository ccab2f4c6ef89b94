"""What the dispatcher can do to a container."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import partial

from PySide6.QtCore import QPoint, QRect
from PySide6.QtWidgets import QMenu, QWidget

from engine.dock import board
from engine.orders import Orders
from engine.plan import Violation
from engine.words import counted
from gui.commands import Commands, fill, literal
from gui.desk import Desk
from gui.dock.drag import Verdict
from gui.dock.planner import DockPlanner
from gui.dock.shown import Shown
from gui.icons import icon


class ContainerCommands:
    def __init__(
        self,
        window: QWidget,
        desk: Desk,
        planner: DockPlanner,
        commands: Commands,
        shown: Callable[[], Shown],
    ) -> None:
        self._window, self._desk, self._planner, self._shown = window, desk, planner, shown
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
            ticked=lambda: self._name in self._orders.pinned_times,
        )
        self.lock = commands.add(
            "&Lock",
            self._toggle_lock,
            "lock-outline",
            "Ctrl+L",
            tip="Keep its day and its contents",
            when=self._is_chosen,
            ticked=lambda: self._name in self._orders.locked,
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
        if name in self._orders.locked:
            desk.said.emit(f"{name} is locked. Unlock it to move it.")
            return {}
        shown = self._shown()
        return {
            day: _verdict(name, found)
            for day, found in board.objections(shown.problem, shown.week, name).items()
        }

    def move(self, name: str, day: int) -> None:
        """A pin goes along."""
        shown, orders = self._shown(), self._orders
        if day != shown.week.containers[name].day:
            if name in orders.pinned_times:
                orders = replace(orders, pinned_times={**orders.pinned_times, name: day})
            self._edit(f"Move {name} to {shown.problem.day_name(day)}", orders, {name: day})

    @property
    def _name(self) -> str:
        return self._desk.selection.job

    @property
    def _day(self) -> int:
        return self._shown().week.containers[self._name].day

    @property
    def _orders(self) -> Orders:
        return self._desk.state.orders

    def _is_chosen(self) -> bool:
        problem = self._desk.problem
        return bool(problem and self._desk.can_edit_plan() and self._name in problem.containers)

    def _is_movable(self) -> bool:
        return self._is_chosen() and self._name not in self._orders.locked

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
        pins = dict(self._orders.pinned_times)
        if is_new := pins.pop(self._name, None) is None:
            pins[self._name] = self._day
        self._edit(f"{'Pin' if is_new else 'Unpin'} {self._name}", replace(self._orders, pinned_times=pins))

    def _toggle_lock(self) -> None:
        locked = self._orders.locked ^ {self._name}
        self._edit(
            f"{'Lock' if self._name in locked else 'Unlock'} {self._name}",
            replace(self._orders, locked=locked),
        )

    def _edit(self, label: str, orders: Orders, moves: Mapping[str, int] | None = None) -> None:
        """Where there is no plan yet, today's practice becomes one."""
        plan = self._planner.edited(self._shown(), moves or {}, orders)
        self._desk.change(partial(self._desk.document.edit_plan, label, plan, orders))


def _verdict(name: str, objections: list[Violation]) -> Verdict:
    own = [board.cause_of(each) for each in objections if each.job == name]
    if own:
        return Verdict(f"Lacks {counted(len(own), 'product')}", own)
    if objections:
        return Verdict(f"Takes boxes from {objections[0].job}", [each.message for each in objections])
    return Verdict("All its boxes are there")
