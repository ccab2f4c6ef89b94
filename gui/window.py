"""The main window. It only puts the parts together."""

from pathlib import Path

from PySide6.QtCore import QByteArray, QEvent, QSettings, QSize, Qt, QTimer
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDropEvent
from PySide6.QtWidgets import QMainWindow, QStackedWidget, QVBoxLayout, QWidget

from engine.control import Budget
from gui.commands import Commands, finish_typing
from gui.day.planner import DayPlanner
from gui.day.tools import DayTools
from gui.desk import Desk
from gui.files.exporting import Exporting
from gui.files.opening import Opening
from gui.files.saving import Saving
from gui.icons import logo, recolour
from gui.menus import Menus
from gui.streets.controller import Streets
from gui.streets_link import StreetsLink
from gui.style import style_sheet
from gui.widgets.notices import Notices
from gui.widgets.plain import tell
from gui.widgets.start_screen import StartScreen
from gui.widgets.status_bar import StatusBar

_ROOMY = QSize(1600, 940)
_COMPILING = (
    "Ridealong is getting ready for this computer. That happens once, and takes up to a minute. "
    "If you press Plan now, it starts as soon as it can."
)


class MainWindow(QMainWindow):
    def __init__(self, budget: Budget = Budget()) -> None:  # noqa: B008
        super().__init__()
        self.setWindowIcon(logo())
        self.setAcceptDrops(True)
        self._dress()
        planner = DayPlanner(budget)
        self.desk = desk = Desk(planner, self)
        commands = Commands(desk, self)
        self.notices = Notices()
        self.tools = DayTools(self, desk, planner, commands)
        self.workspace = space = self.tools.workspace
        self.streets = Streets(self, space.map)
        StreetsLink(self.streets, desk, self.notices)
        self.saving = Saving(self, desk, commands)
        self.opening = Opening(
            self, desk, commands, self.notices, self.streets.build, self.saving.may_discard
        )
        pictures = {"Gantt chart": space.gantt.picture, "Map": space.map.picture}
        self.exporting = Exporting(self, desk, commands, self.notices, pictures)
        self.menus = Menus(self, commands)
        self.start_screen = StartScreen(
            [self.opening.open, self.opening.template], self.opening.samples, self.opening.open_paths
        )
        self.status = StatusBar(desk)
        self._lay_out()
        desk.runner.refused.connect(lambda title, why: tell(self, title, why))
        desk.kernels.changed.connect(self._say_if_compiling)
        desk.changed.connect(self._refresh)
        desk.changed.emit()

    def closeEvent(self, event: QCloseEvent) -> None:
        finish_typing()
        if not self.saving.may_discard():
            event.ignore()
            return
        QSettings().setValue("layout/window", self.saveGeometry())
        self.workspace.save_layout()
        self.hide()
        self.desk.close()

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.PaletteChange:
            QTimer.singleShot(0, self, self._dress)
        super().changeEvent(event)

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        if _dropped_files(event):
            event.acceptProposedAction()

    def dropEvent(self, event: QDropEvent) -> None:
        paths = _dropped_files(event)
        event.acceptProposedAction()
        # Later, so that a dialog does not hold up the program that the files came from.
        QTimer.singleShot(0, self, lambda: self.opening.open_paths(paths))

    def _lay_out(self) -> None:
        self._pages = QStackedWidget()
        self._pages.addWidget(self.start_screen)
        self._pages.addWidget(self.workspace)
        self.setCentralWidget(centre := QWidget())
        column = QVBoxLayout(centre)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(0)
        column.addWidget(self.notices)
        column.addWidget(self._pages, 1)
        self.setStatusBar(self.status)
        geometry = QSettings().value("layout/window")
        if not (isinstance(geometry, QByteArray) and self.restoreGeometry(geometry)):
            room = self.screen().availableSize()
            self.resize(room.boundedTo(_ROOMY))
            if self.size() != _ROOMY:
                self.setWindowState(Qt.WindowState.WindowMaximized)
        self.workspace.restore_layout()

    def _dress(self) -> None:
        recolour()
        if (sheet := style_sheet()) != self.styleSheet():
            self.setStyleSheet(sheet)

    def _refresh(self) -> None:
        desk = self.desk
        self._pages.setCurrentWidget(self.workspace if desk.is_open() else self.start_screen)
        self.setWindowTitle(f"{desk.document.title}[*] – Ridealong" if desk.is_open() else "Ridealong[*]")
        self.setWindowModified(desk.document.modified)

    def _say_if_compiling(self) -> None:
        if self.desk.kernels.compiling:
            self.notices.post("compiling", _COMPILING)
        else:
            self.notices.withdraw("compiling")


def _dropped_files(event: QDropEvent) -> list[Path]:
    return [Path(url.toLocalFile()) for url in event.mimeData().urls() if url.isLocalFile()]
