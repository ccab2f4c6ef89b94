"""Waits for slow work whose result the caller needs at once, while the window stays alive."""

from collections.abc import Callable
from typing import TypeVar, cast

from PySide6.QtCore import QEventLoop, Qt, QTimer
from PySide6.QtWidgets import QProgressDialog, QWidget

from engine.search.watcher import Stopped, Watcher
from gui.background import WorkThread
from gui.widgets.plain import label

_Result = TypeVar("_Result")

_UNSEEN = 400  # ms before the progress shows


def wait_for(window: QWidget, work: Callable[[Watcher], _Result], stoppable: bool = True) -> _Result:
    """Raises what the work raises, or Stopped."""
    dialog = QProgressDialog("", "Stop", 0, 100, window)
    dialog.setWindowTitle("One moment")
    dialog.setMinimumWidth(380)
    dialog.setLabel(label())
    dialog.setWindowModality(Qt.WindowModality.WindowModal)
    dialog.reset()  # it would show itself after a time of its own
    thread, loop = WorkThread(work, dialog), QEventLoop()
    thread.finished.connect(loop.quit)
    if stoppable:
        dialog.canceled.connect(thread.watcher.stop.set)
    else:
        dialog.setCancelButton(None)
        dialog.canceled.connect(dialog.show, Qt.ConnectionType.QueuedConnection)  # Esc would free the window
    ticks = QTimer(dialog, interval=100)
    ticks.timeout.connect(lambda: _show_progress(dialog, *thread.progress))
    thread.start()
    QTimer.singleShot(_UNSEEN, loop, loop.quit)
    loop.exec(QEventLoop.ProcessEventsFlag.ExcludeUserInputEvents)
    if not thread.isFinished():
        ticks.start()
        dialog.show()
        loop.exec()
    stopped = thread.watcher.stop.is_set()
    thread.finish()
    ticks.stop()
    dialog.blockSignals(True)
    dialog.hide()
    dialog.deleteLater()
    if stopped or thread.error:
        raise thread.error or Stopped
    return cast(_Result, thread.result)


def _show_progress(dialog: QProgressDialog, share: float, activity: str) -> None:
    if not dialog.wasCanceled():
        dialog.setLabelText(f"{activity or 'Working'}…")
        dialog.setMaximum(100 if share else 0)
        dialog.setValue(min(round(100 * share), 99))
