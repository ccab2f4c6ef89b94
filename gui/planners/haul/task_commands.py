"""What the dispatcher can do to the selected task, by menu, key or drag."""

from collections.abc import Callable, Container, Sequence
from typing import TYPE_CHECKING

from PySide6.QtWidgets import QComboBox, QFormLayout, QMenu, QWidget

from engine.model.overrides import Override
from engine.model.words import DAY
from engine.planners.editor import Slot
from engine.planners.haul.problem import HaulProblem
from engine.planners.haul.tasks import Task, task_named
from gui.charts.drag import SlotsByRow
from gui.commands import Commands, fill
from gui.desk import Desk
from gui.panels.move_dialog import MoveDialog
from gui.planners.editing import Editing
from gui.planners.haul.presenter import HaulPresenter
from gui.widgets.clock_edit import ClockEdit
from gui.widgets.dialog import Dialog
from gui.widgets.plain import label

if TYPE_CHECKING:  # it loads numba
    from engine.planners.haul.editor import HaulEditor  # noqa: F401


class TaskCommands(Editing[HaulProblem, "HaulEditor"]):
    def __init__(
        self,
        window: QWidget,
        desk: Desk[HaulProblem],
        presenter: HaulPresenter,
        commands: Commands,
        row: Callable[[], str],
    ) -> None:
        """`row` says on whose row the task was selected."""
        super().__init__(window, desk, commands)
        self._presenter, self._row = presenter, row
        self.move_to = self.move_command("Give this task to another driver")
        pins = Override.PINNED_WORKER, Override.PINNED_TIME
        self.pin_task = self.pin_command("&Pin to this driver and time", *pins, when=self.has_job)
        retime = commands.add(
            "Start at another &time…", self._retime, "clock-outline", "Ctrl+Shift+T", when=self.has_job
        )
        add_mate = commands.add(
            "Add a &second driver…", self._add_mate, "account-plus-outline", when=self._can(self._has_room)
        )
        drop_mate = commands.add(
            "&Remove the second driver",
            self._drop_mate,
            "account-minus-outline",
            when=self._can(lambda task: len(task.crew) > 1),
        )
        has_load = self._can(lambda task: bool(task.load))
        take_off = self.unplan_command("Take the load &off the plan", when=has_load)
        tip = "Planning keeps this driver's or truck's tasks and their times"
        self.lock = self.lock_command("&Lock", tip)
        entries = [self.move_to, retime, add_mate, drop_mate, None, self.pin_task, self.lock, None, take_off]
        self.menu = fill(QMenu("T&ask", window), entries)

    @property
    def task(self) -> Task | None:
        return task_named(self.jobs(), self.desk.selection.grip or self.desk.selection.job)

    @property
    def job(self) -> str:
        return self.task.name if self.task else ""

    def jobs(self) -> dict[str, Task]:
        return self._presenter.tasks(self.problem, self.desk.plan) if self.desk.problem else {}

    def workers(self) -> Container[str]:
        return {*self.problem.drivers, *self.problem.trucks} if self.desk.plan else ()

    def slots_by_row(self, held: str) -> SlotsByRow | list[Slot]:
        """On its own truck's row and every driver's. Where there are none, the status bar says why."""
        if not self.may_edit():
            return []
        editor, row = self.editor, self._row()
        if not (task := task_named(self.jobs(), held)):
            self.desk.said.emit(editor.hindrance(held))
            return []
        rows = task.truck, *self.problem.drivers
        return SlotsByRow(rows, lambda who: [editor.slot_at(held, who, task.start, row)])

    def slot_at(self, held: str, who: str, start: float) -> Slot | None:
        """None on another truck's row."""
        task = task_named(self.jobs(), held)
        if task and (who == task.truck or who in self.problem.drivers):
            return self.editor.slot_at(held, who, start, self._row())
        return None

    def unplan(self, job: str) -> None:
        if (task := task_named(self.jobs(), job)) and task.load:
            super().unplan(job)

    def pin(self) -> None:
        self.send(lambda editor: editor.pin(self.job, self._row()))

    def choose_slot(self) -> None:
        self._choose(self.editor.slots(self.job, self._row()))

    def _can(self, applies_to: Callable[[Task], bool]) -> Callable[[], bool]:
        return lambda: self.desk.can_edit_plan() and self.task is not None and applies_to(self.task)

    def _has_room(self, task: Task) -> bool:
        return len(task.crew) < self.problem.settings.max_crew

    def _add_mate(self) -> None:
        self._choose(self.editor.mates(self.job))

    def _drop_mate(self) -> None:
        self.send(lambda editor: editor.drop_mate(self.job, self._row()))

    def _choose(self, slots: Sequence[Slot]) -> None:
        self.move(MoveDialog(self.window, self.job, slots, self.problem.when).choose())

    def _retime(self) -> None:
        problem, task = self.problem, self.task
        assert task
        dialog, days, time = Dialog(self.window, f"Start {task.name} at…", "Move"), QComboBox(), ClockEdit()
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

        def slot() -> Slot:
            return self.editor.slot_at(task.name, task.truck, days.currentIndex() * DAY + time.value())

        def recheck() -> None:
            found = slot()
            verdict.setText(found.cause or f"No rule is broken: {found.price or 'no change'}.")

        days.currentIndexChanged.connect(recheck)
        time.valueChanged.connect(recheck)
        if dialog.exec():
            time.interpretText()
            self.move(slot())
