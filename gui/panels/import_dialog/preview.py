"""A sheet as it stands in the file, with a choice of column above each of its own and its faults marked."""

from collections.abc import Iterable, Sequence
from functools import partial
from typing import Any

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QPersistentModelIndex, QSize, Qt, Signal
from PySide6.QtGui import QColor, QFont, QWheelEvent
from PySide6.QtWidgets import QComboBox, QHeaderView, QTableView

from gui.icons import icon
from gui.theme import colours, mix
from gui.widgets.plain import tooltip
from importers.columns.layout import Layout
from importers.findings import Finding
from importers.schema import Column
from importers.sheets.sheet import Sheet, cell_at, letter

Index = QModelIndex | QPersistentModelIndex
Role = Qt.ItemDataRole

OWN_COLUMN = "Own column"

_TOP = QModelIndex()
_GAP = 3
_WIDEST = 260


class SheetModel(QAbstractTableModel):
    cell_edited = Signal(int, int, str)

    def __init__(self) -> None:
        super().__init__()
        self._sheet, self._layout = Sheet("", "", []), Layout()
        self._marks: dict[tuple[int, int], Finding] = {}

    def load(self, sheet: Sheet, layout: Layout) -> None:
        self.beginResetModel()
        self._sheet, self._layout, self._marks = sheet, layout, {}
        self.endResetModel()

    def update(self, sheet: Sheet, layout: Layout, findings: Sequence[Finding]) -> None:
        """The same sheet after a change, so the selection and an open editor stay."""
        self._sheet, self._layout = sheet, layout
        self._marks = {cell_at(it.cell): it for it in reversed(findings) if it.cell}
        if sheet.rows:
            self.dataChanged.emit(self.index(0, 0), self.index(len(sheet.rows) - 1, sheet.width - 1))

    def rowCount(self, parent: Index = _TOP) -> int:
        return 0 if parent.isValid() else len(self._sheet.rows)

    def columnCount(self, parent: Index = _TOP) -> int:
        return 0 if parent.isValid() else self._sheet.width

    def flags(self, index: Index) -> Qt.ItemFlag:
        return super().flags(index) | Qt.ItemFlag.ItemIsEditable

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = Role.DisplayRole) -> Any:
        if role == Role.DisplayRole and orientation == Qt.Orientation.Horizontal:
            return letter(section)
        return super().headerData(section, orientation, role)

    def data(self, index: Index, role: int = Role.DisplayRole) -> Any:
        row, column, look = index.row(), index.column(), colours()
        mark, is_header = self._marks.get((row, column)), row == self._layout.header and self._layout.table
        match role:
            case Role.DisplayRole | Role.EditRole:
                return self._sheet.rows[row][column]
            case Role.ToolTipRole | Role.AccessibleDescriptionRole if mark:
                return tooltip(mark.message) if role == Role.ToolTipRole else mark.message
            case Role.DecorationRole if mark and mark.fatal:
                return icon("alert-circle", "bad")
            case Role.BackgroundRole if mark:
                return mix(look.surface, look.bad if mark.fatal else look.warning, 0.25)
            case Role.BackgroundRole if is_header:
                return QColor(look.window)
            case Role.FontRole if is_header:
                font = QFont()
                font.setBold(True)
                return font
            case Role.ForegroundRole if row < self._layout.header or not any(
                self._layout.columns[column:][:1]
            ):
                return QColor(look.muted)
        return None

    def setData(self, index: Index, value: Any, role: int = Role.EditRole) -> bool:
        if value != self.data(index):
            self.cell_edited.emit(index.row(), index.column(), value)
        return True


class _Choice(QComboBox):
    def wheelEvent(self, event: QWheelEvent) -> None:
        """Scrolling over the table must not change a column's meaning."""
        event.ignore()


class ColumnChoices(QHeaderView):
    """A header with a drop-down list under each letter."""

    chosen = Signal(int, str)

    def __init__(self, view: QTableView) -> None:
        super().__init__(Qt.Orientation.Horizontal, view)
        self.boxes: list[QComboBox] = []
        self.setDefaultAlignment(Qt.AlignmentFlag.AlignTop | Qt.AlignmentFlag.AlignHCenter)
        self.sectionResized.connect(self._arrange)
        self.geometriesChanged.connect(self._arrange)

    def offer(self, columns: Iterable[Column], count: int) -> None:
        for box in self.boxes:
            box.hide()
            box.deleteLater()
        choices = list(columns)
        self.boxes = [self._box(section, choices) for section in range(count)]
        self.geometriesChanged.emit()

    def show_choices(self, names: Sequence[str]) -> None:
        for box, name in zip(self.boxes, names, strict=False):
            box.setCurrentIndex(box.findData(name))
            box.setToolTip(box.currentData(Role.ToolTipRole))

    def sizeHint(self) -> QSize:
        room = self.boxes[0].sizeHint().height() + _GAP if self.boxes else 0
        return super().sizeHint() + QSize(0, room)

    def _box(self, section: int, columns: Sequence[Column]) -> QComboBox:
        box = _Choice(self.viewport(), maxVisibleItems=30)
        box.setAccessibleName(f"Column {letter(section)} is")
        entries = [(OWN_COLUMN, "", "Carried along to the schedules, and not used for planning.")]
        choices = entries + [(it.name, it.name, it.help) for it in columns]
        for position, (text, name, help_) in enumerate(choices):
            box.addItem(text, name)
            box.setItemData(position, help_, Role.ToolTipRole)
        box.view().setMinimumWidth(box.sizeHint().width())
        box.activated.connect(partial(self._choose, section))
        box.show()
        return box

    def _choose(self, section: int, position: int) -> None:
        self.chosen.emit(section, self.boxes[section].itemData(position))

    def _arrange(self) -> None:
        for section, box in enumerate(self.boxes):
            height, left = box.sizeHint().height(), self.sectionViewportPosition(section)
            width = self.sectionSize(section) - 2 * _GAP
            box.setGeometry(left + _GAP, self.height() - height - _GAP, width, height)


class Preview(QTableView):
    def __init__(self) -> None:
        super().__init__()
        self.cells, self.choices = SheetModel(), ColumnChoices(self)
        self.cells.setParent(self)
        self.setHorizontalHeader(self.choices)
        self.setModel(self.cells)
        self.setAccessibleName("The sheet")
        self.setWordWrap(False)
        self.setTabKeyNavigation(False)  # Tab goes on to the drop-down lists and the buttons
        self.setSelectionMode(self.SelectionMode.SingleSelection)
        self.setHorizontalScrollMode(self.ScrollMode.ScrollPerPixel)
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 8)

    def fit_columns(self, sheet: Sheet, layout: Layout) -> None:
        """Titles above the header do not count."""
        rows, metrics = sheet.rows[max(layout.header, 0) :][:40], self.fontMetrics()
        for section in range(sheet.width):
            choice = (layout.columns[section] or OWN_COLUMN) if layout.table else ""
            text = max((metrics.horizontalAdvance(row[section][:60]) for row in rows), default=0)
            self.setColumnWidth(section, max(min(text + 40, _WIDEST), metrics.horizontalAdvance(choice) + 44))
