"""What the two views have in common: a chart above a strip with its legend and zoom buttons."""

from collections.abc import Callable, Sequence

from PySide6.QtCore import QEvent, QSize, Qt, Signal
from PySide6.QtGui import QAction, QColor, QImage, QKeyEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import QHBoxLayout, QToolButton, QVBoxLayout, QWidget

from gui import theme
from gui.charts import strokes
from gui.charts.drag import JobDrag
from gui.charts.legend import Key, Legend, line_height
from gui.selection import Selection
from gui.widgets.view import View

ZOOM_STEP = 1.5

_PICTURE_PIXELS = 40e6  # beyond this a picture is drawn less finely, to bound its memory


class Panel(View):
    restyled = Signal()  # the theme turned light or dark

    def __init__(self, selection: Selection, drag: JobDrag, parent: QWidget | None) -> None:
        super().__init__(parent)
        self.selection, self.drag = selection, drag
        self.legend = Legend()
        self.legend.setMinimumHeight(2 * line_height())  # so that the chart stands still when a key is added
        self.footer = QWidget()
        self._icons: dict[QAction, str] = {}
        self._strip = QHBoxLayout(self.footer)
        self._strip.setContentsMargins(6, 2, 6, 0)
        self._strip.setSpacing(0)

    def zoom(self, factor: float) -> None:
        raise NotImplementedError

    def zoom_in(self) -> None:
        self.zoom(ZOOM_STEP)

    def zoom_out(self) -> None:
        self.zoom(1 / ZOOM_STEP)

    def _furnish(self, chart: QWidget) -> None:
        self._strip.addWidget(self.legend, 1)
        for text, icon, act in (
            ("Zoom out (−)", "magnify-minus-outline", self.zoom_out),
            ("Zoom in (+)", "magnify-plus-outline", self.zoom_in),
            ("Show everything (0)", "fit-to-screen-outline", self.fit),
            ("Larger or smaller", "arrow-expand", lambda: self.enlarge_requested.emit()),
        ):
            action = QAction(text, self)
            action.triggered.connect(act)
            self._add_button(action, icon)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(0)
        layout.addWidget(chart, 1)
        layout.addWidget(self.footer)
        self.setFocusProxy(chart)

    def _add_button(self, action: QAction, icon: str) -> QToolButton:
        button = QToolButton(autoRaise=True)
        button.setIconSize(QSize(18, 18))
        button.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        button.setDefaultAction(action)
        self._set_icon(action, icon)
        self._strip.addWidget(button)
        return button

    def _set_icon(self, action: QAction, icon: str) -> None:
        self._icons[action] = icon
        action.setIcon(strokes.icon(icon, theme.colours().muted))

    def _picture(self, size: QSize, draw: Callable[[QPainter], None], more: Sequence[Key] = ()) -> QImage:
        """The chart with its legend beneath, at twice the screen's fineness."""
        legend = Legend()
        legend.set_keys([*self.legend.keys, *more])
        whole = QSize(size.width(), size.height() + legend.heightForWidth(size.width() - 12) + 12)
        fineness = min(2.0, (_PICTURE_PIXELS / (whole.width() * whole.height())) ** 0.5)
        image = QImage(whole * fineness, QImage.Format.Format_RGB32)
        image.fill(QColor(theme.colours().surface))
        with QPainter(image) as painter:
            painter.scale(fineness, fineness)
            painter.save()
            painter.setClipRect(0, 0, size.width(), size.height())
            draw(painter)
            painter.restore()
            painter.translate(6, size.height() + 6)
            legend.draw(painter, size.width() - 12)
        return image

    def keyPressEvent(self, event: QKeyEvent) -> None:
        match event.key():
            case Qt.Key.Key_Plus | Qt.Key.Key_Equal:
                self.zoom_in()
            case Qt.Key.Key_Minus:
                self.zoom_out()
            case Qt.Key.Key_0:
                self.fit()
            case Qt.Key.Key_Return | Qt.Key.Key_Enter if self.selection.job or self.selection.who:
                self.activated.emit()
            case Qt.Key.Key_Escape:
                self.selection.clear()
                self.selection.set_time(None)
            case _:
                super().keyPressEvent(event)

    def changeEvent(self, event: QEvent) -> None:
        if event.type() in (QEvent.Type.PaletteChange, QEvent.Type.StyleChange):
            for action, icon in self._icons.items():
                self._set_icon(action, icon)
            self.restyled.emit()

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), QColor(theme.colours().surface))
            painter.fillRect(0, self.footer.y(), self.width(), 1, QColor(theme.colours().line))
