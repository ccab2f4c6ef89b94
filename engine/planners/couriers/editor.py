"""The dispatcher's questions and edits, each with an instant answer. An edit that breaks a rule is made."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from engine.model.overrides import Overrides
from engine.model.plan import Plan, Unserved
from engine.model.problem import CannotPlan
from engine.model.words import duration
from engine.planners.couriers.check import check
from engine.planners.couriers.figures import not_in_yet
from engine.planners.couriers.kernels import editing, model
from engine.planners.couriers.kernels.model import NONE
from engine.planners.couriers.problem import CourierProblem
from engine.planners.couriers.solution import Solution
from engine.planners.couriers.timelines import plan_of


@dataclass(frozen=True)
class Slot:
    """A gap in a courier's route for a pickup, with the best gap for its delivery; or, once the request is
    on board, a gap for the delivery."""

    job: str
    who: str
    after: str
    before: str
    pickup: float | None  # None once it is on board
    delivery: float
    extra_km: float
    extra_cost: float  # by the goal
    cause: str  # the rule that it would break; empty for a legal slot
    excess: float
    gaps: tuple[int, int]


class Board:
    def __init__(self, problem: CourierProblem, plan: Plan | None, overrides: Overrides) -> None:
        self._problem, self._overrides = problem, overrides
        self._solution = Solution(problem, plan, overrides)
        self._start = self._solution.snapshot()

    def recheck(self) -> Plan:
        """The plan retimed for this problem. It keeps what still applies, and lists the other requests."""
        self._solution.restore(self._start)
        return self._finish()

    def slots(self, job: str) -> list[Slot]:
        """Everywhere that the request could go, legal or not. One that cannot be moved has none."""
        solution, number = self._solution, self._solution.request_number[job]
        solution.restore(self._start)
        if self.hindrance(job):
            return []
        km, cost = self._totals()
        self._lift_out(number)
        trials = solution.fleet.trials.rows
        trials["courier"] = NONE
        editing.try_gaps(solution.fleet, number)
        km_left, cost_left = self._totals()
        reachable = trials[(trials["courier"] != NONE) & np.isfinite(trials["extra_km"])]
        return [self._slot(number, trial, km - km_left, cost - cost_left) for trial in reachable]

    def offers(self, job: str, count: int = 3) -> list[Slot]:
        """The best couriers for it, each with their best slot. Those who would break a rule come last."""
        best: dict[str, Slot] = {}
        for slot in sorted(self.slots(job), key=lambda it: (it.excess, round(it.extra_cost, 4), it.delivery)):
            best.setdefault(slot.who, slot)
        return list(best.values())[:count]

    def move(self, slot: Slot) -> Plan:
        number = self._open_for(slot.job)
        editing.place(self._solution.fleet, number, self._solution.courier_number[slot.who], *slot.gaps)
        return self._finish()

    def unplan(self, job: str) -> Plan:
        if self.is_under_way(job):
            raise CannotPlan(f"A courier has set off for {job}, so it stays with them.")
        self._open_for(job)
        return self._finish()

    def is_under_way(self, job: str) -> bool:
        return bool(self._start.stops["is_fixed"][2 * self._solution.request_number[job]])

    def hindrance(self, job: str) -> str:
        """Why the request cannot be moved, if that is so."""
        number = self._solution.request_number[job]
        courier = self._start.requests["courier"][number]
        if violation := self._problem.requests[number].place_fault:
            return f"{job} has no usable place. {violation}"
        if self._start.stops["is_fixed"][2 * number + 1]:
            return f"{job} is delivered, or its courier is on the way to deliver it."
        if courier != NONE and self._start.couriers["is_locked"][courier]:
            return f"{job} is in {self._problem.couriers[courier].name}'s route, which is locked."
        return f"{job} is cancelled." if courier == NONE and job in self._overrides.cancelled else ""

    def _open_for(self, job: str) -> int:
        if hindrance := self.hindrance(job):
            raise CannotPlan(hindrance)
        self._solution.restore(self._start)
        self._lift_out(number := self._solution.request_number[job])
        return number

    def _lift_out(self, number: int) -> None:
        if self._solution.requests["courier"][number] != NONE:
            self._solution.remove([number])
            self._solution.take_stock()

    def _totals(self) -> tuple[float, float]:
        km = self._solution.couriers["km"]
        return float(km[np.isfinite(km)].sum()), self._solution.fleet.cost

    def _slot(self, number: int, trial: Any, km_saved: float, cost_saved: float) -> Slot:
        solution, request = self._solution, self._problem.requests[number]
        courier, is_on_board = (
            self._problem.couriers[trial["courier"]],
            solution.stops["is_fixed"][2 * number],
        )
        after = int(trial["delivery_after" if is_on_board else "pickup_after"])
        cause, excess = "", 0.0
        if not request.suits(courier.vehicle_type) and not is_on_board:
            cause, excess = f"{request.name} needs a {' or '.join(sorted(request.vehicle_types))}.", np.inf
        elif trial["extra_excess"] > model.ROUNDING or (is_on_board and trial["violation"] != model.SOUND):
            cause, excess = (
                self._cause(trial, courier.name),
                max(model.ROUNDING, float(trial["extra_excess"])),
            )
        return Slot(
            job=request.name,
            who=courier.name,
            after=solution.site_name(after),
            before=solution.site_name(solution.stops["next"][after]),
            pickup=None if is_on_board else float(trial["pickup_start"]),
            delivery=float(trial["delivery_start"]),
            extra_km=float(trial["extra_km"]) - km_saved,
            extra_cost=float(trial["extra_cost"]) - cost_saved,
            cause=cause,
            excess=excess,
            gaps=(int(trial["pickup_after"]), int(trial["delivery_after"])),
        )

    def _cause(self, trial: Any, who: str) -> str:
        stop, amount = int(trial["violation_stop"]), float(trial["violation_amount"])
        if trial["violation"] == model.TOO_HEAVY:
            return f"{who} would carry {amount:g} too much."
        if self._solution.stops["request"][stop] == NONE:
            return f"{who} would finish {duration(amount)} after their shift."
        return f"{self._solution.site_name(stop)} would be {duration(amount)} late."

    def _finish(self) -> Plan:
        plan = plan_of(self._solution, self._to_come())
        return replace(plan, violations=check(self._problem, plan))

    def _to_come(self) -> Mapping[str, Unserved]:
        now, requests = self._overrides.now, self._problem.requests
        return {it.name: not_in_yet(it) for it in requests if now is not None and it.released > now}
