"""The views of an open day, and where each one sits."""

from collections.abc import Callable

from PySide6.QtCore import QByteArray, QPoint, QSettings, Qt, Signal
from PySide6.QtWidgets import QFrame, QSplitter, QTabWidget, QVBoxLayout, QWidget

from gui.charts.drag import JobDrag
from gui.charts.gantt import GanttView
from gui.charts.route_map import MapView
from gui.charts.scene import Scene
from gui.commands import Commands
from gui.desk import Desk
from gui.tables.panel import TablesPanel
from gui.widgets.headline import HeadlineBar
from gui.widgets.note_list import NoteList
from gui.widgets.plain import Card
from gui.widgets.to_do import ToDo

GAP = 6
_ACROSS, _DOWN = Qt.Orientation.Horizontal, Qt.Orientation.Vertical


class Workspace(QWidget):
    menu_requested = Signal(QPoint)  # for the selected job or worker

    def __init__(
        self,
        desk: Desk,
        commands: Commands,
        drag: JobDrag,
        tables: TablesPanel,
        details: QWidget,
        bar: QWidget,
    ) -> None:
        """The `details` and the `bar` under the headline are the planner's own."""
        super().__init__()
        self.tables = tables
        self.headline = HeadlineBar(desk)
        self.map, self.gantt = MapView(desk.selection, drag), GanttView(desk.selection, drag)
        self.repair = commands.add(
            "&Repair",
            desk.repair,
            keys="Ctrl+R",
            tip="Mend the broken rules, changing as little as possible",
            when=lambda: desk.has_plan() and bool(desk.plan and desk.plan.violations),
        )
        self.to_do = ToDo(desk, self.repair)
        self.lists = QTabWidget()
        self._tabs: list[tuple[str, Callable[[], int], Callable[[], bool]]] = []
        self._counts: dict[str, int | None] = {}
        self._add_tab("To do", self.to_do, self.to_do.list, lambda: self.to_do.count, lambda: True)
        drag.add_source(self.to_do.list.viewport(), self.to_do.list.job_at)
        drag.add_bin(self.lists)
        self.to_do.list.finding_chosen.connect(tables.show_finding)
        for chart in (self.map, self.gantt):
            chart.menu_requested.connect(self.menu_requested)
            chart.activated.connect(tables.edit_selection)
        self._lay_out(details, bar)
        desk.changed.connect(self._refresh_tabs)
        desk.opened.connect(self.fit)

    def add_list(self, title: str, page: QWidget, notes: NoteList, shown: Callable[[], bool]) -> None:
        self._add_tab(title, page, notes, lambda: len(notes.notes), shown)

    def set_scene(self, scene: Scene | None) -> None:
        self.map.set_scene(scene)
        self.gantt.set_scene(scene)

    def fit(self) -> None:
        self.map.fit()
        self.gantt.fit()

    def focus_next(self) -> None:
        notes = self.lists.currentWidget()
        panels = [self.tables.view, self.map.canvas, self.gantt.canvas, notes.findChild(NoteList) or notes]
        now = next((number for number, panel in enumerate(panels) if panel.hasFocus()), -1)
        panels[(now + 1) % len(panels)].setFocus()

    def reset_layout(self) -> None:
        for splitter, shares in self._splitters.values():
            splitter.setSizes([100 * share for share in shares])

    def restore_layout(self) -> None:
        self.reset_layout()
        for name, (splitter, _) in self._splitters.items():
            if isinstance(state := QSettings().value(f"layout/{name}"), QByteArray):
                splitter.restoreState(state)

    def save_layout(self) -> None:
        for name, (splitter, _) in self._splitters.items():
            QSettings().setValue(f"layout/{name}", splitter.saveState())

    def _lay_out(self, details: QWidget, bar: QWidget) -> None:
        top = _splitter(_ACROSS, _card(self.tables), _card(self.map))
        left = _splitter(_DOWN, top, _card(self.gantt))
        side = _splitter(_DOWN, details, _card(self.lists))
        whole = _splitter(_ACROSS, left, side)
        self._splitters = {
            "top": (top, (44, 56)),
            "left": (left, (53, 47)),
            "side": (side, (62, 38)),
            "whole": (whole, (76, 24)),
        }
        column = QVBoxLayout(self)
        column.setContentsMargins(GAP, 0, GAP, 0)
        column.setSpacing(GAP)
        column.addWidget(self.headline)
        column.addWidget(bar)
        column.addWidget(whole, 1)

    def _add_tab(
        self, title: str, page: QWidget, notes: NoteList, count: Callable[[], int], shown: Callable[[], bool]
    ) -> None:
        self.lists.addTab(page, title)
        self._tabs.append((title, count, shown))
        notes.menu_requested.connect(self.menu_requested)

    def _refresh_tabs(self) -> None:
        """A list that appears or grows comes to the front; the first of them, if there are several."""
        for number, (title, count, shown) in reversed(list(enumerate(self._tabs))):
            before, now = self._counts.get(title), count() if shown() else None
            self._counts[title] = now
            self.lists.setTabVisible(number, now is not None)
            self.lists.setTabText(number, f"{title} ({now})" if now else title)
            if now is not None and (before is None or now > before):
                self.lists.setCurrentIndex(number)


def _splitter(direction: Qt.Orientation, *parts: QWidget) -> QSplitter:
    splitter = QSplitter(direction, handleWidth=GAP)
    for part in parts:
        splitter.addWidget(part)
    return splitter


def _card(content: QWidget) -> QFrame:
    card = Card()
    layout = QVBoxLayout(card)
    layout.setContentsMargins(1, 1, 1, 1)
    layout.addWidget(content)
    return card
