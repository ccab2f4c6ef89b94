"""Slow work, off the window's thread."""

from collections.abc import Callable
from typing import Any

from PySide6.QtCore import QObject, QProcess, QThread, QTimer, Signal

from engine.model.plan import Plan
from engine.planners.contract import Planner
from engine.search.watcher import Watcher

Work = Callable[[Watcher], Any]


class WorkThread(QThread):
    """Keeps only the latest plan and progress, so that a fast search cannot flood the window."""

    def __init__(self, work: Work, parent: QObject) -> None:
        super().__init__(parent)
        self.watcher = Watcher(self._keep_plan, self._keep_progress)
        self.plan: Plan | None = None
        self.progress = 0.0, ""
        self.result: Any = None
        self.error: Exception | None = None
        self._work = work

    def run(self) -> None:
        try:
            self.result = self._work(self.watcher)
        except Exception as error:
            self.error = error

    def finish(self) -> None:
        """Stops the work and waits for it."""
        self.watcher.stop.set()
        self.wait()

    def _keep_plan(self, plan: Plan) -> None:
        self.plan = plan

    def _keep_progress(self, share: float, activity: str) -> None:
        self.progress = share, activity


class Errand(QObject):
    """Quiet work that nobody waits for. Asked again while it runs, it goes on to the latest request."""

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._running: tuple[WorkThread, Callable[[Any], None]] | None = None
        self._next: tuple[Work, Callable[[Any], None]] | None = None
        self._closed = False

    def run(self, work: Work, then: Callable[[Any], None]) -> None:
        if self._running:
            self._next = work, then
        elif not self._closed:
            thread = WorkThread(work, self)
            self._running = thread, then
            thread.finished.connect(self._finished)
            thread.start()

    def close(self) -> None:
        self._closed = True
        if self._running:
            self._running[0].finish()

    def _finished(self) -> None:
        if self._closed or not self._running:
            return
        (thread, then), waiting = self._running, self._next
        self._running = self._next = None
        thread.wait()
        thread.deleteLater()
        if waiting:
            self.run(*waiting)
        if thread.error:
            raise thread.error
        if not waiting:
            then(thread.result)


class Kernels(QObject):
    """Loads one compiled planner. Compiling holds the GIL, so the one time it is needed a child does it."""

    changed = Signal()

    def __init__(self, planner: Planner[Any], parent: QObject) -> None:
        super().__init__(parent)
        self._planner = planner
        self.ready = False
        self.compiling = False
        self._compiler = QProcess(self)
        self._compiler.finished.connect(self._load)
        self._compiler.errorOccurred.connect(self._load)
        self._loader = WorkThread(lambda _: planner.load(), self)
        self._loader.finished.connect(self._loaded)
        self._asked = self._closed = False

    @property
    def failed(self) -> bool:
        return self._loader.error is not None

    def prepare(self) -> None:
        """Starts once the window has been drawn."""
        if not self._asked:
            self._asked = True
            QTimer.singleShot(0, self, self._prepare)

    def close(self) -> None:
        self._closed = True
        self._compiler.kill()
        self._compiler.waitForFinished()
        self._loader.wait()

    def _prepare(self) -> None:
        if self._closed or self._planner.is_compiled:
            self._load()
            return
        self.compiling = True
        program, *arguments = self._planner.compile_command()
        self._compiler.start(program, arguments)
        self.changed.emit()

    def _load(self) -> None:
        """Also after a child that failed: loading then compiles here, slowly but surely."""
        if not self._closed:
            self._loader.start()

    def _loaded(self) -> None:
        if self._closed:
            return
        self.ready, self.compiling = not self._loader.error, False
        self.changed.emit()
        if self._loader.error:
            raise self._loader.error
