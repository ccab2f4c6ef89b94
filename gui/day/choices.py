"""The goal and the modes, on the toolbar. They are rows of the Settings table."""

from collections.abc import Collection

from PySide6.QtWidgets import QCheckBox, QComboBox, QHBoxLayout, QLabel, QWidget

from engine.day.problem import Goal, Mode
from gui.desk import Desk
from importers.day import with_setting
from importers.tables import Tables

_GOALS = {
    Goal.BALANCED: ("Balanced", "Fewest cars, with no more km than driving only"),
    Goal.DISTANCE: ("Fewest km", "Fewest workers, then fewest km"),
    Goal.CARS: ("Fewest cars", "Fewest workers, then fewest cars, then fewest km"),
    Goal.COST: ("Lowest cost", "By the prices in the Settings table"),
}
_MODES = {
    Mode.WALK: ("Walk", "Workers may walk from job to job"),
    Mode.CARPOOL: ("Carpool", "Workers may share a car"),
    Mode.DRONE: ("Drones", "Vehicles that carry drones may launch them"),
}


class Choices(QWidget):
    def __init__(self, desk: Desk) -> None:
        super().__init__()
        self._desk = desk
        self.goal = QComboBox()
        self.goal.setAccessibleName("Goal")
        self.goal.addItems([name for name, _ in _GOALS.values()])
        self.goal.activated.connect(self._choose)
        self.modes = {mode: QCheckBox(name) for mode, (name, _) in _MODES.items()}
        row = QHBoxLayout(self)
        row.setContentsMargins(6, 0, 4, 0)
        row.setSpacing(8)
        row.addWidget(QLabel("Goal"))
        row.addWidget(self.goal)
        for mode, box in self.modes.items():
            box.setToolTip(_MODES[mode][1])
            box.clicked.connect(self._choose)
            row.addWidget(box)
        desk.changed.connect(self._refresh)

    def _choose(self) -> None:
        desk, goal = self._desk, list(_GOALS)[self.goal.currentIndex()]
        modes = frozenset(mode for mode, box in self.modes.items() if box.isChecked()) | {Mode.DRIVE}
        if desk.problem and (goal, modes) != (desk.problem.settings.goal, desk.problem.settings.modes):
            label = "Change the goal" if goal != desk.problem.settings.goal else "Change the ways to travel"
            desk.change(
                lambda: desk.document.edit_tables(label, with_choices(desk.state.tables, goal, modes))
            )

    def _refresh(self) -> None:
        self.setEnabled(self._desk.can_plan())
        if problem := self._desk.problem:
            self.goal.setCurrentText(_GOALS[problem.settings.goal][0])
            self.goal.setToolTip(_GOALS[problem.settings.goal][1])
            for mode, box in self.modes.items():
                box.setChecked(mode in problem.settings.modes)
            self.modes[Mode.DRONE].setEnabled(any(vehicle.drones for vehicle in problem.vehicles))


def with_choices(tables: Tables, goal: Goal, modes: Collection[Mode]) -> Tables:
    tables = with_setting(tables, "Goal", goal.value)
    return with_setting(tables, "Modes", ", ".join(mode.value for mode in Mode if mode in modes))
