"""The list of addresses that may be in the wrong place, beside the map on which their pins are dragged."""

import re
from collections.abc import Mapping

from PySide6.QtCore import QSignalBlocker, Qt, Signal
from PySide6.QtWidgets import QCheckBox, QDialog, QLineEdit, QListWidget, QListWidgetItem, QWidget

from engine.model.travel import Place
from engine.model.words import listed
from gui.widgets.boxes import Stretch, hbox, vbox
from gui.widgets.plain import label, push_button
from importers.streets.placing import misplaced
from importers.streets.survey import Match

_ADDRESS = Qt.ItemDataRole.UserRole
_HELP = "Pick an address, then drag its pin on the map. Pins are remembered for every workbook."


class AddressReview(QDialog):
    picked = Signal(str)  # an address; empty for none
    pinned = Signal(str, object)  # an address and its Place, or None to go back to the map's

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent, Qt.WindowType.Tool)
        self.setWindowTitle("Review addresses")
        self.resize(400, 460)
        self._matches: Mapping[str, Match] = {}
        self._names: Mapping[str, list[str]] = {}
        self.summary, self.fault = label(bold=True), label(tone="bad", wrap=True)
        self.show_all = QCheckBox("Show &all addresses")
        self.entries = QListWidget()
        self.entries.setWordWrap(True)
        self.entries.setAlternatingRowColors(True)
        self.entries.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.entries.setStyleSheet("QListView::item { padding: 5px; }")
        self.coordinates = QLineEdit(placeholderText="Or type latitude, longitude and press Enter")
        self.confirm = push_button("The pin is &right", self._confirm)
        self.forget = push_button("&Forget my pin", lambda: self.pinned.emit(self.address, None))
        heading = self.summary, label(_HELP, "muted", wrap=True)
        buttons = hbox(self.confirm, self.forget, Stretch(), push_button("Close", self.reject))
        self.setLayout(vbox(*heading, self.entries, self.show_all, self.coordinates, self.fault, buttons))
        self.show_all.toggled.connect(self._fill)
        self.entries.currentRowChanged.connect(self._pick)
        self.coordinates.returnPressed.connect(self._take_coordinates)

    @property
    def address(self) -> str:
        item = self.entries.currentItem()
        return str(item.data(_ADDRESS)) if item else ""

    def show_matches(self, matches: Mapping[str, Match], names: Mapping[str, list[str]]) -> None:
        """`names` are the jobs and depots at each address."""
        if (matches, names) != (self._matches, self._names):
            self._matches, self._names = matches, names
            self._fill()

    def complain(self, fault: str) -> None:
        self.fault.setText(fault)
        self.fault.setVisible(bool(fault))

    def _fill(self) -> None:
        """A corrected address keeps its row, so that the list does not jump under the pointer."""
        chosen = self.address
        before = {self.entries.item(row).data(_ADDRESS): row for row in range(self.entries.count())}
        doubtful = [address for address, match in self._matches.items() if match.doubt]
        shown = [a for a, m in self._matches.items() if m.doubt or m.corrected or self.show_all.isChecked()]
        matches = self._matches
        shown.sort(key=lambda a: (before.get(a, len(before)), not matches[a].doubt, bool(matches[a].place)))
        with QSignalBlocker(self.entries):
            self.entries.clear()
            for address in shown:
                names, verdict = listed(self._names.get(address, [])), _verdict(self._matches[address])
                QListWidgetItem(f"{names}: {address}\n{verdict}", self.entries).setData(_ADDRESS, address)
            self.entries.setCurrentRow(shown.index(chosen) if chosen in shown else 0)
        count = f"{len(doubtful)} of {len(self._matches)}" if doubtful else "None of the"
        self.summary.setText(f"{count} addresses {'needs' if len(doubtful) < 2 else 'need'} a look.")
        self._pick()

    def _pick(self) -> None:
        match = self._matches.get(self.address, Match(None))
        self.confirm.setEnabled(bool(match.place and match.doubt))
        self.forget.setEnabled(match.corrected)
        self.coordinates.setEnabled(bool(self.address))
        self.coordinates.clear()
        self.complain("")
        self.picked.emit(self.address)

    def _confirm(self) -> None:
        self.pinned.emit(self.address, self._matches[self.address].place)
        self.entries.setCurrentRow(min(self.entries.currentRow() + 1, self.entries.count() - 1))

    def _take_coordinates(self) -> None:
        numbers = [float(n.replace(",", ".")) for n in re.findall(r"-?\d+[.,]\d+", self.coordinates.text())]
        if len(numbers) != 2:
            self.complain("Type two numbers, such as 60.1699, 24.9384.")
            return
        others = [match.place for match in self._matches.values() if match.place]
        place = Place(numbers[1], numbers[0])
        if fault := misplaced(dict(enumerate([place, *others]))).get(0):
            self.complain(fault)
        else:
            self.pinned.emit(self.address, place)


def _verdict(match: Match) -> str:
    if match.corrected:
        return "✓ At your pin."
    if not match.place:
        return f"Not found. {match.doubt}"
    return f"Taken as {match.label}. {match.doubt}".strip()
