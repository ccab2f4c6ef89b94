"""The planners, and the one way to call them. A planner's code is loaded when it is first used.

Each has a package under its kind's name in `engine`, `importers`, `exporters` and `gui`.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from importlib import import_module
from importlib.util import find_spec
from typing import Any, TypeAlias

from engine import warmup
from engine.control import Budget, CannotPlan, Watcher
from engine.orders import Orders
from engine.plan import Do, Plan, Role, Violation

Problem: TypeAlias = Any  # each planner has its own, which shared code only hands on


@dataclass(frozen=True)
class Planner:
    kind: str
    title: str
    jobs: str  # the main table, by which a workbook is known
    workers: str  # the table of those who do the work
    samples: tuple[str, ...]
    totals: tuple[str, ...]
    roles: tuple[Role, ...] = ()  # none for a planner whose plans are packing lists
    steps: tuple[Do, ...] = ()

    def load(self) -> None:
        """Compiles its kernels, or fetches them from the cache, so that no budget is spent on that."""
        if self._has("kernels"):
            warmup.load(self.kind)
        self._part("solve")

    def solve(
        self,
        problem: Problem,
        budget: Budget,
        watcher: Watcher | None = None,
        *,
        start: Plan | None = None,
        orders: Orders | None = None,
    ) -> Plan:
        plan: Plan = self._part("solve").solve(
            problem, budget, watcher, start=start, orders=orders or Orders()
        )
        return plan

    def check(self, problem: Problem, plan: Plan) -> tuple[Violation, ...]:
        """Judges the plan as it is written, whoever made it."""
        return tuple(self._part("check").check(problem, plan))

    def prove(self, problem: Problem, found: Plan, budget: Budget, watcher: Watcher) -> Plan:
        """The MILP's plan, starting from the search's. Raises CannotPlan where it does not apply."""
        if not self._has("exact"):
            raise CannotPlan(f"A {self.title.lower()} has no exact mode.")
        plan: Plan = self._part("exact").prove(problem, found, budget, watcher)
        return plan

    def replay(
        self, problem: Problem, budget: Budget, watcher: Watcher | None = None, past: Sequence[Problem] = ()
    ) -> Plan:
        """Plays the day live. The budget is for each request, and `past` days are learnt from."""
        self.require_replay()
        plan: Plan = self._part("replay").replay(problem, budget, watcher, past=past)
        return plan

    def require_replay(self) -> None:
        if not self._has("replay"):
            raise CannotPlan(f"Only a courier day can be replayed, and this is a {self.title.lower()}.")

    def _has(self, part: str) -> bool:
        return find_spec(f"engine.{self.kind}.{part}") is not None

    def _part(self, part: str) -> Any:
        return import_module(f"engine.{self.kind}.{part}")


_ALL = (
    Planner(
        kind="day",
        title="Day plan",
        jobs="Jobs",
        workers="Workers",
        samples=("visits", "parcels"),
        totals=("unserved", "workers", "vehicles", "drones", "driven_km", "walked_km"),
        roles=(Role.DRIVER, Role.PASSENGER, Role.DRONE),
        steps=(Do.DRIVE, Do.RIDE, Do.WALK, Do.FLY, Do.SERVE, Do.BREAK, Do.PARK),
    ),
    Planner(
        kind="couriers",
        title="Courier plan",
        jobs="Requests",
        workers="Couriers",
        samples=("couriers",),
        totals=("unserved", "workers", "driven_km"),
        roles=(Role.COURIER,),
        steps=(Do.DRIVE, Do.PICKUP, Do.DELIVER),
    ),
    Planner(
        kind="haul",
        title="Long-haul plan",
        jobs="Loads",
        workers="Drivers",
        samples=("haul",),
        totals=("unserved", "workers", "vehicles", "driven_km", "late_cost", "shuttle_cost"),
        roles=(Role.TRUCK, Role.DRIVER),
        steps=(Do.DRIVE, Do.PICKUP, Do.DELIVER, Do.SHUTTLE),
    ),
    Planner(
        kind="dock",
        title="Cross-dock plan",
        jobs="Outbound",
        workers="Inbound",
        samples=("dock",),
        totals=("peak_stock", "workload_spread"),
    ),
)
PLANNERS = {planner.kind: planner for planner in _ALL}
