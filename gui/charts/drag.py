"""Holding a job and dropping it, across widgets.

It tracks the mouse itself. A QDrag would block in the system's own loop, where Esc, the
wheel and the hint beside the pointer behave differently on every platform.
"""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import cache

from PySide6.QtCore import QCoreApplication, QEvent, QObject, QPoint, Qt, Signal
from PySide6.QtGui import QKeyEvent, QMouseEvent
from PySide6.QtWidgets import QApplication, QWidget

from engine.model.words import clock
from engine.planners.editor import Slot
from gui.charts import tips
from gui.charts.grouping import grouped
from gui.widgets.hint import Hint

TIME_STEP = 15  # minutes


class SlotsByRow(Mapping[str, Sequence[Slot]]):
    """Each row's are worked out when it is first looked at: a large fleet has too many to wait for."""

    def __init__(self, rows: Iterable[str], find: Callable[[str], Sequence[Slot]]) -> None:
        self._rows, self._find = dict.fromkeys(rows), cache(find)

    def __getitem__(self, who: str) -> Sequence[Slot]:
        if who not in self:
            raise KeyError(who)
        return self._find(who)

    def __contains__(self, who: object) -> bool:
        return who in self._rows

    def __iter__(self) -> Iterator[str]:
        return iter(self._rows)

    def __len__(self) -> int:
        return len(self._rows)


FindSlots = Callable[[str], Sequence[Slot] | SlotsByRow]
SlotAt = Callable[[str, str, float], Slot | None]  # what is held, whose row, and when


class JobDrag(QObject):
    dropped = Signal(object)  # the slot
    unplanned = Signal(str)  # the job
    changed = Signal()  # a job was lifted or let go
    hovered = Signal()  # the pointer moved

    def __init__(
        self, find_slots: FindSlots, parent: QObject | None = None, slot_at: SlotAt | None = None
    ) -> None:
        """With `slot_at`, what is held may also be dropped at a time of the dispatcher's choice."""
        super().__init__(parent)
        self.clock: Callable[[float], str] = clock
        self._slot_at = slot_at
        self._timed: dict[tuple[str, float], Slot | None] = {}
        self.job = ""
        self.origin = ""  # whose row it was taken from, if from one
        self.slots: Mapping[str, Sequence[Slot]] = {}  # by worker
        self.slot: Slot | None = None  # where the job would go if dropped now
        self.bin: QWidget | None = None  # the bin that it is over
        self.pointer: QPoint | None = None  # on the screen; None when the keyboard holds the job
        self.find_slots = find_slots
        self._sources: dict[QObject, Callable[[QPoint], str]] = {}
        self._targets: dict[QWidget, Callable[[QPoint], Slot | None]] = {}
        self._bins: list[QWidget] = []
        self._pressed: tuple[str, QPoint] | None = None
        self._source: QWidget | None = None
        self._hint = Hint()
        self._filter = _HeldJobFilter(self)

    def add_source(self, widget: QWidget, job_at: Callable[[QPoint], str]) -> None:
        self._sources[widget] = job_at
        widget.installEventFilter(self)

    def add_target(self, widget: QWidget, slot_at: Callable[[QPoint], Slot | None]) -> None:
        self._targets[widget] = slot_at

    def add_bin(self, widget: QWidget) -> None:
        """A job dropped on it leaves the plan, unless it came from there."""
        self._bins.append(widget)

    def lift(self, job: str) -> bool:
        """False if the job can go nowhere."""
        self.cancel()
        found = self.find_slots(job)
        slots = found if isinstance(found, SlotsByRow) else grouped(found, lambda slot: slot.who)
        if slots:
            self.job, self.slots, self._timed = job, slots, {}
            _application().installEventFilter(self._filter)
            self.changed.emit()
        return bool(slots)

    @property
    def sets_times(self) -> bool:
        return self._slot_at is not None

    def slot_at(self, who: str, start: float) -> Slot | None:
        key = who, TIME_STEP * round(start / TIME_STEP)
        if self._slot_at and key not in self._timed:
            self._timed[key] = self._slot_at(self.job, *key)
        return self._timed.get(key)

    def point_at(self, pointer: QPoint, widget: QWidget) -> None:
        """Hover over whatever lies at this point of the screen."""
        self.pointer = pointer
        bins = (each for each in self._bins if not (self._source and each.isAncestorOf(self._source)))
        self.bin = next((each for each in bins if _covers(each, pointer)), None)
        target = self.bin or next((each for each in self._targets if _covers(each, pointer)), None)
        slot = self._targets[target](target.mapFromGlobal(pointer)) if target and not self.bin else None
        self.hover(slot, pointer, target or widget)

    def hover(self, slot: Slot | None, beside: QPoint, widget: QWidget) -> None:
        self.slot = slot
        self._hint.show(widget, beside, *self._verdict())
        self.hovered.emit()

    def drop(self) -> None:
        job, slot, binned = self.job, self.slot, self.bin is not None
        self.cancel()
        if binned:
            self.unplanned.emit(job)
        elif slot is not None:
            self.dropped.emit(slot)

    def cancel(self) -> None:
        if self.job:
            self.job, self.slots, self.slot, self.bin, self.pointer = "", {}, None, None, None
            _application().removeEventFilter(self._filter)
            self._hint.hide()
            self.changed.emit()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        """Lifts a job once the mouse has pulled it a little way from a source."""
        if not isinstance(event, QMouseEvent) or not isinstance(watched, QWidget):
            return False
        pointer = event.globalPosition().toPoint()
        if event.buttons() != Qt.MouseButton.LeftButton:
            self._pressed = None
        elif event.type() != QEvent.Type.MouseMove:
            job = self._sources[watched](event.position().toPoint())
            self._pressed = (job, pointer) if job else None
        elif self._pressed:
            job, origin = self._pressed
            if (pointer - origin).manhattanLength() >= QApplication.startDragDistance():
                self._pressed, self._source = None, watched
                if self.lift(job):
                    self.point_at(pointer, watched)
            return True
        return False

    def _verdict(self) -> tuple[str, str]:
        if self.bin:
            return tips.card(f"Take {self.job} off the plan"), "warning"
        if self.slot:
            return tips.slot(self.job, self.slot, self.clock), "good" if self.slot.legal else "bad"
        fits = any(slot.legal for slots in self.slots.values() for slot in slots)
        advice = "Drop it on a row or a route" if fits else "It fits nowhere without breaking a rule"
        return tips.card(self.job, [advice, "Esc cancels"]), "muted"


