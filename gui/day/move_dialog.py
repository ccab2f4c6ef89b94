"""“Move to…”: every place that a job could be dragged to, as a list."""

from collections.abc import Sequence
from math import isfinite
from typing import TYPE_CHECKING

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QCheckBox, QDialog, QLineEdit, QTreeWidget, QTreeWidgetItem, QWidget

from engine.plan import Do
from engine.words import clock
from gui.icons import icon
from gui.widgets.dialog import Dialog
from gui.widgets.plain import tooltip

if TYPE_CHECKING:
    from engine.day.board import Slot

_HOW = {Do.DRIVE: "Drives", Do.WALK: "Walks", Do.RIDE: "Gets a lift", Do.FLY: "Flies"}


class MoveDialog(Dialog):
    def __init__(self, parent: QWidget, job: str, slots: Sequence["Slot"]) -> None:
        super().__init__(parent, f"Move {job} to…", "Move")
        self._slots = sorted(
            slots, key=lambda slot: (not slot.legal, round(slot.extra_km, 1), slot.who, slot.start)
        )
        self.search = QLineEdit(placeholderText="Search for a worker or a job", clearButtonEnabled=True)
        self.show_all = QCheckBox("Also show the places that &break a rule")
        self.show_all.setChecked(not any(slot.legal for slot in slots))
        self.list = QTreeWidget()
        self.list.setRootIsDecorated(False)
        self.list.setUniformRowHeights(True)
        self.list.setAlternatingRowColors(True)
        self.list.setHeaderLabels(["Who", "Starts", "Between", "How", "Extra km", "What it breaks"])
        self.list.addTopLevelItems([_item(slot) for slot in self._slots])
        for column in range(self.list.columnCount() - 1):
            self.list.setColumnWidth(column, min(self.list.sizeHintForColumn(column), 250) + 28)
        for widget in (self.search, self.list, self.show_all):
            self.body.addWidget(widget)
        self.search.textChanged.connect(self._narrow)
        self.show_all.toggled.connect(self._narrow)
        self.list.itemDoubleClicked.connect(self.accept)
        self._narrow()
        self.list.setFocus()
        self.resize(900, 480)

    def choose(self) -> "Slot | None":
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


def _item(slot: "Slot") -> QTreeWidgetItem:
    start = clock(slot.start) if isfinite(slot.start) else "–"
    extra = f"{slot.extra_km:+z.1f}".replace("-", "−")
    item = QTreeWidgetItem(
        [slot.who, start, f"{slot.after} → {slot.before}", _HOW[slot.how], extra, slot.cause]
    )
    item.setIcon(0, icon("check-circle", "good") if slot.legal else icon("alert-circle", "bad"))
    item.setTextAlignment(4, Qt.AlignmentFlag.AlignCenter)
    item.setToolTip(5, tooltip(slot.cause))
    return item
