"""The day engine as the desk sees it. The engine's modules load numba, so they are imported on first use."""

from importlib import import_module
from typing import TYPE_CHECKING

import numpy as np

from engine import warmup
from engine.control import Budget, Watcher
from engine.day.orders import Orders
from engine.day.problem import DayProblem
from engine.plan import Plan
from gui.day.headline import headline
from gui.document.planner import Headline

if TYPE_CHECKING:
    from engine.day.board import Board


class DayPlanner:
    def __init__(self, budget: Budget = Budget()) -> None:  # noqa: B008
        self.budget = budget
        self._board: tuple[DayProblem, Orders, Board] | None = None

    def load(self) -> None:
        warmup.load()
        for module in ("solve", "board"):
            import_module(f"engine.day.{module}")

    def board(self, problem: DayProblem, orders: Orders) -> "Board":
        """For the window's thread only."""
        from engine.day.board import Board

        if not self._board or self._board[:2] != (problem, orders):
            self._board = problem, orders, Board(problem, orders)
        return self._board[2]

    def solve(self, problem: DayProblem, plan: Plan | None, orders: Orders, watcher: Watcher) -> Plan:
        from engine.day.solve import solve

        return solve(problem, self.budget, watcher, start=plan, orders=orders)

    def repair(self, problem: DayProblem, plan: Plan, orders: Orders, watcher: Watcher) -> Plan:
        from engine.day.solve import repair

        return repair(problem, plan, orders, watcher)

    def explain(self, problem: DayProblem, plan: Plan, orders: Orders) -> Plan:
        from engine.day.board import Board

        return Board(problem, orders).explain(plan)

    def recheck(self, problem: DayProblem, plan: Plan, orders: Orders) -> Plan:
        return self.board(problem, orders).recheck(plan)

    def same_work(self, before: DayProblem, after: DayProblem) -> bool:
        def facts(day: DayProblem) -> tuple[object, ...]:
            return day.jobs, day.workers, day.vehicles, day.depots, day.settings.costs

        return facts(before) == facts(after) and np.array_equal(
            before.travel.driving.minutes, after.travel.driving.minutes
        )

    def headline(self, problem: DayProblem, plan: Plan | None) -> Headline:
        return headline(problem, plan)
