"""Starts the window."""

import gc
import signal
import sys
from collections.abc import Sequence
from pathlib import Path
from types import TracebackType

from pyqtgraph.util.garbage_collector import GarbageCollector
from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QApplication

from gui import theme
from gui.shell.window import MainWindow
from gui.widgets.plain import tell


def run(paths: Sequence[Path]) -> int:
    """Opens the files, or the sample day when there are none. Returns the exit status."""
    app = QApplication.instance() or QApplication(sys.argv[:1])
    assert isinstance(app, QApplication)
    app.setOrganizationName("Ridealong")
    app.setApplicationName("Ridealong")
    theme.apply(app)
    signal.signal(signal.SIGINT, signal.SIG_DFL)  # Qt's loop would swallow Ctrl+C
    sys.excepthook = _report
    # Left to itself, Python may collect a chart's items on the search's thread, which Qt does not survive.
    collector = GarbageCollector(interval=2.0)
    window = MainWindow()
    window.loaded.connect(gc.freeze)  # or each collection goes through all of numba
    window.show()

    def begin() -> None:
        window.opening.offer_recovery()
        if paths:
            window.opening.open_paths(paths)
        else:
            window.opening.open_sample("visits")

    QTimer.singleShot(0, window, begin)
    status = app.exec()
    collector.timer.stop()
    window.shut_down()
    return status


def _report(kind: type[BaseException], error: BaseException, trace: TracebackType | None) -> None:
    """A fault in Ridealong itself must not pass as a click that did nothing."""
    sys.__excepthook__(kind, error, trace)
    if not QApplication.activeModalWidget():
        text = f"That did not work, through a fault in Ridealong. Your work is still open.\n\n{error!r}"
        tell(QApplication.activeWindow(), "Something went wrong", text)
