"""Where the user picks the street map, a table of travel times, routing servers and map tiles."""

from pathlib import Path

from PySide6.QtWidgets import (
    QDialog,
    QDialogButtonBox,
    QFileDialog,
    QFormLayout,
    QGroupBox,
    QLayout,
    QLineEdit,
    QWidget,
)

from gui.panels.import_dialog import open_files
from gui.panels.streets.choice import Choice
from gui.widgets.boxes import Stretch, hbox, vbox
from gui.widgets.plain import label, push_button
from importers.tables import Table

_WIDTH = 580


class SourcesDialog(QDialog):
    def __init__(self, parent: QWidget, choice: Choice, reason: str = "") -> None:
        super().__init__(parent)
        self.setWindowTitle("Streets and travel times")
        self.table: Table | None = None
        self.map_file = QLineEdit(choice.map_file, placeholderText="None", clearButtonEnabled=True)
        self.car_server = QLineEdit(choice.car_server, placeholderText="http://server:5000")
        self.foot_server = QLineEdit(choice.foot_server, placeholderText="http://server:5001")
        self.tile_url = QLineEdit(choice.tile_url, placeholderText="https://server/{z}/{x}/{y}.png")
        self.tile_credit = QLineEdit(choice.tile_credit)
        self.servers = QGroupBox(
            "Use my own &OSRM routing servers", checkable=True, checked=choice.use_servers
        )
        self.tiles = QGroupBox(
            "Show map t&iles when there is no street map", checkable=True, checked=choice.use_tiles
        )
        self.fault = label(tone="bad", wrap=True)
        self._table_name = label()
        standard = QDialogButtonBox.StandardButton
        self.buttons = QDialogButtonBox(standard.Ok | standard.Cancel)
        self.buttons.accepted.connect(self.accept)
        self.buttons.rejected.connect(self.reject)
        # With a reason, a day is waiting to be opened: there is none yet to add a table to.
        why = label(reason, bold=True, wrap=True) if reason else None
        groups = self._map_group(), None if reason else self._table_group(), *self._service_groups()
        layout = vbox(why, *groups, self.fault, self.buttons, spacing=12)
        layout.addStrut(_WIDTH)
        layout.setSizeConstraint(QLayout.SizeConstraint.SetFixedSize)
        self.setLayout(layout)
        self.fault.hide()

    @property
    def choice(self) -> Choice:
        return Choice(
            map_file=self.map_file.text().strip().strip('"'),  # Windows copies a path with quotes
            use_servers=self.servers.isChecked(),
            car_server=self.car_server.text().strip(),
            foot_server=self.foot_server.text().strip(),
            use_tiles=self.tiles.isChecked(),
            tile_url=self.tile_url.text().strip(),
            tile_credit=self.tile_credit.text().strip(),
        )

    def accept(self) -> None:
        if fault := self.choice.fault():
            self._complain(fault)
        else:
            super().accept()

    def _map_group(self) -> QGroupBox:
        return _filled(
            QGroupBox("Street map"),
            "An OpenStreetMap extract of your town or region (.osm.pbf). It gives driving and walking "
            "times, finds addresses and draws the map, all without the internet.",
            hbox(Stretch(self.map_file), push_button("&Choose…", self._choose_map)),
        )

    def _table_group(self) -> QGroupBox:
        return _filled(
            QGroupBox("My own travel times"),
            "A spreadsheet with From, To and Minutes, or a square of minutes. It becomes this day's "
            "Travel table, and overrules every other source.",
            hbox(Stretch(self._table_name), push_button("&Add a table…", self._add_table)),
        )

    def _service_groups(self) -> list[QGroupBox]:
        return [
            _filled(
                self.servers,
                "The coordinates of your jobs and depots are sent to them.",
                ("&Driving", self.car_server),
                ("&Walking", self.foot_server),
            ),
            _filled(
                self.tiles,
                "The server learns which area you look at. Check that its terms allow your use.",
                ("Add&ress", self.tile_url),
                ("Cr&edit", self.tile_credit),
            ),
        ]

    def _choose_map(self) -> None:
        kinds = "OpenStreetMap extracts (*.pbf *.osm *.osm.bz2 *.osm.gz);;All files (*)"
        if name := QFileDialog.getOpenFileName(self, "Choose a street map", self.map_file.text(), kinds)[0]:
            self.map_file.setText(name)

    def _add_table(self) -> None:
        kinds = "Spreadsheets (*.xlsx *.xlsm *.xls *.ods *.csv);;All files (*)"
        name = QFileDialog.getOpenFileName(self, "Add a table of travel times", "", kinds)[0]
        days = open_files(self, [Path(name)]) if name else None
        if days and "Travel" in days[0].tables:
            self.table = days[0].tables["Travel"]
            self._table_name.setText(Path(name).name)
        elif days:
            self._complain(f"{Path(name).name} holds no travel times. Name the sheet or the file “Travel”.")

    def _complain(self, fault: str) -> None:
        self.fault.setText(fault)
        self.fault.show()


def _filled(group: QGroupBox, help_text: str, *rows: QLayout | tuple[str, QWidget]) -> QGroupBox:
    form = QFormLayout(group)
    form.setFieldGrowthPolicy(QFormLayout.FieldGrowthPolicy.AllNonFixedFieldsGrow)
    form.addRow(label(help_text, "muted", wrap=True))
    for row in rows:
        if isinstance(row, QLayout):
            form.addRow(row)
        else:
            form.addRow(*row)
    return group
