"""The views of an open workbook, and where each one sits."""

from collections.abc import Callable
from functools import partial
from typing import Any

from PySide6.QtCore import QByteArray, QSettings, Qt
from PySide6.QtWidgets import QApplication, QFrame, QSplitter, QTabWidget, QWidget

from gui.panels.headline import HeadlineBar
from gui.panels.question_bar import QuestionBar
from gui.panels.to_do import ToDo
from gui.planners.contract import NoteTab, Tools
from gui.widgets.boxes import Stretch, vbox
from gui.widgets.note_list import NoteList
from gui.widgets.plain import Card
from gui.widgets.view import View

GAP = 6
_ACROSS, _DOWN = Qt.Orientation.Horizontal, Qt.Orientation.Vertical


class Workspace(QWidget):
    def __init__(self, tools: Tools[Any], questions: QuestionBar) -> None:
        super().__init__()
        desk, self.questions = tools.desk, questions
        self.tables, self.views = tools.tables, (tools.upper, tools.lower)
        self.enlarged: View | None = None
        self._group = f"layout/{desk.presenter.kind}"
        self.headline = HeadlineBar(desk)
        self.repair = tools.commands.add(
            "&Repair",
            desk.repair,
            keys="Ctrl+R",
            tip="Mend the broken rules, changing as little as possible",
            when=lambda: desk.has_plan() and bool(desk.plan and desk.plan.violations),
        )
        self.to_do = ToDo(desk, self.repair, takes_drops=tools.routes is not None)
        self.lists = QTabWidget()
        self._tabs: list[tuple[NoteTab, Callable[[], int]]] = []
        self._counts: dict[str, int | None] = {}
        self._add_tab(NoteTab("To do", self.to_do.list, self.to_do), lambda: self.to_do.count)
        for tab in tools.tabs:
            self._add_tab(tab, partial(_count, tab))
        for notes in filter(None, [self.to_do.list, *(tab.notes for tab in tools.tabs)]):
            notes.menu_requested.connect(tools.details.show_menu)
        for view in self.views:
            view.menu_requested.connect(tools.details.show_menu)
            view.enlarge_requested.connect(partial(self.enlarge, view))
            view.activated.connect(self.tables.edit_selection)
        if tools.routes:
            tools.routes.drag.add_source(self.to_do.list.viewport(), self.to_do.list.job_at)
            tools.routes.drag.add_bin(self.lists)
        self.to_do.list.finding_chosen.connect(lambda: self.enlarge(None))
        self.to_do.list.finding_chosen.connect(self.tables.show_finding)
        self._lay_out(tools)
        desk.changed.connect(self._refresh_tabs)
        desk.turned.connect(self.fit)

    def fit(self) -> None:
        for view in self.views:
            view.fit()

    def enlarge(self, view: View | None) -> None:
        """Gives it the room of the tables and the other view. Asked again, it gives that back."""
        self.enlarged = None if view is self.enlarged else view
        upper, lower = self.views
        self._splitters["top"][0].setVisible(self.enlarged is not lower)
        for part in (self.tables, upper, lower):
            if card := part.parentWidget():
                card.setVisible(self.enlarged in (None, part))

    def is_enlarged(self, view: View) -> bool:
        return view is self.enlarged

    def focus_next(self) -> None:
        page, focused = self.lists.currentWidget(), QApplication.focusWidget()
        panels = [self.tables.view, *self.views, page.findChild(NoteList) or page]
        panels += [self.questions] * self.questions.isVisible()
        holders = (
            n
            for n, panel in enumerate(panels)
            if focused and (panel is focused or panel.isAncestorOf(focused))
        )
        panels[(next(holders, -1) + 1) % len(panels)].setFocus()

    def reset_layout(self) -> None:
        self.enlarge(None)
        for splitter, shares in self._splitters.values():
            splitter.setSizes([100 * share for share in shares])

    def restore_layout(self) -> None:
        self.reset_layout()
        for name, (splitter, _) in self._splitters.items():
            if isinstance(state := QSettings().value(f"{self._group}/{name}"), QByteArray):
                splitter.restoreState(state)

    def save_layout(self) -> None:
        self.enlarge(None)
        for name, (splitter, _) in self._splitters.items():
            QSettings().setValue(f"{self._group}/{name}", splitter.saveState())

    def _lay_out(self, tools: Tools[Any]) -> None:
        top = _splitter(_ACROSS, _card(self.tables), _card(tools.upper))
        left = _splitter(_DOWN, top, _card(tools.lower))
        side = _splitter(_DOWN, tools.details, _card(self.lists))
        whole = _splitter(_ACROSS, left, side)
        self._splitters = {
            "top": (top, (46, 54)),
            "left": (left, (tools.upper_share, 100 - tools.upper_share)),
            "side": (side, (62, 38)),
            "whole": (whole, (76, 24)),
        }
        bars = self.questions, self.headline, tools.bar
        self.setLayout(vbox(*bars, Stretch(whole), margins=(GAP, 0, GAP, 0), spacing=GAP))

    def _add_tab(self, tab: NoteTab, count: Callable[[], int]) -> None:
        self.lists.addTab(tab.page or tab.notes or QWidget(), tab.title)
        self._tabs.append((tab, count))

    def _refresh_tabs(self) -> None:
        """A list that appears or grows comes to the front; the first of them, if there are several."""
        for number, ((title, _, _, shown), count) in reversed(list(enumerate(self._tabs))):
            before, now = self._counts.get(title), count() if shown() else None
            self._counts[title] = now
            self.lists.setTabVisible(number, now is not None)
            self.lists.setTabText(number, f"{title} ({now})" if now else title)
            if now is not None and (before is None or now > before):
                self.lists.setCurrentIndex(number)


def _count(tab: NoteTab) -> int:
    return len(tab.notes.notes) if tab.notes else 0


def _splitter(direction: Qt.Orientation, *parts: QWidget) -> QSplitter:
    splitter = QSplitter(direction, handleWidth=GAP)
    for part in parts:
        splitter.addWidget(part)
    return splitter


def _card(content: QWidget) -> QFrame:
    card = Card()
    card.setLayout(vbox(content, margins=(1, 1, 1, 1)))
    return card
