"""Puts the courier day's commands and panels on the desk."""

from PySide6.QtCore import QEvent, QObject
from PySide6.QtWidgets import QApplication, QWidget

from engine.planners.couriers.figures import risks
from engine.planners.couriers.problem import CourierProblem
from gui.panels.choices import Pick, SettingChoices, Tick
from gui.panels.details import DetailsPanel
from gui.planners.contract import NoteTab, Tools
from gui.planners.couriers.clock_bar import ClockBar
from gui.planners.couriers.details import describe
from gui.planners.couriers.editing import CourierEditing
from gui.planners.couriers.intake import Intake
from gui.planners.couriers.live_clock import LiveClock
from gui.planners.couriers.menus import CourierMenu, RequestMenu
from gui.planners.couriers.offers import OffersBar
from gui.planners.couriers.scene import courier_scene
from gui.planners.couriers.studies import Studies
from gui.widgets.boxes import FLUSH, vbox
from gui.widgets.note_list import Note, NoteList

GOALS = {
    "distance": ("Fewest km", "The shortest ways that are in time"),
    "time": ("Least driving time", "The quickest ways, in the traffic of the hour"),
    "workers": ("Fewest couriers", "Then the fewest km"),
}


class CourierTools(Tools[CourierProblem]):
    def furnish(self) -> None:
        desk, commands = self.desk, self.commands
        editing = CourierEditing(self.window, desk, commands)
        drag = self.show_routes(courier_scene, editing)
        self.clock = LiveClock(
            editing, lambda: bool(drag.job or desk.is_changing or QApplication.activeModalWidget())
        )
        self.offers = OffersBar(editing)
        intake, studies = Intake(editing, self._offer), Studies(editing)
        self.clock_bar = ClockBar(desk, self.clock, commands, [intake.paste, intake.new])
        requests, couriers = RequestMenu(editing, self._offer), CourierMenu(editing)
        self.add_arrow_keys(requests.menu, after=requests.move)
        self.details = DetailsPanel(
            desk,
            lambda: describe(desk),
            requests.menu,
            couriers.menu,
            [requests.best, requests.pin],
            [couriers.late, couriers.lock],
        )
        self.choices = SettingChoices(
            desk, Pick("Goal", GOALS), Tick("Balance", "Even out the couriers' work")
        )
        self.bar = _Stack(self.clock_bar, self.offers)
        self.at_risk = NoteList(desk.selection, "Requests at risk")
        self.tabs = [NoteTab("At risk", self.at_risk, shown=lambda: desk.plan is not None)]
        self.menus = [requests.menu, couriers.menu]
        live = [self.clock_bar.toggle, self.clock_bar.run, intake.new, intake.paste]
        self.plan_entries = [*live, None, studies.replay, studies.learn, studies.prove]
        self.toolbar_actions = [self.clock_bar.toggle]
        desk.changed.connect(self._list_risks)

    def _offer(self, jobs: list[str]) -> None:
        """A fast clock waits for the dispatcher's choice."""
        if self.clock.speed > 1:
            self.clock.pause()
        self.offers.offer(jobs)

    def _list_risks(self) -> None:
        problem, plan = self.desk.problem, self.desk.plan
        found = risks(problem, plan, self.desk.state.overrides.now) if problem and plan else []
        notes = [
            Note("clock-alert-outline", "bad" if it.is_late else "warning", it.job, it.message, job=it.job)
            for it in found
        ]
        self.at_risk.display(notes, "No request is close to being late.")


class _Stack(QWidget):
    """Strips one above the other. It takes no room while they are all hidden."""

    def __init__(self, *strips: QWidget) -> None:
        super().__init__()
        self._strips = strips
        self.setLayout(vbox(*strips, margins=FLUSH))
        for strip in strips:
            strip.installEventFilter(self)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() in (QEvent.Type.ShowToParent, QEvent.Type.HideToParent):
            self.setHidden(all(strip.isHidden() for strip in self._strips))
        return False
