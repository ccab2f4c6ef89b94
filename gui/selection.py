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
        self.grip = ""  # the part of either that was clicked, where parts can be moved on their own
        self.time: float | None = None  # minutes; None while there is no cursor

    def select_job(self, job: str, grip: str = "") -> None:
        self._select(job, "", grip)

    def select_worker(self, who: str, grip: str = "") -> None:
        self._select("", who, grip)

    def clear(self) -> None:
        self._select("", "")

    def set_time(self, time: float | None) -> None:
        if time != self.time:
            self.time = time
            self.time_changed.emit()

    def _select(self, job: str, who: str, grip: str = "") -> None:
        if (job, who, grip) != (self.job, self.who, self.grip):
            self.job, self.who, self.grip = job, who, grip
            self.changed.emit()
