"""“Move to…”: every place that a job could be dragged to, as a list."""

from collections.abc import Callable, Sequence
from math import isfinite

from PySide6.QtWidgets import QCheckBox, QDialog, QLineEdit, QTreeWidget, QTreeWidgetItem, QWidget

from engine.model.words import clock
from engine.planners.editor import Slot
from gui.icons import icon
from gui.widgets.dialog import Dialog
from gui.widgets.plain import tooltip


class MoveDialog(Dialog):
    def __init__(
        self, parent: QWidget, job: str, slots: Sequence[Slot], clock: Callable[[float], str] = clock
    ) -> None:
        super().__init__(parent, f"Move {job} to…", "Move")
        self._slots = sorted(slots, key=lambda it: (not it.legal, round(it.extra, 1), it.who, it.start))
        self.search = QLineEdit(placeholderText="Search by name", clearButtonEnabled=True)
        self.show_all = QCheckBox("Also show the places that &break a rule")
        self.show_all.setChecked(not any(slot.legal for slot in slots))
        self.list = QTreeWidget()
        self.list.setRootIsDecorated(False)
        self.list.setUniformRowHeights(True)
        self.list.setAlternatingRowColors(True)
        self.list.setHeaderLabels(["Who", "Starts", "Between", "How", "Adds", "What it breaks"])
        self.list.addTopLevelItems([_item(slot, clock) for slot in self._slots])
        for column in range(self.list.columnCount() - 1):
            self.list.setColumnWidth(column, min(self.list.sizeHintForColumn(column), 250) + 28)
        self.list.setColumnHidden(2, not any(slot.after or slot.before for slot in slots))
        self.list.setColumnHidden(3, not any(slot.detail for slot in slots))
        for widget in (self.search, self.list, self.show_all):
            self.body.addWidget(widget)
        self.search.textChanged.connect(self._narrow)
        self.show_all.toggled.connect(self._narrow)
        self.list.itemDoubleClicked.connect(self.accept)
        self._narrow()
        self.list.setFocus()
        self.resize(900, 480)

    def choose(self) -> Slot | None:
        if self.exec() != QDialog.DialogCode.Accepted:
            return None
        return self._slots[self.list.currentIndex().row()]

    def _narrow(self) -> None:
        wanted, first = self.search.text().casefold(), None
        for row, slot in enumerate(self._slots):
            found = wanted in f"{slot.who} {slot.after} {slot.before}".casefold()
            shown = found and (slot.legal or self.show_all.isChecked())
            self.list.setRowHidden(row, self.list.rootIndex(), not shown)
            first = row if shown and first is None else first
        self.list.setColumnHidden(self.list.columnCount() - 1, not self.show_all.isChecked())
        self.list.setCurrentIndex(self.list.model().index(-1 if first is None else first, 0))
        self.confirm.setEnabled(first is not None)


def _item(slot: Slot, clock: Callable[[float], str]) -> QTreeWidgetItem:
    start = clock(slot.start) if isfinite(slot.start) else "–"
    between = " → ".join(filter(None, (slot.after, slot.before)))
    detail = slot.detail[:1].upper() + slot.detail[1:]
    item = QTreeWidgetItem([slot.who, start, between, detail, slot.price, slot.cause])
    item.setIcon(0, icon("check-circle", "good") if slot.legal else icon("alert-circle", "bad"))
    item.setToolTip(5, tooltip(slot.cause))
    return item
