"""Couriers: pickups and deliveries, known in advance or as they come in."""

from collections.abc import Sequence
from pathlib import Path

from engine.model.overrides import Overrides
from engine.model.plan import Do, Plan, Role, Violation
from engine.planners.contract import Planner
from engine.planners.couriers.problem import CourierProblem
from engine.search.budget import Budget
from engine.search.watcher import Watcher


class CourierPlanner(Planner[CourierProblem]):
    kind, title = "couriers", "Courier plan"
    jobs, workers = "Requests", "Couriers"
    samples = ("couriers",)
    totals = ("unserved", "workers", "driven_km")
    roles = (Role.COURIER,)
    steps = (Do.DRIVE, Do.PICKUP, Do.DELIVER)
    can_replay = True
    entries = Path(__file__).with_name("kernels") / "entries.py"

    def _solve(
        self,
        problem: CourierProblem,
        budget: Budget,
        watcher: Watcher,
        start: Plan | None,
        overrides: Overrides,
    ) -> Plan:
        from engine.planners.couriers.solve import solve

        return solve(problem, budget, watcher, start=start, overrides=overrides)

    def _prove(self, problem: CourierProblem, found: Plan, budget: Budget, watcher: Watcher) -> Plan:
        from engine.planners.couriers.exact import prove

        return prove(problem, found, budget, watcher)

    def _replay(
        self, problem: CourierProblem, budget: Budget, watcher: Watcher, past: Sequence[CourierProblem]
    ) -> Plan:
        from engine.planners.couriers.replay import replay

        return replay(problem, budget, watcher, past=past)

    def check(self, problem: CourierProblem, plan: Plan) -> Sequence[Violation]:
        from engine.planners.couriers.check import check

        return check(problem, plan)

    def load(self) -> None:
        from engine.planners.couriers.kernels.entries import load_all

        load_all()
