"""A map with the streets' controller, wired as the window wires them."""

import pytest
from PySide6.QtCore import QCoreApplication, QSettings, Qt, QTimer
from PySide6.QtWidgets import QApplication, QDialogButtonBox, QVBoxLayout, QWidget

from gui.charts.drag import JobDrag
from gui.charts.route_map import MapView
from gui.panels.streets.controller import Streets
from gui.planners.day.presenter import DayPresenter
from gui.planners.day.scene import day_scene
from gui.selection import Selection
from importers.tables import Row, Table
from tests.importers.streets.conftest import own_cache, town  # noqa: F401
from tests.importers.streets.towns import at

LEFT = Qt.MouseButton.LeftButton


def jobs_at(*places):
    """Addresses, or positions in the town."""
    cells = [
        {"Address": place}
        if isinstance(place, str)
        else {"Latitude": str(at(*place).y), "Longitude": str(at(*place).x)}
        for place in places
    ]
    rows = tuple(Row({"Job": f"J{number}", **row}) for number, row in enumerate(cells, 1))
    return {"Jobs": Table("Jobs", ("Job", "Latitude", "Longitude", "Address"), rows)}


class Bench(QWidget):
    def __init__(self, qtbot):
        super().__init__()
        self.bot, self.said = qtbot, []
        self.map = MapView(Selection(self), JobDrag(lambda job: (), self))
        QVBoxLayout(self).addWidget(self.map)
        self.streets = Streets(self, self.map, DayPresenter())
        self.streets.changed.connect(lambda: self.open(self.tables))
        self.streets.said.connect(self.said.append)
        self.resize(800, 600)
        self.show()

    def open(self, tables):
        self.tables = tables
        self.problem, self.findings = self.streets.build(tables)
        self.map.set_scene(day_scene(self.problem, None))
        self.streets.show(self.problem)

    def on_dialog(self, kind, act):
        """Acts on the next modal dialog of this kind."""

        def look():
            dialog = QApplication.activeModalWidget()
            if not isinstance(dialog, kind):
                QTimer.singleShot(10, self, look)
                return
            try:
                act(dialog)
            except BaseException:
                dialog.reject()
                raise

        QTimer.singleShot(0, self, look)

    def press(self, dialog, button="Ok"):
        self.bot.mouseClick(dialog.buttons.button(QDialogButtonBox.StandardButton[button]), LEFT)


@pytest.fixture
def bench(qtbot, tmp_path):
    """Makes a bench, with a Choice as if from an earlier run."""
    QCoreApplication.setOrganizationName("Ridealong")
    QSettings.setDefaultFormat(QSettings.Format.IniFormat)
    QSettings.setPath(QSettings.Format.IniFormat, QSettings.Scope.UserScope, str(tmp_path))
    made = []

    def make(choice=None):
        if choice:
            choice.save(QSettings())
        made.append(Bench(qtbot))
        qtbot.addWidget(made[-1], before_close_func=lambda widget: widget.streets.close())
        return made[-1]

    return make
