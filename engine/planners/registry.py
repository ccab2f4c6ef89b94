"""The planners, by kind. `importers`, `exporters` and `gui` each have a registry of their parts."""

from typing import Any

from engine.model.problem import Problem
from engine.planners.contract import Planner
from engine.planners.couriers.planner import CourierPlanner
from engine.planners.day.planner import DayPlanner
from engine.planners.dock.planner import DockPlanner
from engine.planners.haul.planner import HaulPlanner

_ALL: tuple[Planner[Any], ...] = (DayPlanner(), CourierPlanner(), HaulPlanner(), DockPlanner())

# Shared code only hands a problem on, to the planner of its kind.
PLANNERS: dict[str, Planner[Problem]] = {planner.kind: planner for planner in _ALL}
