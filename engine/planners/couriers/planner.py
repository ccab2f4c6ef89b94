"""Couriers: pickups and deliveries, known in advance or as they come in."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from engine.model.overrides import Override, Overrides
from engine.model.plan import Do, Plan, Role, Violation
from engine.planners.contract import Planner
from engine.planners.couriers.figures import trips
from engine.planners.couriers.problem import CourierProblem
from engine.planners.editor import Editor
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
    honours = frozenset(Override) - {Override.DONE}
    refusal = "A request counts as done once the clock has passed its delivery; it is not marked."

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

    def solve_known(
        self,
        problem: CourierProblem,
        plan: Plan | None,
        overrides: Overrides,
        budget: Budget,
        watcher: Watcher,
    ) -> Plan:
        """As `solve`, but on a live day a request that has not come in stays unseen."""
        if (now := overrides.now) is None:
            return self.solve(problem, budget, watcher, start=plan, overrides=overrides)
        unseen = {each.name for each in problem.requests if each.released > now}
        unseen -= trips(problem, plan or Plan()).keys()
        hidden = replace(overrides, cancelled=overrides.cancelled | unseen)
        found = self.solve(problem, budget, replace(watcher, on_plan=None), start=plan, overrides=hidden)
        return self.editor(problem).on(found, overrides).recheck()

    def check(self, problem: CourierProblem, plan: Plan) -> Sequence[Violation]:
        from engine.planners.couriers.check import check

        return check(problem, plan)

    def editor(self, problem: CourierProblem) -> Editor[CourierProblem]:
        from engine.planners.couriers.editor import CourierEditor

        return CourierEditor(problem)

    def load(self) -> None:
        from engine.planners.couriers.kernels.entries import load_all

        load_all()
