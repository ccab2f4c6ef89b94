"""The day plan: technicians who drive, walk and share cars, and trucks with drones."""

from collections.abc import Sequence
from pathlib import Path

from engine.model.overrides import Overrides
from engine.model.plan import Do, Plan, Role, Violation
from engine.planners.contract import Planner
from engine.planners.day.problem import DayProblem
from engine.planners.editor import Editor
from engine.search.budget import Budget
from engine.search.watcher import Watcher


class DayPlanner(Planner[DayProblem]):
    kind, title = "day", "Day plan"
    jobs, workers = "Jobs", "Workers"
    samples = ("visits", "parcels")
    totals = ("unserved", "workers", "vehicles", "drones", "driven_km", "walked_km")
    roles = (Role.DRIVER, Role.PASSENGER, Role.DRONE)
    steps = (Do.DRIVE, Do.RIDE, Do.WALK, Do.FLY, Do.SERVE, Do.BREAK, Do.PARK)
    entries = Path(__file__).with_name("kernels") / "entries.py"

    def _solve(
        self, problem: DayProblem, budget: Budget, watcher: Watcher, start: Plan | None, overrides: Overrides
    ) -> Plan:
        from engine.planners.day.solve import solve

        return solve(problem, budget, watcher, start=start, overrides=overrides)

    def _repair(
        self, problem: DayProblem, plan: Plan, budget: Budget, watcher: Watcher, overrides: Overrides
    ) -> Plan:
        from engine.planners.day.solve import repair

        return repair(problem, plan, overrides, watcher, budget)

    def _prove(self, problem: DayProblem, found: Plan, budget: Budget, watcher: Watcher) -> Plan:
        from engine.planners.day.exact import prove

        return prove(problem, found, budget, watcher)

    def check(self, problem: DayProblem, plan: Plan) -> Sequence[Violation]:
        from engine.planners.day.check import check

        return check(problem, plan)

    def explain(self, problem: DayProblem, plan: Plan, overrides: Overrides) -> Plan:
        from engine.planners.day.editor import DayEditor

        return DayEditor(problem, plan, overrides).explain()

    def editor(self, problem: DayProblem) -> Editor[DayProblem]:
        from engine.planners.day.editor import DayEditor

        return DayEditor(problem)

    def load(self) -> None:
        from engine.planners.day.kernels.entries import load_all

        load_all()
