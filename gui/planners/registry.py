"""Each planner's part of the window. It is loaded when a workbook of its kind opens."""

from typing import Any

from engine.search.budget import Budget
from gui.document.presenter import Presenter
from gui.planners.contract import Tools


def parts_for(kind: str, budget: Budget) -> tuple[Presenter[Any], type[Tools[Any]]]:
    match kind:
        case "day":
            from gui.planners.day.presenter import DayPresenter
            from gui.planners.day.tools import DayTools

            return DayPresenter(budget), DayTools
        case "couriers":
            from gui.planners.couriers.presenter import CourierPresenter
            from gui.planners.couriers.tools import CourierTools

            return CourierPresenter(budget), CourierTools
        case "haul":
            from gui.planners.haul.presenter import HaulPresenter
            from gui.planners.haul.tools import HaulTools

            return HaulPresenter(budget), HaulTools
        case _:
            from gui.planners.dock.presenter import DockPresenter
            from gui.planners.dock.tools import DockTools

            return DockPresenter(budget), DockTools
