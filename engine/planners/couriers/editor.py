"""The dispatcher's edits of a courier plan."""

from collections.abc import Collection
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise
from typing import Any, Self

import numpy as np

from engine.model.lookups import timeline_of
from engine.model.overrides import Override, Overrides
from engine.model.plan import Plan, Step
from engine.model.words import clock, duration
from engine.planners.couriers.check import check
from engine.planners.couriers.figures import not_in_yet
from engine.planners.couriers.kernels import editing, model
from engine.planners.couriers.kernels.model import NONE
from engine.planners.couriers.live import LiveDay
from engine.planners.couriers.problem import STOPS, CourierProblem
from engine.planners.couriers.solution import Snapshot, Solution
from engine.planners.couriers.timelines import plan_of
from engine.planners.editor import Edit, Editor, EditRefused, Slot, extra_km
from engine.search.budget import Budget
from engine.search.watcher import Watcher


@dataclass(slots=True, kw_only=True)
class CourierSlot(Slot):
    """A gap in a courier's route for a pickup, with the best gap for its delivery; or, once the request is
    on board, a gap for the delivery."""

    pickup: float | None  # None once it is on board
    delivery: float
    extra_km: float
    excess: float  # by how much it breaks its rule
    gaps: tuple[int, int]


class CourierEditor(Editor[CourierProblem, CourierSlot]):
    def on(self, plan: Plan | None, overrides: Overrides | None = None) -> Self:
        """A solution is laid out for one plan, so there is nothing to share."""
        return type(self)(self.problem, plan, overrides or self.overrides)

    def recheck(self) -> Plan:
        self._solution.restore(self._start)
        return self._finish()

    def slots(self, job: str) -> list[CourierSlot]:
        solution, number = self._solution, self._solution.request_number[job]
        solution.restore(self._start)
        if self.hindrance(job):
            return []
        km, cost = self._totals()
        owner = solution.requests["courier"][number]
        self._lift_out(number)
        trials = solution.fleet.trials.rows
        trials["courier"] = NONE
        editing.try_gaps(solution.fleet, number)
        km_left, cost_left = self._totals()
        reachable = trials[(trials["courier"] != NONE) & np.isfinite(trials["extra_km"])]
        slots = [self._slot(number, trial, km - km_left, cost - cost_left) for trial in reachable]
        left = solution.couriers[owner]  # the way by its places may have been quicker than the direct one
        harm = left["excess"] - self._start.couriers["excess"][owner] if owner != NONE else 0.0
        for slot, trial in zip(slots, reachable, strict=True):
            if slot.legal and harm + trial["extra_excess"] * (trial["courier"] == owner) > model.ROUNDING:
                slot.cause, slot.excess = self._cause(left, self.problem.couriers[owner].name), harm
        return slots

    def offers(self, job: str, count: int = 3) -> list[CourierSlot]:
        """The best couriers for it, each with their best slot. Those who would break a rule come last."""
        best: dict[str, CourierSlot] = {}
        for slot in sorted(self.slots(job), key=lambda it: (it.excess, round(it.extra, 4), it.delivery)):
            best.setdefault(slot.who, slot)
        return list(best.values())[:count]

    def move(self, slot: CourierSlot) -> Edit:
        """The request is pinned, or the next improvement could undo the dispatcher's choice."""
        number = self._open_for(slot.job)
        editing.place(self._solution.fleet, number, self._solution.courier_number[slot.who], *slot.gaps)
        pinned = self.overrides.with_value(Override.PINNED_WORKER, slot.job, slot.who)
        return self._moved(slot, self._finish(), pinned)

    def unplan(self, job: str) -> Edit:
        if self._is_under_way(job):
            raise EditRefused(f"A courier has set off for {job}, so it stays with them.")
        self._open_for(job)
        return self._taken_off(job, self._finish(), self._unpinned(job))

    def toggle(self, mark: Override, name: str) -> Edit:
        if mark is Override.CANCELLED and name not in self.overrides.cancelled and self._is_under_way(name):
            raise EditRefused(f"A courier has set off for {name}, so it is too late to cancel it.")
        return super().toggle(mark, name)

    def current_stop(self, who: str) -> Step | None:
        """The last one that the courier has set off for."""
        now, line = self.overrides.now, timeline_of(self.plan, who)
        if now is None or line is None:
            return None
        begun = [after for step, after in pairwise(line.steps) if step.start < now]
        return next((step for step in reversed(begun) if step.do in STOPS), None)

    def delay(self, who: str, minutes: float) -> Edit:
        """Keeps the courier at that stop for so much longer, counted from now if they were waiting there."""
        stop, now = self.current_stop(who), self.overrides.now
        if stop is None or now is None:
            raise EditRefused(f"{who} has not set off yet.")
        usual = self.problem.request_named[stop.job].end(stop.do).duration
        late = max(now, stop.end) + minutes - stop.start - usual
        return self.set_late(stop.origin, late)._replace(label=f"Mark {who} running late")

    def play(self, until: float, held_back: Collection[str], budget: Budget, watcher: Watcher) -> Plan:
        """Moves a live day on, and may run on any thread. A request that is `held_back` is left unplanned."""
        day = LiveDay(
            self.problem, budget, watcher, start=self.plan, overrides=self.overrides, held_back=held_back
        )
        day.play(until)
        if until > day.now:
            day.move_to(until)
            day.improve()
        return self.on(day.plan(), replace(self.overrides, now=until)).recheck()

    def hindrance(self, job: str) -> str:
        number = self._solution.request_number[job]
        courier = self._start.requests["courier"][number]
        if fault := self.problem.requests[number].place_fault:
            return f"{job} has no usable place. {fault}"
        if self._start.stops["is_fixed"][2 * number + 1]:
            return f"{job} is delivered, or its courier is on the way to deliver it."
        if courier != NONE and self._start.couriers["is_locked"][courier]:
            return f"{job} is in {self.problem.couriers[courier].name}'s route, which is locked."
        return f"{job} is cancelled." if courier == NONE and job in self.overrides.cancelled else ""

    @cached_property
    def _solution(self) -> Solution:
        return Solution(self.problem, self.plan, self.overrides)

    @cached_property
    def _start(self) -> Snapshot:
        """Whatever changes the solution restores this first."""
        return self._solution.snapshot()

    def _is_under_way(self, job: str) -> bool:
        return bool(self._start.stops["is_fixed"][2 * self._solution.request_number[job]])

    def _open_for(self, job: str) -> int:
        self._require_movable(job)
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

    def _slot(self, number: int, trial: Any, km_saved: float, cost_saved: float) -> CourierSlot:
        solution, request = self._solution, self.problem.requests[number]
        courier = self.problem.couriers[trial["courier"]]
        is_on_board = solution.stops["is_fixed"][2 * number]
        after = int(trial["delivery_after" if is_on_board else "pickup_after"])
        cause, excess = "", 0.0
        if not request.suits(courier.vehicle_type) and not is_on_board:
            cause, excess = f"{request.name} needs a {' or '.join(sorted(request.vehicle_types))}.", np.inf
        elif trial["extra_excess"] > model.ROUNDING or (is_on_board and trial["violation"] != model.SOUND):
            cause = self._cause(trial, courier.name)
            excess = max(model.ROUNDING, float(trial["extra_excess"]))
        pickup = None if is_on_board else float(trial["pickup_start"])
        delivery, km = float(trial["delivery_start"]), float(trial["extra_km"]) - km_saved
        return CourierSlot(
            job=request.name,
            who=courier.name,
            start=delivery if pickup is None else pickup,
            extra=float(trial["extra_cost"]) - cost_saved,
            price=extra_km(km),
            after=solution.site_name(after),
            before=solution.site_name(solution.stops["next"][after]),
            detail=f"delivered at {clock(delivery)}",
            pickup=pickup,
            delivery=delivery,
            extra_km=km,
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
        now, requests = self.overrides.now, self.problem.requests
        to_come = {it.name: not_in_yet(it) for it in requests if now is not None and it.released > now}
        plan = plan_of(self._solution, to_come)
        return replace(plan, violations=check(self.problem, plan))
