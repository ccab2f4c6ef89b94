"""Keeps the streets and the desk in step."""

from PySide6.QtCore import QObject

from engine.model.words import counted
from gui.desk import Desk
from gui.document.table_edits import with_table
from gui.panels.streets.controller import Streets
from gui.widgets.notices import Notices
from importers.tables import Table


class StreetsLink(QObject):
    def __init__(self, streets: Streets, desk: Desk, notices: Notices) -> None:
        super().__init__(desk)
        self._streets, self._desk, self._notices = streets, desk, notices
        self._on_map = desk.problem
        self._doubtful = 0
        streets.changed.connect(self._rebuild)
        streets.table_added.connect(self._add_table)
        streets.said.connect(lambda text: notices.post("streets", text))
        desk.changed.connect(self._show)
        desk.closing.connect(streets.close)

    def _rebuild(self) -> None:
        self._notices.withdraw("streets")
        if self._desk.is_open():
            self._desk.runner.abandon()  # its plan would be for the old travel times
            self._desk.change(self._desk.days.rebuild)

    def _add_table(self, table: Table) -> None:
        desk = self._desk
        if desk.is_open():
            desk.runner.abandon()
            tables = with_table(desk.state.tables, table)
            desk.change(lambda: desk.document.edit_tables(f"Add the {table.name} table", tables))

    def _show(self) -> None:
        if self._desk.problem is self._on_map:
            return
        self._on_map = self._desk.problem
        self._streets.show(self._on_map)
        before, self._doubtful = self._doubtful, self._streets.doubtful
        if not self._doubtful:
            self._notices.withdraw("addresses")
        elif self._doubtful != before:
            text = f"The map is not sure of the address in {counted(self._doubtful, 'case')}."
            self._notices.post("addresses", text, {"Review": self._streets.review_addresses})