class _HeldJobFilter(QObject):
    """Watches the whole application, but only while a job is held."""

    def __init__(self, drag: JobDrag) -> None:
        super().__init__(drag)
        self._drag = drag

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if not isinstance(watched, QWidget):
            return False
        if isinstance(event, QKeyEvent):
            return self._key(event)
        if isinstance(event, QMouseEvent):
            return self._mouse(watched, event)
        if event.type() == QEvent.Type.WindowDeactivate:
            self._drag.cancel()
        return event.type() == QEvent.Type.ToolTip

    def _key(self, event: QKeyEvent) -> bool:
        if event.type() == QEvent.Type.ShortcutOverride:
            event.accept()  # no shortcut may change the plan under a held job
            return True
        if event.type() == QEvent.Type.KeyPress and event.key() == Qt.Key.Key_Escape:
            self._drag.cancel()
            return True
        return self._drag.pointer is not None

    def _mouse(self, widget: QWidget, event: QMouseEvent) -> bool:
        if event.type() == QEvent.Type.MouseButtonPress:
            self._drag.cancel()
        elif self._drag.pointer is not None:
            self._drag.point_at(event.globalPosition().toPoint(), widget)
            if event.type() != QEvent.Type.MouseButtonRelease:
                return True
            self._drag.drop()  # the source still gets the release, to forget its press
        return False


def _covers(widget: QWidget, pointer: QPoint) -> bool:
    return widget.isVisible() and widget.rect().contains(widget.mapFromGlobal(pointer))


def _application() -> QCoreApplication:
    application = QCoreApplication.instance()
    assert application is not None
    return application
