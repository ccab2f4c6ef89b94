"""Both views in one window with a list to drag from, on a small day that has every kind of step."""

import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QHelpEvent, QTextDocumentFragment
from PySide6.QtWidgets import QApplication, QGridLayout, QListWidget, QToolTip, QWidget

from engine.planners.day.problem import Vehicle
from engine.planners.editor import Slot, extra_km
from gui.charts.drag import JobDrag
from gui.charts.gantt import GanttView
from gui.charts.route_map import MapView
from gui.planners.day.scene import day_scene
from gui.selection import Selection
from tests.engine.planners.day.days import day, driver, drone, job, passenger, plan, worker

LEFT = Qt.MouseButton.LeftButton

PROBLEM = day(
    job("A", 4, 0, 40, window=(490, 540), parking=5),
    job("B", 4, 1, 30),
    job("C", 8, 3, 45),
    job("D", 8, 3, 0),
    job("E", 8, 3, 0),
    job("F", 5, -1, 50),
    job("G", 9, 6, 5, drone=True),
    job("U", 1, 4, 20, window=(600, 630)),
    workers=[worker(name, (480, 720)) for name in ("Ann", "Idle", "Bob")],
    vehicles=[Vehicle("Van", drones=2)],
    modes="drive walk carpool drone",
)
PLAN = plan(
    driver(
        "Ann",
        "drive Depot>A 482 490, park A 490 495, serve A 495 535, walk A>B 535 550, serve B 550 580,"
        "walk B>A 580 595, drive A>C 595 605, serve C 605 650, serve D 650 650, serve E 650 650,"
        "break E 650 670, drive E>F 670 680, drive F>Depot 680 690",
        "Van",
    ),
    passenger("Bob", "ride Depot>A 482 490 Ann, walk A>F 490 511, serve F 511 561, ride F>Depot 680 690 Ann"),
    drone("Ann", "fly C>G 610 614, serve G 614 619, fly G>C 619 622"),
    unserved="U",
)


def offer(who, after, before, start, km, cause=""):
    return Slot("", who, start, km, extra_km(km), cause, after, before)


OFFERS = (
    offer("Ann", "Depot", "A", 488, 5.1, "A would start 12 min late"),
    offer("Ann", "B", "C", 605, 2.5),
    offer("Ann", "E", "Depot", 680, 0.7),
    offer("Ann drone 2", "A", "C", 590, 0),
    offer("Bob", "F", "Depot", 600, 1.2, "no seat in <b>Van</b>"),
    offer("Idle", "Depot", "Depot", 600, 8.2),
)


class Bench(QWidget):
    def __init__(self, qtbot, slot_at):
        super().__init__()
        self.bot, self.offers, self.requests = qtbot, OFFERS, []
        self.selection = Selection(self)
        self.drag = JobDrag(lambda job: self.offers, self, slot_at)
        self.drag.dropped.connect(self.requests.append)
        self.drag.unplanned.connect(self.requests.append)
        self.gantt, self.map = GanttView(self.selection, self.drag), MapView(self.selection, self.drag)
        self.list = QListWidget(maximumWidth=200)
        self.list.addItem("U")
        self.drag.add_source(
            self.list.viewport(), lambda at: item.text() if (item := self.list.itemAt(at)) else ""
        )
        self.drag.add_bin(self.list)
        grid = QGridLayout(self)
        grid.addWidget(self.map, 0, 0)
        grid.addWidget(self.list, 0, 1)
        grid.addWidget(self.gantt, 1, 0, 1, 2)
        grid.setRowStretch(0, 3)
        grid.setRowStretch(1, 2)
        self.resize(1200, 700)

    def display(self, *arguments, **more):
        self.set_scene(day_scene(*arguments, **more))

    def set_scene(self, scene):
        self.scene = scene
        self.gantt.set_scene(self.scene)
        self.map.set_scene(self.scene)
        self.bot.wait(1)  # for the legends to find their heights

    def lift(self, widget, point):
        self.held = widget
        self.bot.mousePress(widget, LEFT, pos=point)
        self.bot.mouseMove(widget, point + QPoint(14, 0))

    def carry(self, widget, point):
        """As with a real mouse, the events go to the widget that was pressed."""
        self.pointer = self.held.mapFromGlobal(widget.mapToGlobal(point))
        self.bot.mouseMove(self.held, self.pointer)

    def drop(self, widget, point):
        self.carry(widget, point)
        self.bot.mouseRelease(self.held, LEFT, pos=self.pointer)

    def hint(self):
        shown = [label for label in self.findChildren(QWidget, "dragHint") if label.isVisible()]
        return as_read(shown[0].text()) if shown else ""

    def tip(self, widget, point):
        QApplication.sendEvent(widget, QHelpEvent(QHelpEvent.Type.ToolTip, point, widget.mapToGlobal(point)))
        return as_read(QToolTip.text())


def as_read(markup):
    return QTextDocumentFragment.fromHtml(markup).toPlainText().replace("\xa0", " ")


@pytest.fixture
def new_bench(qtbot):
    made = []

    def make(slot_at=None):
        made.append(bench := Bench(qtbot, slot_at))
        qtbot.addWidget(bench)
        with qtbot.waitActive(bench):
            bench.show()
        return bench

    yield make
    for bench in made:
        bench.drag.cancel()
    QToolTip.hideText()


@pytest.fixture
def bench(new_bench):
    bench = new_bench()
    bench.display(PROBLEM, PLAN)
    return bench
