"""What the dispatcher can do to the selected task, by menu, key or drag."""

from collections.abc import Callable
from functools import partial

from PySide6.QtWidgets import QComboBox, QFormLayout, QMenu, QWidget

from engine.model.words import DAY
from engine.planners.haul.problem import HaulProblem
from engine.planners.haul.tasks import Change, Task
from gui.charts.drag import SlotsByRow
from gui.charts.scene import Slot
from gui.commands import Commands, fill
from gui.desk import Desk
from gui.panels.move_dialog import MoveDialog
from gui.planners.haul.edits import HaulEdits, is_pinned
from gui.planners.haul.presenter import HaulPresenter
from gui.widgets.clock_edit import ClockEdit
from gui.widgets.dialog import Dialog
from gui.widgets.plain import label


class TaskCommands:
    def __init__(
        self,
        window: QWidget,
        desk: Desk[HaulProblem],
        presenter: HaulPresenter,
        commands: Commands,
        row: Callable[[], str],
    ) -> None:
        """`row` says on whose row the task was selected."""
        self._window, self._desk, self._presenter, self._row = window, desk, presenter, row
        add = partial(commands.add, when=self._can(lambda task: True))
        self.move = add(
            "&Move to…", self._move, "swap-vertical", "Ctrl+M", tip="Give this task to another driver"
        )
        self.pin = add(
            "&Pin to this driver and time",
            lambda: self._edit(HaulEdits.toggle_pin, self.task, row()),
            "pin-outline",
            "Ctrl+K",
            ticked=lambda: bool(self.task and is_pinned(desk.state.overrides, self.task)),
        )
        retime = add("Start at another &time…", self._retime, "clock-outline", "Ctrl+Shift+T")
        add_mate = commands.add(
            "Add a &second driver…", self._add_mate, "account-plus-outline", when=self._can(self._has_room)
        )
        drop_mate = commands.add(
            "&Remove the second driver",
            self._drop_mate,
            "account-minus-outline",
            when=self._can(lambda task: len(task.crew) > 1),
        )
        self.take_off = commands.add(
            "Take the load &off the plan",
            lambda: self.unplan(self.task.load if self.task else ""),
            "calendar-remove",
            "Ctrl+U",
            when=self._can(lambda task: bool(task.load)),
        )
        self.lock = commands.add(
            "&Lock",
            lambda: self._edit(HaulEdits.toggle_lock, desk.selection.who),
            "lock-outline",
            "Ctrl+L",
            tip="Planning keeps this driver's or truck's tasks and their times",
            when=lambda: bool(desk.selection.who) and desk.can_edit_plan() and desk.has_plan(),
            ticked=lambda: desk.selection.who in desk.state.overrides.locked,
        )
        entries = [self.move, retime, add_mate, drop_mate, None, self.pin, self.lock, None, self.take_off]
        self.menu = fill(QMenu("T&ask", window), entries)

    @property
    def task(self) -> Task | None:
        selection = self._desk.selection
        return self._named(selection.grip or selection.job)

    def slots(self, held: str) -> SlotsByRow | list[Slot]:
        """Where there are none, the status bar says why."""
        if not self._desk.can_edit_plan():
            faulty = self._desk.document.faulty
            self._desk.said.emit("Fix the faults in the tables first." if faulty else "Ridealong is busy.")
        elif task := self._named(held):
            return self._edits.slots(task, self._row())
        else:
            self._desk.said.emit(f"{held} has no truck yet. Press Plan to look for one.")
        return []

    def slot_at(self, held: str, who: str, start: float) -> Slot | None:
        task = self._named(held)
        return self._edits.slot(task, self._row(), who, start) if task else None

    def drop(self, slot: Slot | None) -> None:
        if slot:
            self._edit(HaulEdits.make, slot.move)

    def unplan(self, held: str) -> None:
        if (task := self._named(held)) and task.load:
            self._edit(HaulEdits.take_off, task.load)

    @property
    def _edits(self) -> HaulEdits:
        return HaulEdits(self._desk.document, self._presenter)

    def _edit(self, edit: Callable[..., None], *arguments: object) -> None:
        self._desk.change(partial(edit, self._edits, *arguments))

    def _named(self, name: str) -> Task | None:
        """A load's name stands for its pickup."""
        problem = self._desk.problem
        tasks = self._presenter.tasks(problem, self._desk.plan) if problem and name else {}
        return tasks.get(name) or tasks.get(f"{name} pickup")

    def _can(self, applies_to: Callable[[Task], bool]) -> Callable[[], bool]:
        return lambda: self._desk.can_edit_plan() and self.task is not None and applies_to(self.task)

    def _has_room(self, task: Task) -> bool:
        return self._desk.problem is not None and len(task.crew) < self._desk.problem.settings.max_crew

    def _move(self) -> None:
        if task := self.task:
            slots = self._edits.slots(task, self._row())
            self._choose(task, [slots[who][0] for who in slots if who not in (task.truck, *task.crew)])

    def _add_mate(self) -> None:
        if task := self.task:
            self._choose(task, self._edits.mates(task))

    def _drop_mate(self) -> None:
        if task := self.task:
            leaves = self._row() if self._row() in task.crew else task.crew[-1]
            crew = tuple(driver for driver in task.crew if driver != leaves)
            self._edit(HaulEdits.make, Change(task.name, crew, task.start))

    def _choose(self, task: Task, slots: list[Slot]) -> None:
        assert self._desk.problem
        self.drop(MoveDialog(self._window, task.name, slots, self._desk.problem.when).choose())

    def _retime(self) -> None:
        problem, task = self._desk.problem, self.task
        assert problem and task
        dialog, days, time = Dialog(self._window, f"Start {task.name} at…", "Move"), QComboBox(), ClockEdit()
        days.addItems([problem.day_name(day) for day in range(problem.settings.days)])
        days.setCurrentIndex(min(max(task.start // DAY, 0), days.count() - 1))
        time.setValue(task.start % DAY)
        verdict, form = label(), QFormLayout()
        verdict.setWordWrap(True)
        verdict.setMinimumSize(360, 4 * verdict.fontMetrics().height())
        form.addRow("&Day", days)
        form.addRow("&Time", time)
        dialog.body.addLayout(form)
        dialog.body.addWidget(verdict)

        def slot() -> Slot | None:
            return self._edits.slot(task, "", task.truck, days.currentIndex() * DAY + time.value())

        def recheck() -> None:
            if found := slot():
                verdict.setText(found.cause or f"No rule is broken: {found.price or 'no change'}.")

        days.currentIndexChanged.connect(recheck)
        time.valueChanged.connect(recheck)
        if dialog.exec():
            time.interpretText()
            self.drop(slot())
