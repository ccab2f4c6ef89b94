"""What the Gantt chart and the map share: a canvas above a strip with its legend and zoom buttons."""

from collections.abc import Callable, Sequence

from PySide6 import QtGui
from PySide6.QtCore import QEvent, QObject, QPoint, QPointF, QSize, Qt, Signal
from PySide6.QtGui import QAction, QColor, QImage, QPainter
from PySide6.QtWidgets import QAbstractScrollArea, QToolButton, QToolTip

from gui import theme
from gui.charts import strokes
from gui.charts.drag import JobDrag
from gui.charts.legend import Key, Legend, line_height
from gui.icons import icon
from gui.selection import Selection
from gui.widgets.boxes import FLUSH, Part, Stretch, as_widget, hbox, vbox
from gui.widgets.plain import tool_button
from gui.widgets.view import View

ZOOM_STEP = 1.5

_PICTURE_PIXELS = 40e6  # beyond this a picture is drawn less finely, to bound its memory


class ChartView(View):
    """The scroll area only paints. Its keys, clicks, menus and tooltips come here."""

    restyled = Signal()  # the theme turned light or dark

    def __init__(self, selection: Selection, drag: JobDrag, area: QAbstractScrollArea, *tools: Part) -> None:
        """The `tools` stand before the legend."""
        super().__init__()
        self.selection, self.drag, self.canvas = selection, drag, area.viewport()
        self.legend = Legend()
        self.legend.setMinimumHeight(2 * line_height())  # so that the chart stands still when a key is added
        buttons = (
            self._button("Zoom out (−)", "magnify-minus-outline", self.zoom_out),
            self._button("Zoom in (+)", "magnify-plus-outline", self.zoom_in),
            self._button("Show everything (0)", "fit-to-screen-outline", self.fit),
            self._button("Larger or smaller", "arrow-expand", lambda: self.enlarge_requested.emit()),
        )
        self.footer = as_widget(hbox(*tools, Stretch(self.legend), *buttons, margins=(6, 2, 6, 0), spacing=0))
        self.setLayout(vbox(Stretch(area), self.footer, margins=FLUSH, spacing=0))
        self.setFocusProxy(area)
        area.installEventFilter(self)
        self.canvas.installEventFilter(self)

    def zoom(self, factor: float) -> None:
        raise NotImplementedError

    def zoom_in(self) -> None:
        self.zoom(ZOOM_STEP)

    def zoom_out(self) -> None:
        self.zoom(1 / ZOOM_STEP)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if isinstance(event, QtGui.QKeyEvent) and event.type() == QEvent.Type.KeyPress:
            return self._key(event)
        if isinstance(event, QtGui.QContextMenuEvent):
            self.menu_requested.emit(self._prepare_menu(event))
        elif watched is self.canvas and isinstance(event, QtGui.QMouseEvent):
            self._mouse(event)
        elif watched is self.canvas and isinstance(event, QtGui.QHelpEvent):
            point = QPointF(event.pos())
            near = strokes.around(point, 8).toRect()
            QToolTip.showText(event.globalPos(), self._tip(point), self.canvas, near)
        else:
            return False
        return True

    def _key(self, event: QtGui.QKeyEvent) -> bool:
        """True if the key has been dealt with."""
        raise NotImplementedError

    def _mouse(self, event: QtGui.QMouseEvent) -> None:
        raise NotImplementedError

    def _prepare_menu(self, event: QtGui.QContextMenuEvent) -> QPoint:
        """Selects what the menu is about, and says where on the screen it opens."""
        raise NotImplementedError

    def _tip(self, point: QPointF) -> str:
        raise NotImplementedError

    def _button(self, text: str, picture: str, run: Callable[[], None]) -> QToolButton:
        action = QAction(icon(picture, "muted"), text, self)
        action.triggered.connect(run)
        return footer_button(action)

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

    def keyPressEvent(self, event: QtGui.QKeyEvent) -> None:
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
            self.restyled.emit()

    def paintEvent(self, event: QtGui.QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), QColor(theme.colours().surface))
            painter.fillRect(0, self.footer.y(), self.width(), 1, QColor(theme.colours().line))


def footer_button(action: QAction, with_text: bool = False) -> QToolButton:
    button = tool_button(action, with_text)
    button.setIconSize(QSize(18, 18))
    button.setFocusPolicy(Qt.FocusPolicy.NoFocus)
    return button
