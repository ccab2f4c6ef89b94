"""Keeps a copy of unsaved work, and finds the copies of windows that were killed."""

import shutil
from pathlib import Path
from time import perf_counter
from uuid import uuid4

from platformdirs import user_data_path
from PySide6.QtCore import QLockFile, QObject, QTimer

from exporters import ExportError
from gui.desk import Desk
from gui.shell.files.saving import has_work_to_lose
from importers.saved import SUFFIX

WRITING_SHARE = 0.05  # of the time, at most


class Autosave(QObject):
    """Each window has a folder and holds a lock beside it. A lock that is free tells of a kill."""

    def __init__(self, desk: Desk, parent: QObject) -> None:
        super().__init__(parent)
        self._desk = desk
        self._folder = user_data_path("ridealong", appauthor=False) / "recovery" / uuid4().hex
        self._lock = _lock_of(self._folder)
        self._copied: object = None
        self._timer = QTimer(self, singleShot=True)
        self._next_write = 0.0
        self._timer.timeout.connect(self.write)
        desk.changed.connect(self._schedule)
        desk.closing.connect(self._close)

    def orphans(self) -> list[Path]:
        """Newest first."""
        copies = self._folder.parent.glob(f"*/[!.]*{SUFFIX}")
        found = [copy for copy in copies if copy.parent != self._folder and _is_free(copy.parent)]
        return sorted(found, key=lambda copy: copy.stat().st_mtime, reverse=True)

    @staticmethod
    def discard(orphan: Path) -> None:
        shutil.rmtree(orphan.parent, ignore_errors=True)

    def write(self) -> bool:
        """Whether the copy is now up to date."""
        days = self._desk.days
        if not has_work_to_lose(days):
            self._remove()
        elif self._copied != days.revision:
            began = perf_counter()
            copy = self._folder / f"{days.title.lstrip('.')}{SUFFIX}"
            try:
                self._folder.mkdir(parents=True, exist_ok=True)
                self._lock.tryLock(0)
                days.write_copy(copy)
                for older in set(self._folder.iterdir()) - {copy}:
                    older.unlink()
            except (OSError, ExportError) as error:
                self._desk.said.emit(f"Your work is not being saved automatically. {error}")
                return False
            self._copied = days.revision
            self._next_write = began + (perf_counter() - began) / WRITING_SHARE
        return True

    def _close(self) -> None:
        self._timer.stop()
        self._remove()
        self._lock.unlock()

    def _schedule(self) -> None:
        if not self._timer.isActive():
            self._timer.start(max(0, round(1000 * (self._next_write - perf_counter()))))

    def _remove(self) -> None:
        self._copied = None
        shutil.rmtree(self._folder, ignore_errors=True)


def _lock_of(folder: Path) -> QLockFile:
    lock = QLockFile(str(folder.with_suffix(".lock")))
    lock.setStaleLockTime(0)  # stale only once its process is gone, however old it is
    return lock


def _is_free(folder: Path) -> bool:
    lock = _lock_of(folder)
    free = lock.tryLock(0)
    lock.unlock()
    return free
