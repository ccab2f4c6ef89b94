"""A table that is worked like a spreadsheet."""

import csv
import io

from PySide6 import QtWidgets
from PySide6.QtCore import QLocale, Qt
from PySide6.QtGui import QGuiApplication, QKeyEvent, QKeySequence, QShowEvent
from PySide6.QtWidgets import QCompleter, QLineEdit, QTableView, QWidget

from engine.model.words import counted
from gui.desk import Desk
from gui.panels.tables.model import Index, TableModel
from gui.widgets.plain import tell
from importers.findings import InputError
from importers.paste import pasted_rows
from importers.schema import Column

WIDEST = 190  # pixels, for a column that is fitted to its text


class TableView(QTableView):
    def __init__(self, desk: Desk, model: TableModel) -> None:
        super().__init__(wordWrap=False)
        self.setAlternatingRowColors(True)
        self.setTabKeyNavigation(False)
        self.rows = model
        self._desk = desk
        self._fitted: list[str] = []
        self.setModel(model)
        self.setAccessibleName(model.schema.name)
        self.setItemDelegate(_Editor(desk, self))
        self.setFrameShape(self.Shape.NoFrame)
        self.setHorizontalScrollMode(self.ScrollMode.ScrollPerPixel)
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 9)
        self.verticalHeader().setVisible(not model.schema.settings)
        header = self.horizontalHeader()
        header.setResizeContentsPrecision(40)
        header.setStretchLastSection(True)
        header.setDefaultAlignment(Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter)
        header.setHighlightSections(False)
        header.setSortIndicatorClearable(True)
        header.setSortIndicator(-1, Qt.SortOrder.AscendingOrder)
        self.setSortingEnabled(True)
        desk.turned.connect(lambda: self._fit_columns() if self.isVisible() else None)
        desk.opened.connect(self._start_afresh)

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self._fit_columns()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.matches(QKeySequence.StandardKey.Copy):
            self.copy()
        elif event.matches(QKeySequence.StandardKey.Paste):
            self.paste()
        elif event.key() == Qt.Key.Key_Delete and self.selectionModel().selectedRows():
            self.delete_rows()
        elif event.key() in (Qt.Key.Key_Delete, Qt.Key.Key_Backspace):
            self.rows.write({(index.row(), index.column()): "" for index in self.selectedIndexes()})
        else:
            super().keyPressEvent(event)

    def copy(self) -> None:
        chosen = self.selectedIndexes()
        rows = sorted({index.row() for index in chosen})
        columns = sorted({index.column() for index in chosen})
        text = io.StringIO()
        cells = ([self.rows.index(row, column).data() for column in columns] for row in rows)
        csv.writer(text, "excel-tab", lineterminator="\n").writerows(cells)
        QGuiApplication.clipboard().setText(text.getvalue())

    def paste(self) -> None:
        """Whole rows are added at the end. Anything narrower, or further right, is written over the cells."""
        text, at = QGuiApplication.clipboard().text(), self.currentIndex()
        try:
            block = list(csv.reader(io.StringIO(text, newline=""), "excel-tab"))
        except csv.Error as error:
            tell(self, "Paste", f"The clipboard holds no cells of a spreadsheet: {error}.")
            return
        width = max(map(len, block), default=0)
        if not at.isValid() or (at.column() == 0 and width > 1):
            self.paste_rows()
        elif at.row() + len(block) > self.rows.rowCount() or at.column() + width > self.rows.columnCount():
            tell(self, "Paste", "These cells do not fit here. To add them as new rows, use Paste rows.")
        elif len(block) == width == 1:
            self.rows.write({(index.row(), index.column()): block[0][0] for index in self.selectedIndexes()})
        else:
            lines = enumerate(block, at.row())
            self.rows.write({(r, c): cell for r, line in lines for c, cell in enumerate(line, at.column())})

    def paste_rows(self) -> None:
        text, model = QGuiApplication.clipboard().text(), self.rows
        try:
            rows, notes = (
                pasted_rows(text, model.table, model.columns, model.reader.schema)
                if text.strip()
                else ((), [])
            )
        except InputError as error:
            tell(self, "Paste rows", str(error))
            return
        if rows:
            self.rows.append(f"Paste {counted(len(rows), 'row')}", rows)
            self.scrollToBottom()
        done = f"Pasted {counted(len(rows), 'row')}." if rows else "Copy some rows in a spreadsheet first."
        self._desk.said.emit(" ".join([done, *(note.message for note in notes)]))

    def delete_rows(self) -> None:
        if rows := {index.row() for index in self.selectedIndexes()}:
            self.rows.delete(rows)

    def _start_afresh(self) -> None:
        self.horizontalHeader().setSortIndicator(-1, Qt.SortOrder.AscendingOrder)
        self._fitted = []
        self.scrollToTop()
        self.horizontalScrollBar().setValue(0)
        if self.isVisible():
            self._fit_columns()

    def _fit_columns(self) -> None:
        if self._fitted != self.rows.columns:
            self._fitted = self.rows.columns
            for column, name in enumerate(self.rows.columns):
                title = self.fontMetrics().horizontalAdvance(name) + 26
                self.setColumnWidth(column, max(title, min(self.sizeHintForColumn(column) + 12, WIDEST)))


class _Editor(QtWidgets.QStyledItemDelegate):
    def __init__(self, desk: Desk, view: TableView) -> None:
        super().__init__(view)
        self._desk, self._rows = desk, view.rows

    def displayText(self, value: object, locale: QLocale | QLocale.Language) -> str:
        """With some air, or a number would run into the next cell's text."""
        return f"\u2009{value}\u2009"

    def createEditor(self, parent: QWidget, option: QtWidgets.QStyleOptionViewItem, index: Index) -> QWidget:
        editor = cell_editor(self._desk, self._rows.kind_at(index))
        editor.setParent(parent)
        editor.setFrame(False)
        return editor


def cell_editor(desk: Desk, column: Column | None) -> QLineEdit:
    """Offers the column's choices, or the names that it may refer to, while typing."""
    editor, tables, schema = QLineEdit(), desk.state.tables, desk.presenter.reader.schema
    if column:
        editor.setPlaceholderText(column.default)
        editor.setToolTip(column.help)
        named = tables[column.refers_to].rows if column.refers_to in tables else ()
        if offers := [*column.choices, *dict.fromkeys(row[schema[column.refers_to].key] for row in named)]:
            completer = QCompleter(offers, editor)
            completer.setCaseSensitivity(Qt.CaseSensitivity.CaseInsensitive)
            editor.setCompleter(completer)
    return editor
