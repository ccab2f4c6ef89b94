"""A toolbar that gives up words before it hides a button."""

from collections.abc import Sequence

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QAction, QResizeEvent
from PySide6.QtWidgets import QToolBar, QToolButton

_Style = Qt.ToolButtonStyle


class Toolbar(QToolBar):
    def __init__(self, plainest_first: Sequence[Sequence[QAction]]) -> None:
        """The groups of actions whose icons can stand alone."""
        super().__init__("Toolbar", movable=False, iconSize=QSize(18, 18))
        self._groups = plainest_first
        self.setToolButtonStyle(_Style.ToolButtonTextBesideIcon)
        self.toggleViewAction().setVisible(False)

    def fit(self) -> None:
        for group in self._groups:
            self._set_style(group, _Style.ToolButtonTextBesideIcon)
        for group in self._groups:
            if self.sizeHint().width() > self.width():
                self._set_style(group, _Style.ToolButtonIconOnly)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self.fit()

    def _set_style(self, group: Sequence[QAction], style: _Style) -> None:
        for action in group:
            if isinstance(button := self.widgetForAction(action), QToolButton):
                button.setToolButtonStyle(style)
