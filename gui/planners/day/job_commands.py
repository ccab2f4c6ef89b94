"""What the dispatcher can do to the selected job."""

from PySide6.QtWidgets import QMenu

from engine.model.lookups import visits
from engine.model.overrides import Override
from gui.commands import fill
from gui.planners.day.editing import DayEditing
from gui.planners.day.lift_menu import lift_menu
from gui.widgets.clock_edit import ClockEdit, ask_minutes


class JobCommands:
    def __init__(self, editing: DayEditing) -> None:
        self._editing = editing
        add, is_planned = editing.commands.add, editing.has_planned_job
        self.move = editing.move_command("List where this job could go")
        unplan = editing.unplan_command("Take &off the plan")
        switch_leg = editing.sending(lambda editor: editor.switch_leg(editing.job))
        switch = add("&Walk or drive there", switch_leg, "walk", "Ctrl+G", when=is_planned)
        self.pin = editing.pin_command("&Pin to this worker", Override.PINNED_WORKER, when=is_planned)
        pin_time = add(
            "Pin to a &time…",
            self._pin_time,
            "clock-outline",
            "Ctrl+Shift+K",
            when=editing.has_job,
            ticked=lambda: editing.job in editing.overrides.pinned_times,
        )
        late = add(
            "Running &late…",
            self._set_late,
            "run",
            when=is_planned,
            ticked=lambda: editing.job in editing.overrides.running_late,
        )
        done = editing.mark_command(Override.DONE, "&Done", "check", "Ctrl+D", when=is_planned)
        self.marks = [done, late, editing.mark_command(Override.CANCELLED, "&Cancelled", "cancel")]
        entries = [self.move, unplan, switch, lift_menu(editing), None, self.pin, pin_time, None]
        self.menu = fill(QMenu("&Job", editing.window), [*entries, *self.marks])

    def _pin_time(self) -> None:
        editing, job = self._editing, self._editing.job
        if job in editing.overrides.pinned_times:
            editing.send(lambda editor: editor.pin_time(job, None))
            return
        start = next((step.start for _, step in visits(editing.desk.plan, job)), 9 * 60)
        time = ask_minutes(editing.window, f"Pin {job}", "It starts at", ClockEdit(), start)
        if time is not None:
            # The box shows whole minutes; left as it is, it means the planned start exactly.
            editing.send(lambda editor: editor.pin_time(job, start if time == round(start) else time))

    def _set_late(self) -> None:
        editing, job = self._editing, self._editing.job
        minutes = editing.ask_how_late(job, editing.overrides.running_late.get(job, 15))
        if minutes is not None:
            editing.send(lambda editor: editor.set_late(job, minutes))
