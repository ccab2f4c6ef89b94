"""From the chosen files to tables."""

from collections.abc import Iterable
from concurrent.futures import Future, ThreadPoolExecutor, wait
from functools import partial
from pathlib import Path

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QProgressDialog, QWidget

from gui.panels.import_dialog.dialog import ImportDialog
from gui.panels.import_dialog.keeping import remember_layouts
from gui.panels.import_dialog.review import Review
from gui.widgets.file_dialogs import try_writing
from gui.widgets.plain import tell
from importers.findings import InputError
from importers.reading import map_sheets
from importers.tables import Day

_UNNOTICED = 0.2  # seconds
_POLL_MS = 30


def open_files(parent: QWidget, paths: Iterable[Path], always_ask: bool = False) -> tuple[Day, ...] | None:
    """The days in the files, earliest first. None if the user cancels, or has been told what is wrong."""
    try:
        review = _read(parent, list(paths))
    except InputError as error:
        tell(parent, "Cannot open", str(error))
        return None
    if not review:
        return None
    if always_ask or review.needs_the_user:
        dialog = ImportDialog(parent, review)
        if not dialog.exec():
            return None
        as_in_the_files, review = review.mapping.sheets, dialog.review
        if dialog.remember.isChecked():
            write = partial(remember_layouts, as_in_the_files, review.mapping.layouts)
            try_writing(parent, "The columns cannot be remembered", write)
    return review.days


def _read(parent: QWidget, paths: list[Path]) -> Review | None:
    """Reading cannot be interrupted, so after Cancel it runs out unheeded."""
    reader = ThreadPoolExecutor(1)
    reading = reader.submit(lambda: Review.of(map_sheets(paths, with_kept=True)))
    reader.shutdown(wait=False)
    wait([reading], _UNNOTICED)
    return reading.result() if reading.done() or _show_progress(parent, reading) else None


def _show_progress(parent: QWidget, reading: Future[Review]) -> bool:
    progress = QProgressDialog("Reading the tables…", "Cancel", 0, 0, parent)
    progress.setWindowTitle("Open")
    progress.canceled.connect(progress.reject)
    timer = QTimer(progress, interval=_POLL_MS)
    timer.timeout.connect(lambda: progress.accept() if reading.done() else None)
    timer.start()
    finished = bool(progress.exec())
    timer.stop()
    progress.deleteLater()
    return finished
