"""The goal and the modes, on the toolbar. They are rows of the Settings table."""

from collections.abc import Collection

from PySide6.QtWidgets import QCheckBox

from engine.planners.day.problem import DayProblem, Goal, Mode
from gui.desk import Desk
from gui.panels.choices import Pick, SettingChoices
from importers.planners.day import READER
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


class Choices(SettingChoices):
    desk: Desk[DayProblem]

    def __init__(self, desk: Desk[DayProblem]) -> None:
        super().__init__(desk, Pick("Goal", {goal.value: words for goal, words in _GOALS.items()}))
        self.modes = {mode: QCheckBox(name) for mode, (name, _) in _MODES.items()}
        for mode, box in self.modes.items():
            box.setToolTip(_MODES[mode][1])
            box.clicked.connect(self._choose_modes)
            self.row.addWidget(box)

    def refresh(self) -> None:
        super().refresh()
        if problem := self.desk.problem:
            for mode, box in self.modes.items():
                box.setChecked(mode in problem.settings.modes)
            self.modes[Mode.DRONE].setEnabled(any(vehicle.drones for vehicle in problem.vehicles))

    def _choose_modes(self) -> None:
        self.choose(
            "Modes", _spelled({Mode.DRIVE, *(mode for mode, box in self.modes.items() if box.isChecked())})
        )


def with_choices(tables: Tables, goal: Goal, modes: Collection[Mode]) -> Tables:
    return READER.with_setting(READER.with_setting(tables, "Goal", goal.value), "Modes", _spelled(modes))


def _spelled(modes: Collection[Mode]) -> str:
    return ", ".join(mode.value for mode in Mode if mode in modes)
