"""The Settings table."""

from dataclasses import replace
from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor

from gui.document.table_edits import with_rows
from gui.panels.tables.model import Index, Role, TableModel
from gui.theme import colours
from gui.widgets.plain import tooltip
from importers.schema import Column
from importers.tables import Row, Table


class SettingsModel(TableModel):
    """Lists every setting, the ones that the workbook does not give with their defaults in grey."""

    def flags(self, index: Index) -> Qt.ItemFlag:
        flags = super().flags(index)
        return flags if index.column() or not self._setting(index) else flags & ~Qt.ItemFlag.ItemIsEditable

    def data(self, index: Index, role: int = Role.DisplayRole) -> Any:
        own, setting = super().data(index, role), self._setting(index)
        if role == Role.TextAlignmentRole:
            return None
        if own or not setting:
            return own
        if role == Role.ToolTipRole:
            return tooltip(setting.help)
        if role == Role.ForegroundRole and index.column() and not super().data(index):
            return QColor(colours().muted)
        return setting.default if role == Role.DisplayRole else own

    def kind_at(self, index: Index) -> Column | None:
        return self._setting(index) if index.column() == 1 else None

    def _columns_of(self, table: Table) -> list[str]:
        return [column.name for column in self.schema.columns[:2]]

    def _setting(self, index: Index) -> Column | None:
        return self.reader.column_of(self.table.name, self.name_at(index.row()))

    def _take(self, table: Table) -> None:
        given = {self.reader.column_of(table.name, row["Setting"]) for row in table.rows}
        missing = [Row({"Setting": each.name}) for each in self.schema.settings if each not in given]
        whole = with_rows(table, missing)
        # A setting that is given for the first time moves within the table, but not on screen.
        numbers = {row["Setting"]: number for number, row in enumerate(whole.rows)}
        shown = [self.name_at(row) for row in range(len(self.order))]
        if len(numbers) == len(whole.rows) and numbers.keys() == {row["Setting"] for row in self.table.rows}:
            self.order = [numbers[name] for name in shown]
            super()._take(whole)
        else:
            self._rearrange(whole)

    def _sorted(self, table: Table) -> list[int]:
        if self._sorting[0]:
            return super()._sorted(table)
        rank = {setting.name: number for number, setting in enumerate(self.schema.settings)}
        return sorted(range(len(table.rows)), key=lambda row: rank.get(table.rows[row]["Setting"], -1))

    def _commit(self, label: str, table: Table, rename: tuple[str, str, str] | None = None) -> None:
        super()._commit(label, replace(table, rows=tuple(row for row in table.rows if row["Value"])))
