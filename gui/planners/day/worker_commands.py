"""What the dispatcher can do to the selected worker."""

from functools import partial

from PySide6.QtWidgets import QMenu

from engine.model.lookups import timeline_of
from engine.model.overrides import Override
from engine.model.plan import Role
from gui.commands import fill
from gui.planners.day.editing import DayEditing
from gui.planners.day.lift_menu import lift_menu
from gui.widgets.plain import literal


class WorkerCommands:
    def __init__(self, editing: DayEditing) -> None:
        self._editing, commands = editing, editing.commands
        give_car = editing.sending(lambda editor: editor.give_car(editing.who))
        take_car = editing.sending(lambda editor: editor.take_car(editing.who))
        give = commands.add("&Give a car", give_car, "car", when=partial(self._is, Role.PASSENGER))
        take = commands.add("&Take the car away", take_car, "car-off", when=partial(self._is, Role.DRIVER))
        swap = commands.add_menu("&Swap days with", "swap-horizontal", self._list_others, editing.has_worker)
        self.lock = editing.lock_command("&Lock this day")
        self.lock.setIconText("Lock")
        self.absent = editing.mark_command(Override.ABSENT, "&Absent", "account-off-outline")
        entries = [give, take, lift_menu(editing), swap, None, self.lock, self.absent]
        self.menu = fill(QMenu("&Worker", editing.window), entries)

    def _list_others(self, menu: QMenu) -> None:
        for other in self._editing.problem.worker_named:
            if other != self._editing.who:
                menu.addAction(literal(other), partial(self._swap_with, other))

    def _swap_with(self, other: str) -> None:
        self._editing.send(lambda editor: editor.swap_days(self._editing.who, other))

    def _is(self, role: Role) -> bool:
        line = timeline_of(self._editing.desk.plan, self._editing.who)
        return bool(self._editing.has_worker() and line and line.role is role)
