"""The main window. It holds the workplace of whichever planner the open workbook is for."""

from collections.abc import Callable
from pathlib import Path

from PySide6.QtCore import QByteArray, QEvent, QSettings, QSize, Qt, QTimer, Signal
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDropEvent
from PySide6.QtWidgets import QMainWindow

from engine.search.budget import Budget
from gui.background import Kernels
from gui.commands import finish_typing
from gui.desk import Desk
from gui.document.days import Days
from gui.icons import logo, recolour
from gui.planners.registry import parts_for
from gui.shell.menus import Menus
from gui.shell.opening import Opening
from gui.shell.style import style_sheet
from gui.shell.workplace import Workplace
from gui.widgets.boxes import FLUSH, as_widget, vbox
from gui.widgets.notices import Notices

_ROOMY = QSize(1600, 940)


class MainWindow(QMainWindow):
    loaded = Signal()  # a planner's code

    def __init__(self, budget: Budget = Budget()) -> None:
        super().__init__()
        self.setWindowIcon(logo())
        self.setAcceptDrops(True)
        self._budget = budget
        self._kernels: dict[str, Kernels] = {}
        self._restyle()
        self.notices = Notices()
        self.opening = Opening(self, self.notices, lambda: self.place, self.show_days)
        self._column = vbox(self.notices, margins=FLUSH, spacing=0)
        self.setCentralWidget(as_widget(self._column))
        self._restore_size()
        self._install(self._workplace_for("day"))

    @property
    def desk(self) -> Desk:
        return self.place.desk

    def show_days(self, kind: str, make: Callable[[Workplace], Days]) -> None:
        """If they cannot be made, whatever is open stays."""
        place = self.place if kind == self.desk.presenter.kind else self._workplace_for(kind)
        try:
            days = make(place)
        except BaseException:
            if place is not self.place:
                place.retire()
            raise
        if place is not self.place:
            self._remove_workplace()
            self._install(place)
        place.desk.open(days)

    def shut_down(self) -> None:
        """Ends every thread and child process."""
        self.desk.close()
        for kernels in self._kernels.values():
            kernels.close()

    def closeEvent(self, event: QCloseEvent) -> None:
        finish_typing()
        if not self.place.saving.may_discard():
            event.ignore()
            return
        QSettings().setValue("layout/window", self.saveGeometry())
        self.place.workspace.save_layout()
        self.hide()
        self.shut_down()

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.PaletteChange:
            QTimer.singleShot(0, self, self._restyle)
        super().changeEvent(event)

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        if _dropped_files(event):
            event.acceptProposedAction()

    def dropEvent(self, event: QDropEvent) -> None:
        paths = _dropped_files(event)
        event.acceptProposedAction()
        # Later, so that a dialog does not hold up the program that the files came from.
        QTimer.singleShot(0, self, lambda: self.opening.open_paths(paths))

    def _workplace_for(self, kind: str) -> Workplace:
        presenter, tools = parts_for(kind, self._budget)
        if kind not in self._kernels:
            self._kernels[kind] = Kernels(presenter.planner, self)
            self._kernels[kind].changed.connect(self.loaded)
        return Workplace(presenter, tools, self._kernels[kind], self.opening, self.notices)

    def _install(self, place: Workplace) -> None:
        self.place, self.menus = place, Menus(place)
        self._column.addWidget(place, 1)
        for menu in self.menus.menus:
            self.menuBar().addMenu(menu)
        self.addToolBar(self.menus.toolbar)
        self.setStatusBar(place.status)
        place.workspace.restore_layout()
        place.desk.changed.connect(self._refresh)
        place.desk.changed.emit()

    def _remove_workplace(self) -> None:
        self.place.workspace.save_layout()
        self.menuBar().clear()
        self.removeToolBar(self.menus.toolbar)
        self.menus.toolbar.deleteLater()
        self._column.removeWidget(self.place)
        self.place.retire()
        for topic in self.notices.strips.keys() - {"recovery"}:
            self.notices.withdraw(topic)

    def _restore_size(self) -> None:
        geometry = QSettings().value("layout/window")
        if not (isinstance(geometry, QByteArray) and self.restoreGeometry(geometry)):
            room = self.screen().availableSize()
            self.resize(room.boundedTo(_ROOMY))
            if self.size() != _ROOMY:
                self.setWindowState(Qt.WindowState.WindowMaximized)

    def _restyle(self) -> None:
        recolour()
        if (sheet := style_sheet()) != self.styleSheet():
            self.setStyleSheet(sheet)

    def _refresh(self) -> None:
        desk = self.desk
        self.setWindowTitle(f"{desk.days.title}[*] – Ridealong" if desk.is_open() else "Ridealong[*]")
        self.setWindowModified(desk.days.modified)


def _dropped_files(event: QDropEvent) -> list[Path]:
    return [Path(url.toLocalFile()) for url in event.mimeData().urls() if url.isLocalFile()]
