"""The Gantt chart by keyboard: walking the jobs, and moving one."""

from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QKeyEvent

from engine.model.plan import WORK, Step
from engine.planners.editor import Slot
from gui.charts.drag import TIME_STEP
from gui.charts.gantt.canvas import Canvas
from gui.charts.scene import Row

_ALONG: dict[int, int] = {
    Qt.Key.Key_Left: -1,
    Qt.Key.Key_Right: 1,
    Qt.Key.Key_Home: -(10**6),
    Qt.Key.Key_End: 10**6,
}
_DOWN: dict[int, int] = {Qt.Key.Key_Up: -1, Qt.Key.Key_Down: 1}
_CURSOR_STEP = 5  # minutes


class Keys:
    def __init__(self, canvas: Canvas) -> None:
        self.canvas, self.selection, self.drag = canvas, canvas.selection, canvas.drag
        self.who = ""  # the row last visited, which tells the rows of a team's job apart
        self.step: Step | None = None  # the same for the steps of one job

    def press(self, event: QKeyEvent) -> bool:
        """True if the key meant something here."""
        along, down = _ALONG.get(event.key(), 0), _DOWN.get(event.key(), 0)
        if self.drag.job and event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self.drag.drop()
        elif not (along or down) or not self.canvas.scene.rows:
            return False
        elif self.drag.slot and self.drag.sets_times and abs(along) == 1:
            minutes = 60 if event.modifiers() & Qt.KeyboardModifier.ShiftModifier else TIME_STEP
            slot = self.drag.slot
            self._hover(self.drag.slot_at(slot.who, slot.start + along * minutes) or slot)
        elif self.drag.slot:
            self._next_slot(self.drag.slot, along, down)
        elif event.modifiers() & Qt.KeyboardModifier.ShiftModifier:
            self._move_cursor(along)
        else:
            self._next_job(along, down)
        return True

    def lift(self, job: str) -> None:
        """Starts on the best slot."""
        if job and self.drag.lift(job):
            slots = [slot for row in self.canvas.scene.rows for slot in self.drag.slots.get(row.who, ())]
            if slots:
                self._hover(min(slots, key=Slot.rank))

    def current_row(self) -> Row | None:
        rows = [visit.row for visit in self.canvas.scene.visits.get(self.selection.job, ())]
        rows.sort(key=lambda row: row.who != self.who)
        return rows[0] if rows else self.canvas.scene.row(self.selection.who)

    def current_step(self, row: Row) -> Step | None:
        job, grip = self.selection.job, self.selection.grip
        steps = [step for step in self._steps(row) if step.job == job and (job or grip)]
        return self.step if self.step in steps else next(iter(steps), None)

    def select(self, row: Row | None, step: Step | None) -> None:
        scene = self.canvas.scene
        self.who, self.step = row.who if row else "", step
        self.drag.origin = self.who
        grip = scene.held_by(row, step) if row and step and scene.grip else ""
        if step and step.job:
            self.selection.select_job(step.job, grip)
        else:
            self.selection.select_worker(self.who, grip)

    def _next_job(self, along: int, down: int) -> None:
        """A row's name counts as the stop before its first."""
        scene, row = self.canvas.scene, self.current_row()
        if row is None:
            self.selection.select_worker(scene.rows[0].who)
            return
        stop = self.current_step(row)
        if down:
            row = scene.rows[_within(scene.row_number[row.who] + down, len(scene.rows))]
            if stop:
                time = stop.start
                stop = min(self._steps(row), key=lambda step: abs(step.start - time), default=None)
        else:
            stops = [None, *self._steps(row)]
            stop = stops[_within(stops.index(stop) + along, len(stops))]
        self.select(row, stop)
        self.canvas.reveal(row, (stop.start, stop.end) if stop else None)

    def _steps(self, row: Row) -> list[Step]:
        return [step for step in row.steps if step.do in WORK or self.canvas.scene.held_by(row, step)]

    def _next_slot(self, slot: Slot, along: int, down: int) -> None:
        rows = [row for row in self.canvas.scene.rows if row.who in self.drag.slots]
        now = next((number for number, row in enumerate(rows) if row.who == slot.who), 0)
        row = rows[_within(now + down, len(rows))]
        slots = [marker.slot for marker in self.canvas.markers(row)]
        if down:
            self._hover(min(slots, key=lambda other: (not other.legal, abs(other.start - slot.start))))
        else:
            self._hover(slots[_within((slots.index(slot) if slot in slots else 0) + along, len(slots))])

    def _hover(self, slot: Slot) -> None:
        canvas = self.canvas
        if row := canvas.scene.row(slot.who):
            canvas.reveal(row, row.gap(slot))
            marked = (marker.box.center() for marker in canvas.markers(row) if marker.slot is slot)
            point = next(marked, QPointF(canvas.where.x(slot.start), canvas.where.y(row)))
            self.drag.hover(slot, canvas.viewport().mapToGlobal(point.toPoint()), canvas)

    def _move_cursor(self, along: int) -> None:
        first, last = self.canvas.scene.busy or self.canvas.span
        time = first if self.selection.time is None else self.selection.time + along * _CURSOR_STEP
        self.selection.set_time(max(first, min(time, last)))


def _within(index: int, count: int) -> int:
    return max(0, min(index, count - 1))
