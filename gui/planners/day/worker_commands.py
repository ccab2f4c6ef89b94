"""What the dispatcher can do to the selected worker."""

from collections.abc import Callable
from functools import partial

from PySide6.QtWidgets import QMenu

from engine.model.plan import Role
from gui.commands import Commands, fill
from gui.planners.day.editor import Editor
from gui.planners.day.edits import DayEdits, timeline_of
from gui.planners.day.lift_menu import lift_menu
from gui.widgets.plain import literal


class WorkerCommands:
    def __init__(self, editor: Editor, commands: Commands) -> None:
        self._editor, self._desk = editor, editor.desk
        add, on = partial(commands.add, when=self._is_chosen), self._on_worker
        give = add("&Give a car", on(DayEdits.give_car), "car", when=partial(self._is, Role.PASSENGER))
        take = add(
            "&Take the car away", on(DayEdits.take_car), "car-off", when=partial(self._is, Role.DRIVER)
        )
        swap = commands.add_menu("&Swap days with", "swap-horizontal", self._list_others, self._is_chosen)
        self.lock = add(
            "&Lock this day", on(DayEdits.toggle_lock), "lock-outline", "Ctrl+L", ticked=self._is_locked
        )
        self.lock.setIconText("Lock")
        self.absent = add(
            "&Absent", on(DayEdits.toggle_absent), "account-off-outline", ticked=self._is_absent
        )
        lifts = lift_menu(editor, commands)
        self.menu = fill(
            QMenu("&Worker", editor.window), [give, take, lifts, swap, None, self.lock, self.absent]
        )

    @property
    def _worker(self) -> str:
        return self._desk.selection.who

    def _on_worker(self, edit: Callable[[DayEdits, str], None]) -> Callable[[], None]:
        return lambda: self._editor.apply(edit, self._worker)

    def _list_others(self, menu: QMenu) -> None:
        for other in self._desk.problem.workers if self._desk.problem else ():
            if other.name != self._worker:
                swap = partial(self._editor.apply, DayEdits.swap_days, self._worker, other.name)
                menu.addAction(literal(other.name), swap)

    def _is_chosen(self) -> bool:
        problem = self._desk.problem
        return bool(problem and self._desk.can_edit_plan() and self._worker in problem.worker_named)

    def _is(self, role: Role) -> bool:
        line = timeline_of(self._desk.plan, self._worker)
        return bool(self._is_chosen() and line and line.role is role)

    def _is_locked(self) -> bool:
        return self._worker in self._desk.state.overrides.locked

    def _is_absent(self) -> bool:
        return self._worker in self._desk.state.overrides.absent
