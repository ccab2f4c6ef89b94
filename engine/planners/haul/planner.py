"""Long haul: routes for trucks, and crews that keep the rest rules."""

from collections.abc import Sequence
from pathlib import Path

from engine.model.overrides import Override, Overrides
from engine.model.plan import Do, Plan, Role, Violation
from engine.planners.contract import Planner
from engine.planners.editor import Editor
from engine.planners.haul.problem import HaulProblem
from engine.search.budget import Budget
from engine.search.watcher import Watcher


class HaulPlanner(Planner[HaulProblem]):
    kind, title = "haul", "Long-haul plan"
    jobs, workers = "Loads", "Drivers"
    samples = ("haul",)
    totals = ("unserved", "workers", "vehicles", "driven_km", "late_cost", "shuttle_cost")
    roles = (Role.TRUCK, Role.DRIVER)
    steps = (Do.DRIVE, Do.PICKUP, Do.DELIVER, Do.SHUTTLE)
    entries = Path(__file__).with_name("kernels") / "entries.py"
    honours = frozenset({Override.PINNED_WORKER, Override.PINNED_TIME, Override.LOCKED})
    refusal = "A long haul is not replanned from a time of day. Change the tables, and pin what has to stay."

    def _solve(
        self, problem: HaulProblem, budget: Budget, watcher: Watcher, start: Plan | None, overrides: Overrides
    ) -> Plan:
        from engine.planners.haul.solve import solve

        return solve(problem, budget, watcher, start=start, overrides=overrides)

    def _repair(
        self, problem: HaulProblem, plan: Plan, budget: Budget, watcher: Watcher, overrides: Overrides
    ) -> Plan:
        from engine.planners.haul.solve import repair

        return repair(problem, plan, overrides, watcher, budget)

    def _prove(self, problem: HaulProblem, found: Plan, budget: Budget, watcher: Watcher) -> Plan:
        from engine.planners.haul.exact import prove

        return prove(problem, found, budget, watcher)

    def check(self, problem: HaulProblem, plan: Plan) -> Sequence[Violation]:
        from engine.planners.haul.check import check

        return check(problem, plan)

    def editor(self, problem: HaulProblem) -> Editor[HaulProblem]:
        from engine.planners.haul.editor import HaulEditor

        return HaulEditor(problem)

    def load(self) -> None:
        from engine.planners.haul.kernels.entries import load_all

        load_all()
