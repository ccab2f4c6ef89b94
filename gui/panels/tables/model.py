"""One of the document's tables, sorted and searched, with its faulty cells marked."""

import re
from collections.abc import Collection, Sequence
from typing import Any

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QPersistentModelIndex, Qt, Signal
from PySide6.QtGui import QColor, QFont

from gui.desk import Desk
from gui.document import table_edits as edits
from gui.document.presenter import left_out_for
from gui.icons import icon
from gui.theme import colours, mix
from gui.widgets.plain import tooltip
from importers.findings import Finding
from importers.schema import Column
from importers.tables import Row, Table

Index = QModelIndex | QPersistentModelIndex
Role = Qt.ItemDataRole
_TOP = QModelIndex()


class TableModel(QAbstractTableModel):
    """As in a spreadsheet, an edited row stays where it is until the table is sorted again."""

    edited = Signal()

    def __init__(self, desk: Desk, name: str) -> None:
        super().__init__(desk)
        self.reader = desk.presenter.reader
        self.schema = self.reader.schema[name]
        self.table = Table(name, ())
        self.columns: list[str] = []
        self.order: list[int] = []  # the table's row in each of the model's
        self._desk = desk
        self._source: tuple[Table | None, Sequence[Finding]] | None = None
        self._marks: dict[tuple[int | None, str], Finding] = {}
        self._wanted = ""
        self._sorting = "", False
        desk.changed.connect(self._refresh)
        desk.turned.connect(lambda: self._rearrange(self.table))
        desk.opened.connect(lambda: self.sort(-1))

    def rowCount(self, parent: Index = _TOP) -> int:
        return 0 if parent.isValid() else len(self.order)

    def columnCount(self, parent: Index = _TOP) -> int:
        return 0 if parent.isValid() else len(self.columns)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = Role.DisplayRole) -> Any:
        if orientation == Qt.Orientation.Vertical:
            return self.order[section] + 1 if role == Role.DisplayRole else None
        known = self.reader.column_of(self.table.name, self.columns[section])
        if role == Role.TextAlignmentRole and known and known.is_numeric:
            return Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
        if role == Role.ToolTipRole:
            return tooltip(known.help if known else "Your own column. It is carried to the schedules.")
        return self.columns[section] if role == Role.DisplayRole else None

    def flags(self, index: Index) -> Qt.ItemFlag:
        return super().flags(index) | Qt.ItemFlag.ItemIsEditable

    def data(self, index: Index, role: int = Role.DisplayRole) -> Any:
        row, column = self.order[index.row()], self.columns[index.column()]
        if role in (Role.DisplayRole, Role.EditRole):
            return self.table.rows[row][column]
        if role == Role.TextAlignmentRole and (known := self.kind_at(index)) and known.is_numeric:
            return Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
        if finding := self._marks.get((row, column)):
            tone = "bad" if finding.fatal else "warning"
            if role == Role.BackgroundRole:
                return mix(colours().surface, getattr(colours(), tone), 0.2)
            if role == Role.DecorationRole:
                return icon("alert-circle", tone)
            if role == Role.ToolTipRole:
                return tooltip(finding.message)
        if role in (Role.ForegroundRole, Role.FontRole) and self.is_off(index.row()):
            is_struck = column != "Status" and bool(
                self.table.rows[row][column]
            )  # the status stays easy to read
            return QColor(colours().muted) if role == Role.ForegroundRole else _struck(is_struck)
        if role == Role.ToolTipRole and self.is_off(index.row()):
            return tooltip(left_out_for(self.table.rows[row]["Status"]))
        return None

    def setData(self, index: Index, value: Any, role: int = Role.EditRole) -> bool:
        self.write({(index.row(), index.column()): str(value)})
        return True

    def sort(self, column: int, order: Qt.SortOrder = Qt.SortOrder.AscendingOrder) -> None:
        name = self.columns[column] if 0 <= column < len(self.columns) else ""
        self._sorting = name, order == Qt.SortOrder.DescendingOrder
        self._rearrange(self.table)

    def search(self, text: str) -> None:
        self._wanted = text.strip().casefold()
        self._rearrange(self.table)

    def kind_at(self, index: Index) -> Column | None:
        return self.reader.column_of(self.table.name, self.columns[index.column()])

    def name_at(self, row: int) -> str:
        return self.table.rows[self.order[row]][self.schema.key]

    def is_off(self, row: int) -> bool:
        return self._desk.presenter.is_off(self.schema.name, self.table.rows[self.order[row]])

    def write(self, typed: dict[tuple[int, int], str]) -> None:
        """`typed` maps the model's (row, column) to text as the user gave it."""
        cells = {}
        for (row, column), text in typed.items():
            index, name = self.index(row, column), self.columns[column]
            known = self.kind_at(index)
            text = self.reader.normalise(self.table.name, known.name if known else name, text)
            if text != index.data(Role.EditRole) and self.flags(index) & Qt.ItemFlag.ItemIsEditable:
                cells[self.order[row], name] = text
        self.change_cells(cells)

    def change_cells(self, cells: edits.Cells) -> None:
        rows, key = {row for row, _ in cells}, self.schema.key
        if len(rows) == 1:
            (row,) = rows
            old = self.table.rows[row][key]
            new = cells.get((row, key), old)
            taken = {"", *(each[key] for each in self.table.rows)}
            is_alone = sum(each[key] == old for each in self.table.rows) == 1
            rename = (self.table.name, old, new) if old and new not in taken and is_alone else None
            self._commit(f"Edit {old}", edits.with_cells(self.table, cells), rename)
        elif rows:
            self._commit(f"Edit {self.table.name}", edits.with_cells(self.table, cells))

    def append(self, label: str, rows: Collection[Row]) -> None:
        self._commit(label, edits.with_rows(self.table, rows))

    def delete(self, rows: Collection[int]) -> None:
        label = f"Delete {self.name_at(min(rows))}" if len(rows) == 1 else f"Delete {len(rows)} rows"
        self._commit(label, edits.without_rows(self.table, {self.order[row] for row in rows}))

    def _commit(self, label: str, table: Table, rename: tuple[str, str, str] | None = None) -> None:
        desk = self._desk
        tables = edits.with_table(desk.state.tables, table)
        if rename:
            tables = edits.with_mentions_renamed(tables, self.reader.schema, *rename)
        if desk.is_idle():
            desk.change(lambda: desk.document.edit_tables(label, tables, rename))
            self.edited.emit()

    def _refresh(self) -> None:
        tables, findings = self._desk.state.tables, self._desk.document.findings
        source = tables.get(self.schema.name), findings
        if self._source and all(new is old for new, old in zip(source, self._source, strict=True)):
            return
        self._source = source
        here = sorted((each for each in findings if each.table == self.schema.name), key=lambda f: f.fatal)
        self._marks = {(each.row, each.column or self.schema.key): each for each in here}
        self._take(edits.table_named(tables, self.schema))

    def _take(self, table: Table) -> None:
        same_shape = len(table.rows) == len(self.table.rows) and {*self._columns_of(table)} == {*self.columns}
        if same_shape and self.order:
            self.table = table
            self.dataChanged.emit(self.index(0, 0), self.index(len(self.order) - 1, len(self.columns) - 1))
        else:
            self._rearrange(table)

    def _rearrange(self, table: Table) -> None:
        self.beginResetModel()
        self.table, self.columns = table, self._columns_of(table)
        self.order = [
            number
            for number in self._sorted(table)
            if self._wanted in "\t".join(table.rows[number].cells.values()).casefold()
        ]
        self.endResetModel()

    def _sorted(self, table: Table) -> list[int]:
        """Empty cells come last either way."""
        column, falling = self._sorting
        filled = [number for number, row in enumerate(table.rows) if row[column]]
        filled.sort(key=lambda number: _natural(table.rows[number][column]), reverse=falling)
        return filled + [number for number, row in enumerate(table.rows) if not row[column]]

    def _columns_of(self, table: Table) -> list[str]:
        """The table's own, and then those that it could have. It keeps to its way of giving places."""
        has_places = self.schema.place_columns & set(table.columns)
        others = [
            column.name
            for column in self.schema.columns
            if not (has_places and column.name in self.schema.place_columns - {"Address"})
        ]
        return list(dict.fromkeys([*table.columns, *others]))


def _struck(through: bool) -> QFont:
    font = QFont()
    font.setStrikeOut(through)
    return font


def _natural(text: str) -> tuple[float, list[int | str]]:
    """Numbers by size, and `J2` before `J10`."""
    if re.fullmatch(r"-?\d+(\.\d+)?", text):
        return float(text), []
    parts = re.split(r"(\d{1,18})", text.casefold())
    return float("inf"), [int(part) if number % 2 else part for number, part in enumerate(parts)]
