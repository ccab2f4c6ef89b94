"""What the dispatcher is looking at, shared by every view."""

from PySide6.QtCore import QObject, Signal


class Selection(QObject):
    """One job or one worker (or drone), never both, and the time cursor."""

    changed = Signal()
    time_changed = Signal()

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.job = ""
        self.who = ""
        self.time: float | None = None  # minutes; None while there is no cursor

    def select_job(self, job: str) -> None:
        self._select(job, "")

    def select_worker(self, who: str) -> None:
        self._select("", who)

    def clear(self) -> None:
        self._select("", "")

    def set_time(self, time: float | None) -> None:
        if time != self.time:
            self.time = time
            self.time_changed.emit()

    def _select(self, job: str, who: str) -> None:
        if (job, who) != (self.job, self.who):
            self.job, self.who = job, who
            self.changed.emit()
