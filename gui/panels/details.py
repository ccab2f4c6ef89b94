"""The panel that shows the selection, with the commands that apply to it."""

from collections.abc import Callable, Sequence
from urllib.parse import unquote

from PySide6.QtCore import QEvent, QPoint, Qt, QUrl
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QFrame, QMenu, QTextBrowser, QToolButton

from gui.desk import Desk
from gui.document.presenter import left_out_for
from gui.icons import icon
from gui.widgets.boxes import FLUSH, Stretch, hbox, vbox
from gui.widgets.plain import Card, OneLine, icon_button, tool_button
from gui.widgets.rich import toned


class DetailsPanel(Card):
    def __init__(
        self,
        desk: Desk,
        describe: Callable[[], tuple[str, str]],
        job_menu: QMenu | None = None,
        worker_menu: QMenu | None = None,
        job_buttons: Sequence[QAction] = (),
        worker_buttons: Sequence[QAction] = (),
    ) -> None:
        """`describe` gives a plain title and rich text. It is only asked while there is a problem."""
        super().__init__()
        self._desk, self._describe, self._menus = desk, describe, (job_menu, worker_menu)
        self._shown = ("", "")
        self.title = OneLine()
        self.title.setObjectName("title")
        self.text = QTextBrowser(openLinks=False)
        self.text.setFrameShape(QFrame.Shape.NoFrame)
        self.text.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.text.setAccessibleName("Details")
        self.text.document().setDocumentMargin(10)
        self.text.anchorClicked.connect(self._follow_link)
        self._job_buttons, self._worker_buttons = _buttons(job_buttons), _buttons(worker_buttons)
        self._more = icon_button(icon("dots-horizontal"), "More", self._show_more)
        buttons = *self._job_buttons, *self._worker_buttons, self._more
        head = hbox(Stretch(self.title), *buttons, margins=(11, 5, 4, 0), spacing=0)
        head.addStrut(self._more.sizeHint().height())
        self.setLayout(vbox(head, self.text, margins=FLUSH, spacing=0))
        desk.changed.connect(self._refresh)
        desk.selection.changed.connect(self._refresh)

    def show_menu(self, at: QPoint) -> None:
        """All that can be done to the selection."""
        if self._menu:
            self._menu.popup(at)

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.PaletteChange and self.isVisible():
            self._refresh()
        super().changeEvent(event)

    def _refresh(self) -> None:
        selection = self._desk.selection
        title, text = self._left_out() or (self._describe() if self._desk.problem else ("Details", ""))
        if (title, text) != self._shown:
            scroll = self.text.verticalScrollBar()
            position = scroll.value() if title == self._shown[0] else 0
            self.title.setText(title)
            self.text.setHtml(text)
            scroll.setValue(position)
            self._shown = title, text
        for button in self._job_buttons:
            button.setVisible(bool(selection.job))
        for button in self._worker_buttons:
            button.setVisible(bool(selection.who))
        self._more.setVisible(self._menu is not None)

    def _left_out(self) -> tuple[str, str] | None:
        selection, presenter = self._desk.selection, self._desk.presenter
        name = selection.job or selection.who
        tables = presenter.job_tables if selection.job else presenter.worker_tables
        status = name and presenter.off_status(self._desk.state.tables, tables, name)
        return (name, toned(left_out_for(status), "muted")) if status else None

    @property
    def _menu(self) -> QMenu | None:
        selection = self._desk.selection
        return self._menus[bool(selection.who)] if selection.job or selection.who else None

    def _follow_link(self, link: QUrl) -> None:
        selection = self._desk.selection
        select = selection.select_job if link.scheme() == "job" else selection.select_worker
        select(unquote(link.path(QUrl.ComponentFormattingOption.FullyEncoded)))

    def _show_more(self) -> None:
        self.show_menu(self._more.mapToGlobal(self._more.rect().bottomLeft()))


def _buttons(actions: Sequence[QAction]) -> list[QToolButton]:
    """There is room for the words of only the first."""
    return [tool_button(action, with_text=number == 0) for number, action in enumerate(actions)]
