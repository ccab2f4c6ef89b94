"""The cross-dock's week: what each container holds, and on which day it is loaded."""

from collections.abc import Sequence

from engine.model.overrides import Override, Overrides
from engine.model.plan import Plan, Violation
from engine.planners.contract import Planner
from engine.planners.dock.problem import DockProblem
from engine.planners.editor import Editor
from engine.search.budget import Budget
from engine.search.watcher import Watcher


class DockPlanner(Planner[DockProblem]):
    kind, title = "dock", "Cross-dock plan"
    jobs, workers = "Outbound", "Inbound"
    samples = ("dock",)
    totals = ("peak_stock", "workload_spread")
    honours = frozenset({Override.PINNED_TIME, Override.LOCKED})
    refusal = "A cross-dock week has no clock and no workers. Its containers can be pinned or locked."

    def _solve(
        self, problem: DockProblem, budget: Budget, watcher: Watcher, start: Plan | None, overrides: Overrides
    ) -> Plan:
        from engine.planners.dock.solve import solve

        return solve(problem, budget, watcher, start=start, overrides=overrides)

    def _repair(
        self, problem: DockProblem, plan: Plan, budget: Budget, watcher: Watcher, overrides: Overrides
    ) -> Plan:
        from engine.planners.dock.solve import repair

        return repair(problem, plan, overrides, watcher)

    def _prove(self, problem: DockProblem, found: Plan, budget: Budget, watcher: Watcher) -> Plan:
        from engine.planners.dock.exact import prove

        return prove(problem, found, budget, watcher)

    def check(self, problem: DockProblem, plan: Plan) -> Sequence[Violation]:
        from engine.planners.dock.check import check

        return check(problem, plan)

    def editor(self, problem: DockProblem) -> Editor[DockProblem]:
        from engine.planners.dock.editor import DockEditor

        return DockEditor(problem)

    def load(self) -> None:
        from engine.planners.dock import solve  # noqa: F401
