"""Each planner's report. It is loaded when a plan of its kind is written."""

from engine.model.plan import Plan
from engine.model.problem import Problem
from engine.planners.couriers.problem import CourierProblem
from engine.planners.day.problem import DayProblem
from engine.planners.dock.problem import DockProblem
from engine.planners.haul.problem import HaulProblem
from exporters.report import AnyReport


def report_of(problem: Problem, plan: Plan) -> AnyReport:
    match problem:
        case DayProblem():
            from exporters.planners.day.report import DayReport

            return DayReport(problem, plan)
        case CourierProblem():
            from exporters.planners.couriers.report import CourierReport

            return CourierReport(problem, plan)
        case HaulProblem():
            from exporters.planners.haul.report import HaulReport

            return HaulReport(problem, plan)
        case DockProblem():
            from exporters.planners.dock.report import DockReport

            return DockReport(problem, plan)
    raise TypeError(f"{type(problem).__name__} has no report")
