"""One row of a table as a form, to add it or to see all of it at once."""

from collections.abc import Sequence
from math import ceil

from PySide6.QtWidgets import QGridLayout, QScrollArea, QWidget

from gui.desk import Desk
from gui.panels.tables.view import cell_editor
from gui.widgets.dialog import Dialog
from gui.widgets.plain import label
from importers.tables import Row

ONE_COLUMN = 8  # fields; a longer form has two


class RowDialog(Dialog):
    def __init__(
        self, parent: QWidget, title: str, desk: Desk, table: str, columns: Sequence[str], row: Row
    ) -> None:
        super().__init__(parent, title, "OK")
        self._table, self._reader = table, desk.presenter.reader
        self.fields = {column: cell_editor(desk, self._reader.column_of(table, column)) for column in columns}
        form = QWidget()
        grid = QGridLayout(form)
        grid.setContentsMargins(0, 0, 0, 0)
        grid.setHorizontalSpacing(14)
        for number, (column, field) in enumerate(self.fields.items()):
            side, line = divmod(number, max(ONE_COLUMN, ceil(len(columns) / 2)))
            field.setText(row[column])
            field.setAccessibleName(column)
            field.setMinimumWidth(180)
            grid.addWidget(label(column, "muted"), line, 2 * side)
            grid.addWidget(field, line, 2 * side + 1)
        grid.setRowStretch(grid.rowCount(), 1)
        scroll = QScrollArea(widgetResizable=True)
        scroll.setFrameShape(QScrollArea.Shape.NoFrame)
        scroll.setWidget(form)
        self.body.addWidget(scroll)
        self.resize(min(form.sizeHint().width() + 60, 1000), min(form.sizeHint().height() + 90, 620))
        self.fields[columns[0]].setFocus()
        self.fields[columns[0]].selectAll()

    def fill_in(self) -> Row | None:
        if not self.exec():
            return None
        typed = {name: field.text() for name, field in self.fields.items()}
        return Row({name: self._reader.normalise(self._table, name, text) for name, text in typed.items()})
