"""What the dispatcher can do to the selected job."""

from collections.abc import Callable, Collection
from functools import partial

from PySide6.QtWidgets import QMenu, QSpinBox

from engine.model.overrides import Overrides
from gui.commands import Commands, fill
from gui.panels.move_dialog import MoveDialog
from gui.planners.day.editor import Editor
from gui.planners.day.edits import DayEdits, visits
from gui.planners.day.lift_menu import lift_menu
from gui.widgets.clock_edit import ClockEdit, ask_minutes


class JobCommands:
    def __init__(self, editor: Editor, commands: Commands) -> None:
        self._editor, self._desk = editor, editor.desk
        any_job, planned = (
            partial(commands.add, when=self._is_chosen),
            partial(commands.add, when=self._is_planned),
        )
        on, among = self._on_job, self._is_among
        self.move = any_job(
            "&Move to…", self._move, "swap-vertical", "Ctrl+M", tip="List where this job could go"
        )
        self.unplan = planned("Take &off the plan", on(DayEdits.unplan), "calendar-remove", "Ctrl+U")
        switch = planned("&Walk or drive there", on(DayEdits.switch_leg), "walk", "Ctrl+G")
        has_worker, has_time = among(lambda o: o.pinned_workers), among(lambda o: o.pinned_times)
        self.pin = commands.add(
            "&Pin to this worker",
            self._pin_worker,
            "pin-outline",
            "Ctrl+K",
            when=lambda: self._is_planned() or (self._is_chosen() and has_worker()),
            ticked=has_worker,
        )
        pin_time = any_job(
            "Pin to a &time…", self._pin_time, "clock-outline", "Ctrl+Shift+K", ticked=has_time
        )
        self.marks = [
            planned("&Done", on(DayEdits.toggle_done), "check", "Ctrl+D", ticked=among(lambda o: o.done)),
            planned("Running &late…", self._set_late, "run", ticked=among(lambda o: o.running_late)),
            any_job(
                "&Cancelled", on(DayEdits.toggle_cancelled), "cancel", ticked=among(lambda o: o.cancelled)
            ),
        ]
        moves = [self.move, self.unplan, switch]
        entries = [*moves, lift_menu(editor, commands), None, self.pin, pin_time, None, *self.marks]
        self.menu = fill(QMenu("&Job", editor.window), entries)

    @property
    def _job(self) -> str:
        return self._desk.selection.job

    def _on_job(self, edit: Callable[[DayEdits, str], None]) -> Callable[[], None]:
        return lambda: self._editor.apply(edit, self._job)

    def _is_among(self, jobs_of: Callable[[Overrides], Collection[str]]) -> Callable[[], bool]:
        return lambda: self._job in jobs_of(self._desk.state.overrides)

    def _is_chosen(self) -> bool:
        problem = self._desk.problem
        return bool(problem and self._desk.can_edit_plan() and self._job in problem.job_named)

    def _is_planned(self) -> bool:
        return self._is_chosen() and bool(visits(self._desk.plan, self._job))

    def _move(self) -> None:
        slots = self._editor.slots(self._job)
        if slots and (slot := MoveDialog(self._editor.window, self._job, slots).choose()):
            self._editor.apply(DayEdits.move, slot.move)

    def _pin_worker(self) -> None:
        if self._job in self._desk.state.overrides.pinned_workers:
            self._editor.apply(DayEdits.pin_worker, self._job, None)
        else:
            line, _ = visits(self._desk.plan, self._job)[0]
            self._editor.apply(DayEdits.pin_worker, self._job, line.driver or line.who)

    def _pin_time(self) -> None:
        job, editor = self._job, self._editor
        start = next((step.start for _, step in visits(self._desk.plan, job)), 9 * 60)
        if job in self._desk.state.overrides.pinned_times:
            editor.apply(DayEdits.pin_time, job, None)
        elif (
            time := ask_minutes(editor.window, f"Pin {job}", "It starts at", ClockEdit(), start)
        ) is not None:
            # The box shows whole minutes; left as it is, it means the planned start exactly.
            editor.apply(DayEdits.pin_time, job, start if time == round(start) else time)

    def _set_late(self) -> None:
        job, box = self._job, QSpinBox(maximum=720, singleStep=5, suffix=" min")
        usual = self._desk.state.overrides.running_late.get(job, 15)
        minutes = ask_minutes(self._editor.window, f"{job} is running late", "Late by", box, usual)
        if minutes is not None:
            self._editor.apply(DayEdits.set_late, job, minutes)
