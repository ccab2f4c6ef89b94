"""Questions about the day that take a search to answer, and the cost breakdown."""

from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject
from PySide6.QtWidgets import QWidget

from engine.model.overrides import Overrides
from engine.model.plan import Plan
from engine.planners.day.problem import DayProblem
from engine.search.budget import Budget
from engine.search.watcher import Stopped, Watcher
from gui.commands import Commands
from gui.desk import Desk
from gui.planners.day.choices import with_choices
from gui.planners.day.compare_dialog import CompareDialog
from gui.planners.day.cost_dialogs import CostDialog, DroneShareDialog
from gui.widgets.plain import tell

if TYPE_CHECKING:
    from engine.planners.day.compare import Option

PROOF_SECONDS = 120


class Studies(QObject):
    def __init__(self, window: QWidget, desk: Desk[DayProblem], commands: Commands) -> None:
        super().__init__(window)
        self._window, self._desk, self._presenter = window, desk, desk.presenter
        tip = "Plan the day in five ways, side by side"
        self.compare = commands.add(
            "&Compare…", self._compare, "scale-balance", "Ctrl+Shift+C", tip=tip, when=self._is_morning
        )
        self.costs = commands.add("Cost &breakdown…", self._show_costs, "cash-multiple", when=desk.has_plan)
        self.drones = commands.add(
            "What dr&ones could save…",
            self._study_drones,
            "quadcopter",
            when=lambda: desk.can_plan() and has_drones(desk.problem),
        )
        self.prove = commands.add("Pro&ve best", self._prove, "check-decagram-outline", when=desk.has_plan)

    def _is_morning(self) -> bool:
        """Once the day is under way, another plan for all of it would rewrite the past."""
        return self._desk.can_plan() and self._desk.state.overrides.now is None

    def _compare(self) -> None:
        if problem := self._desk.problem:
            work = partial(_options, problem, self._presenter.budget, self._desk.state.overrides)
            self._desk.runner.start("Comparing", work, self._offer)

    def _offer(self, found: tuple[list["Option"], str]) -> None:
        if option := CompareDialog(self._window, *found).choose():
            tables = with_choices(self._desk.state.tables, option.goal, option.modes)
            self._desk.change(lambda: self._desk.document.adopt(f"Use “{option.label}”", option.plan, tables))

    def _show_costs(self) -> None:
        problem, plan = self._desk.problem, self._desk.plan
        if problem and plan and problem.settings.costs:
            CostDialog(self._window, problem.settings.costs, plan).exec()
        else:
            text = (
                "This day has no prices. Fill in Cost per km, hour, worker or vehicle in the Settings table."
            )
            tell(self._window, "Cost breakdown", text, warning=False)

    def _study_drones(self) -> None:
        if problem := self._desk.problem:
            self._desk.runner.start(
                "Trying drones",
                partial(_drone_costs, problem, self._presenter.budget),
                lambda points: DroneShareDialog(self._window, problem, points).exec(),
            )

    def _prove(self) -> None:
        problem, state = self._desk.problem, self._desk.state
        if state.overrides != Overrides():
            text = "A proof covers the whole day, free of pins, locks and marks. Take those off first."
            tell(self._window, "Prove best", text, warning=False)
        elif problem and state.plan:
            work = partial(self._presenter.planner.prove, problem, state.plan, Budget(seconds=PROOF_SECONDS))
            self._desk.runner.start("Proving", work, partial(self._report_proof, state.plan))

    def _report_proof(self, before: Plan, plan: Plan) -> None:
        self._desk.adopt("Prove best", plan)
        same = plan.timelines == before.timelines
        if plan.totals.optimal:
            text = (
                "No plan is better than this one."
                if same
                else "The plan now on screen is proven to be the best."
            )
        else:
            bound = "" if plan.totals.bound is None else f" No plan can get below {plan.totals.bound:,.1f}."
            text = f"The proof was not finished. The best plan so far is on screen.{bound}"
        tell(self._window, "Prove best", text, warning=False)


def has_drones(problem: DayProblem | None) -> bool:
    return bool(problem and problem.jobs and any(vehicle.drones for vehicle in problem.vehicles))


def _options(
    problem: DayProblem, budget: Budget, overrides: Overrides, watcher: Watcher
) -> tuple[list["Option"], str]:
    from engine.planners.day.compare import carpool_outlook, compare

    options = compare(problem, budget, replace(watcher, on_plan=None), overrides)
    return options, carpool_outlook(problem, options[0].plan).sentence


def _drone_costs(problem: DayProblem, budget: Budget, watcher: Watcher) -> list[tuple[float, float]]:
    from engine.planners.day.compare import cost_by_drone_share

    points = cost_by_drone_share(problem, budget, replace(watcher, on_plan=None))
    if len(points) < 2:
        raise Stopped
    return points
