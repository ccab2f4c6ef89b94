"""The few settings that are on the toolbar. They are rows of the Settings table."""

from collections.abc import Mapping
from functools import partial
from typing import NamedTuple

from PySide6.QtWidgets import QCheckBox, QComboBox, QHBoxLayout, QLabel, QWidget

from gui.desk import Desk
from gui.document.table_edits import table_named


class Pick(NamedTuple):
    setting: str
    options: Mapping[str, tuple[str, str]]  # the setting's value: its caption and its tip
    caption: str = ""


class Tick(NamedTuple):
    setting: str
    tip: str
    caption: str = ""
    values: tuple[str, str] = ("no", "yes")


class SettingChoices(QWidget):
    def __init__(self, desk: Desk, *choices: Pick | Tick) -> None:
        super().__init__()
        self.desk = desk
        self.picks: dict[str, QComboBox] = {}
        self.ticks: dict[str, QCheckBox] = {}
        self._choices = choices
        self.row = QHBoxLayout(self)
        self.row.setContentsMargins(6, 0, 4, 0)
        self.row.setSpacing(8)
        for choice in choices:
            if isinstance(choice, Pick):
                self._add_pick(choice)
            else:
                self._add_tick(choice)
        desk.changed.connect(self.refresh)

    def choose(self, setting: str, value: str) -> None:
        desk = self.desk
        if value != self._value(setting):
            tables = desk.presenter.reader.with_setting(desk.state.tables, setting, value)
            desk.change(partial(desk.document.edit_tables, f"Change {setting}", tables))

    def refresh(self) -> None:
        self.setEnabled(self.desk.can_plan())
        for choice in self._choices:
            value = self._value(choice.setting)
            if isinstance(choice, Pick):
                box = self.picks[choice.setting]
                box.setCurrentIndex(box.findData(value))
                box.setToolTip(choice.options.get(value, ("", ""))[1])
            else:
                self.ticks[choice.setting].setChecked(value == choice.values[True])

    def _add_pick(self, pick: Pick) -> None:
        box = self.picks[pick.setting] = QComboBox()
        box.setAccessibleName(pick.caption or pick.setting)
        for value, (caption, _) in pick.options.items():
            box.addItem(caption, value)
        box.activated.connect(lambda: self.choose(pick.setting, box.currentData()))
        self.row.addWidget(QLabel(pick.caption or pick.setting))
        self.row.addWidget(box)

    def _add_tick(self, tick: Tick) -> None:
        box = self.ticks[tick.setting] = QCheckBox(tick.caption or tick.setting)
        box.setToolTip(tick.tip)
        box.clicked.connect(lambda: self.choose(tick.setting, tick.values[box.isChecked()]))
        self.row.addWidget(box)

    def _value(self, setting: str) -> str:
        reader = self.desk.presenter.reader
        wanted = reader.column_of("Settings", setting)
        rows = table_named(self.desk.state.tables, reader.schema["Settings"]).rows
        given = (row["Value"] for row in rows if reader.column_of("Settings", row["Setting"]) is wanted)
        return reader.normalise("Settings", setting, next(given, "") or (wanted.default if wanted else ""))
