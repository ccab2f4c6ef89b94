"""The panel that shows the selection, with the commands that apply to it."""

from urllib.parse import unquote

from PySide6.QtCore import QEvent, QPoint, QUrl
from PySide6.QtWidgets import QFrame, QHBoxLayout, QTextBrowser, QVBoxLayout

from engine.plan import Plan
from gui.day.details import about_everyone, about_job, about_worker
from gui.day.job_commands import JobCommands
from gui.day.worker_commands import WorkerCommands
from gui.desk import Desk
from gui.icons import icon
from gui.widgets.plain import Card, OneLine, icon_button, tool_button


class DetailsPanel(Card):
    def __init__(self, desk: Desk, jobs: JobCommands, workers: WorkerCommands) -> None:
        super().__init__()
        self._desk, self._menus = desk, (jobs.menu, workers.menu)
        self._shown = ("", "")
        self.title = OneLine()
        self.title.setObjectName("title")
        self.text = QTextBrowser(openLinks=False)
        self.text.setFrameShape(QFrame.Shape.NoFrame)
        self.text.setAccessibleName("Details")
        self.text.document().setDocumentMargin(10)
        self.text.anchorClicked.connect(self._follow_link)
        self._job_buttons = [tool_button(jobs.move), tool_button(jobs.pin, with_text=False)]
        self._lock = tool_button(workers.lock)
        self._more = icon_button(icon("dots-horizontal"), "More", self._show_more)
        head = QHBoxLayout()
        head.setContentsMargins(11, 5, 4, 0)
        head.setSpacing(0)
        head.addWidget(self.title, 1)
        head.addStrut(self._lock.sizeHint().height())
        for button in (*self._job_buttons, self._lock, self._more):
            head.addWidget(button)
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(0)
        column.addLayout(head)
        column.addWidget(self.text)
        desk.changed.connect(self._refresh)
        desk.selection.changed.connect(self._refresh)

    def show_menu(self, at: QPoint) -> None:
        """All that can be done to the selection."""
        selection = self._desk.selection
        if selection.job or selection.who:
            self._menus[bool(selection.who)].popup(at)

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.PaletteChange and self.isVisible():
            self._refresh()
        super().changeEvent(event)

    def _refresh(self) -> None:
        selection = self._desk.selection
        title, text = self._describe()
        if (title, text) != self._shown:
            scroll = self.text.verticalScrollBar()
            position = scroll.value() if title == self._shown[0] else 0
            self.title.setText(title)
            self.text.setHtml(text)
            scroll.setValue(position)
            self._shown = title, text
        for button in self._job_buttons:
            button.setVisible(bool(selection.job))
        self._lock.setVisible(bool(selection.who))
        self._more.setVisible(bool(selection.job or selection.who))

    def _describe(self) -> tuple[str, str]:
        desk = self._desk
        problem, plan, orders = desk.problem, desk.plan or Plan(), desk.state.orders
        if not problem:
            return "Details", ""
        if job := problem.job_named.get(desk.selection.job):
            return job.name, about_job(problem, plan, orders, job)
        if who := desk.selection.who:
            return who, about_worker(problem, plan, orders, who)
        return "Who does what", about_everyone(problem, plan)

    def _follow_link(self, link: QUrl) -> None:
        selection = self._desk.selection
        select = selection.select_job if link.scheme() == "job" else selection.select_worker
        select(unquote(link.path(QUrl.ComponentFormattingOption.FullyEncoded)))

    def _show_more(self) -> None:
        self.show_menu(self._more.mapToGlobal(self._more.rect().bottomLeft()))
