"""The menu that chooses who gives a passenger a lift."""

from collections.abc import Iterator
from functools import partial

from PySide6.QtWidgets import QMenu

from engine.model.plan import Do, Role, Step, Timeline
from engine.model.words import clock
from engine.planners.day.problem import DayProblem
from gui.desk import Desk
from gui.planners.day.editing import DayEditing
from gui.widgets.plain import literal


def lift_menu(editing: DayEditing) -> QMenu:
    def has_rides() -> bool:
        return editing.desk.can_edit_plan() and any(_chosen_rides(editing.desk))

    return editing.commands.add_menu(
        "Who gives the li&ft", "seat-passenger", partial(_list_drivers, editing), has_rides
    )


def _list_drivers(editing: DayEditing, menu: QMenu) -> None:
    def set_lift(passenger: str, goal: str, driver: str) -> None:
        editing.send(lambda editor: editor.set_lift(passenger, goal, driver))

    drivers = [line.who for line in _timelines(editing.desk) if line.role is Role.DRIVER]
    for passenger, ride, goal in _chosen_rides(editing.desk):
        menu.addAction(literal(f"{passenger} to {goal} at {clock(ride.start)}")).setEnabled(False)
        for driver in drivers:
            choice = menu.addAction(literal(driver), partial(set_lift, passenger, goal, driver))
            choice.setCheckable(True)
            choice.setChecked(driver == ride.driver)
        menu.addSeparator()


def _chosen_rides(desk: Desk[DayProblem]) -> Iterator[tuple[str, Step, str]]:
    """The selected worker's rides, or those to the selected job, with the job or depot that each is for."""
    for line in _timelines(desk):
        for number, step in enumerate(line.steps):
            if step.do is Do.RIDE:
                jobs = (later.job for later in line.steps[number:] if later.do is Do.SERVE)
                goal = next(jobs, line.steps[-1].destination)
                if line.who == desk.selection.who or goal == desk.selection.job:
                    yield line.who, step, goal


def _timelines(desk: Desk[DayProblem]) -> tuple[Timeline, ...]:
    return desk.plan.timelines if desk.plan else ()
