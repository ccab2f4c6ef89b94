"""What the window shows while nothing is open."""

from collections.abc import Callable, Sequence
from pathlib import Path

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QAction, QIcon, QShowEvent
from PySide6.QtWidgets import QGridLayout, QHBoxLayout, QLabel, QPushButton, QVBoxLayout, QWidget

from gui.icons import icon, logo
from gui.widgets.boxes import Stretch, hbox, vbox
from gui.widgets.plain import Card, label, literal, push_button, tooltip
from gui.widgets.recent import recent_files, title_of


class StartScreen(QWidget):
    def __init__(
        self,
        ways_in: Sequence[QAction],
        samples: Sequence[QAction],
        open_paths: Callable[[list[Path]], object],
    ) -> None:
        super().__init__()
        self._open_paths = open_paths
        self._recent = _column("Recent")
        self._recent_widgets: list[QWidget] = []
        card = Card()
        card.setFixedWidth(720)
        grid = QGridLayout(card)
        grid.setContentsMargins(40, 36, 40, 36)
        grid.setSpacing(24)
        grid.addLayout(_title(), 0, 0, 1, 2)
        grid.addLayout(_column("Start", ways_in), 1, 0, Qt.AlignmentFlag.AlignTop)
        grid.addLayout(_column("Try a sample", samples), 2, 0, Qt.AlignmentFlag.AlignTop)
        grid.addLayout(self._recent, 1, 1, 2, 1, Qt.AlignmentFlag.AlignTop)
        grid.addWidget(label("Or drop a workbook anywhere on this window.", "muted"), 3, 0, 1, 2)
        for column in (0, 1):
            grid.setColumnStretch(column, 1)
        QVBoxLayout(self).addWidget(card, 0, Qt.AlignmentFlag.AlignCenter)

    def showEvent(self, event: QShowEvent) -> None:
        for widget in self._recent_widgets:
            widget.hide()
            widget.deleteLater()
        buttons: list[QWidget] = [self._recent_button(paths) for paths in recent_files()[:6]]
        self._recent_widgets = buttons or [label("The files that you open will be listed here.", "muted")]
        for widget in self._recent_widgets:
            self._recent.addWidget(widget)

    def _recent_button(self, paths: list[Path]) -> QPushButton:
        title = self.fontMetrics().elidedText(title_of(paths), Qt.TextElideMode.ElideMiddle, 230)
        button = _button(icon("file-table-outline"), literal(title), lambda: self._open_paths(paths))
        button.setToolTip(tooltip("\n".join(map(str, paths))))
        return button


def _button(picture: QIcon, text: str, run: Callable[[], object]) -> QPushButton:
    button = push_button(f"  {text}", run)
    button.setIcon(picture)
    button.setIconSize(QSize(20, 20))
    return button


def _title() -> QHBoxLayout:
    name = label("Ridealong", scale=2, bold=True)
    purpose = label("Plans field workers' days, couriers, long hauls and cross-docks.", "muted")
    return hbox(QLabel(pixmap=logo().pixmap(56, 56)), Stretch(vbox(name, purpose, spacing=0)), spacing=16)


def _column(heading: str, actions: Sequence[QAction] = ()) -> QVBoxLayout:
    buttons = (_button(action.icon(), action.text().replace("&", ""), action.trigger) for action in actions)
    return vbox(label(heading, scale=1.15, bold=True), *buttons, spacing=6)
