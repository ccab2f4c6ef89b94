"""The dispatcher's questions and edits, each with an instant answer. An edit that breaks a rule is made."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from engine.control import CannotPlan
from engine.couriers.check import check
from engine.couriers.draft import Draft
from engine.couriers.figures import not_in_yet
from engine.couriers.kernels import editing, model
from engine.couriers.kernels.model import NONE
from engine.couriers.problem import CourierProblem
from engine.couriers.timelines import plan_of
from engine.orders import Orders
from engine.plan import Plan, Unserved
from engine.words import duration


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
    harm: float
    gaps: tuple[int, int]


class Board:
    def __init__(self, problem: CourierProblem, plan: Plan | None, orders: Orders) -> None:
        self._problem, self._orders = problem, orders
        self._draft = Draft(problem, plan, orders)
        self._start = self._draft.snapshot()

    def recheck(self) -> Plan:
        """The plan retimed for this problem. It keeps what still applies, and lists the other requests."""
        self._draft.restore(self._start)
        return self._finish()

    def slots(self, job: str) -> list[Slot]:
        """Everywhere that the request could go, legal or not. One that cannot be moved has none."""
        draft, number = self._draft, self._draft.request_number[job]
        draft.restore(self._start)
        if self.hindrance(job):
            return []
        km, cost = self._totals()
        self._lift_out(number)
        trials = draft.fleet.trials.rows
        trials["courier"] = NONE
        editing.try_gaps(draft.fleet, number)
        km_left, cost_left = self._totals()
        reachable = trials[(trials["courier"] != NONE) & np.isfinite(trials["extra_km"])]
        return [self._slot(number, trial, km - km_left, cost - cost_left) for trial in reachable]

    def offers(self, job: str, count: int = 3) -> list[Slot]:
        """The best couriers for it, each with their best slot. Those who would break a rule come last."""
        best: dict[str, Slot] = {}
        for slot in sorted(self.slots(job), key=lambda it: (it.harm, round(it.extra_cost, 4), it.delivery)):
            best.setdefault(slot.who, slot)
        return list(best.values())[:count]

    def move(self, slot: Slot) -> Plan:
        number = self._open_for(slot.job)
        editing.place(self._draft.fleet, number, self._draft.courier_number[slot.who], *slot.gaps)
        return self._finish()

    def unplan(self, job: str) -> Plan:
        if self.is_under_way(job):
            raise CannotPlan(f"A courier has set off for {job}, so it stays with them.")
        self._open_for(job)
        return self._finish()

    def is_under_way(self, job: str) -> bool:
        return bool(self._start.stops["is_fixed"][2 * self._draft.request_number[job]])

    def hindrance(self, job: str) -> str:
        """Why the request cannot be moved, if that is so."""
        number = self._draft.request_number[job]
        courier = self._start.requests["courier"][number]
        if fault := self._problem.requests[number].place_fault:
            return f"{job} has no usable place. {fault}"
        if self._start.stops["is_fixed"][2 * number + 1]:
            return f"{job} is delivered, or its courier is on the way to deliver it."
        if courier != NONE and self._start.couriers["is_locked"][courier]:
            return f"{job} is in {self._problem.couriers[courier].name}'s route, which is locked."
        return f"{job} is cancelled." if courier == NONE and job in self._orders.cancelled else ""

    def _open_for(self, job: str) -> int:
        if hindrance := self.hindrance(job):
            raise CannotPlan(hindrance)
        self._draft.restore(self._start)
        self._lift_out(number := self._draft.request_number[job])
        return number

    def _lift_out(self, number: int) -> None:
        if self._draft.requests["courier"][number] != NONE:
            self._draft.remove([number])
            self._draft.take_stock()

    def _totals(self) -> tuple[float, float]:
        km = self._draft.couriers["km"]
        return float(km[np.isfinite(km)].sum()), self._draft.fleet.cost

    def _slot(self, number: int, trial: Any, km_saved: float, cost_saved: float) -> Slot:
        draft, request = self._draft, self._problem.requests[number]
        courier, is_on_board = self._problem.couriers[trial["courier"]], draft.stops["is_fixed"][2 * number]
        after = int(trial["delivery_after" if is_on_board else "pickup_after"])
        cause, harm = "", 0.0
        if not request.suits(courier.vehicle_type) and not is_on_board:
            cause, harm = f"{request.name} needs a {' or '.join(sorted(request.vehicle_types))}.", np.inf
        elif trial["extra_harm"] > model.ROUNDING or (is_on_board and trial["fault"] != model.SOUND):
            cause, harm = self._cause(trial, courier.name), max(model.ROUNDING, float(trial["extra_harm"]))
        return Slot(
            job=request.name,
            who=courier.name,
            after=draft.site_name(after),
            before=draft.site_name(draft.stops["next"][after]),
            pickup=None if is_on_board else float(trial["pickup_start"]),
            delivery=float(trial["delivery_start"]),
            extra_km=float(trial["extra_km"]) - km_saved,
            extra_cost=float(trial["extra_cost"]) - cost_saved,
            cause=cause,
            harm=harm,
            gaps=(int(trial["pickup_after"]), int(trial["delivery_after"])),
        )

    def _cause(self, trial: Any, who: str) -> str:
        stop, amount = int(trial["fault_stop"]), float(trial["fault_amount"])
        if trial["fault"] == model.TOO_HEAVY:
            return f"{who} would carry {amount:g} too much."
        if self._draft.stops["request"][stop] == NONE:
            return f"{who} would finish {duration(amount)} after their shift."
        return f"{self._draft.site_name(stop)} would be {duration(amount)} late."

    def _finish(self) -> Plan:
        plan = plan_of(self._draft, self._to_come())
        return replace(plan, violations=check(self._problem, plan))

    def _to_come(self) -> Mapping[str, Unserved]:
        now, requests = self._orders.now, self._problem.requests
        return {it.name: not_in_yet(it) for it in requests if now is not None and it.released > now}
