"""A plan in the making: the kernels' records, with the dispatcher's overrides applied."""

import copy
from collections.abc import Iterable, Iterator
from typing import NamedTuple

import numpy as np

from engine.jit.records import copy_into, copy_of
from engine.jit.stack import Stack
from engine.model.overrides import Overrides
from engine.model.plan import Do, Plan, Step
from engine.model.problem import CannotPlan
from engine.planners.couriers.arrays import Rows, Vehicles, lay_out
from engine.planners.couriers.history import Route, routes_of
from engine.planners.couriers.kernels import dispatch, editing, model
from engine.planners.couriers.kernels.model import NONE
from engine.planners.couriers.problem import MAX_REQUESTS, STOPS, CourierProblem, site


class Snapshot(NamedTuple):
    stops: Rows
    requests: Rows
    couriers: Rows
    rules: Rows


class Solution:
    """With `overrides.now`, the day is live: what has been set off for stays, and the rest is promised."""

    def __init__(
        self, problem: CourierProblem, plan: Plan | None = None, overrides: Overrides | None = None
    ) -> None:
        if len(problem.requests) > MAX_REQUESTS:
            size = f"This day has {len(problem.requests):,} requests."
            raise CannotPlan(f"{size} The most that can be planned is {MAX_REQUESTS:,}.")
        self.problem, self.overrides = problem, overrides or Overrides()
        self.request_number = {request.name: number for number, request in enumerate(problem.requests)}
        self.courier_number = {courier.name: number for number, courier in enumerate(problem.couriers)}
        self.past: dict[int, list[Step]] = {}  # by courier
        self._vehicles = Vehicles(problem)
        self._lay_out()
        self._obey()
        for who, route in routes_of(problem, plan or Plan(), self.overrides.now).items():
            self._load(self.courier_number[who], route)
        self.take_stock()

    def clone(self) -> "Solution":
        """For another thread."""
        clone = copy.copy(self)
        clone._lay_out()
        clone.restore(self.snapshot())
        return clone

    def snapshot(self) -> Snapshot:
        return Snapshot(*map(copy_of, self._state()))

    def restore(self, snapshot: Snapshot) -> None:
        for target, source in zip(self._state(), snapshot, strict=True):
            copy_into(target, source)
        self.take_stock()

    def take_stock(self) -> None:
        dispatch.take_stock(self.fleet)

    def listed(self, stack: Stack) -> Rows:
        return np.array(stack.items.rows[: stack.size])

    def stop_number(self, request: str, do: Do) -> int:
        return 2 * self.request_number[request] + STOPS.index(do)

    def first_stop(self, courier: int) -> int:
        """Stands for the courier's base or, on a day that was loaded under way, the end of their past."""
        return int(self.couriers["end"][courier]) - 1

    def chain(self, courier: int, after: int | None = None) -> Iterator[int]:
        """The stops after the given one, or after the last fixed one, up to and with the courier's end."""
        stop, end = self.couriers["head"][courier] if after is None else after, self.couriers["end"][courier]
        following = self.stops["next"]
        while stop != end:
            yield int(stop := following[stop])

    def site_name(self, stop: int) -> str:
        if stop < 2 * len(self.requests):
            return site(self.problem.requests[stop // 2].name, STOPS[stop % 2])
        courier = stop // 2 - len(self.requests)
        past = self.past.get(courier) if stop == self.first_stop(courier) else None
        return past[-1].destination if past else self.problem.couriers[courier].name

    def waiting_for(self, courier: int) -> list[int]:
        """The courier's requests that nobody has set off for."""
        return [stop // 2 for stop in self.chain(courier) if stop % 2 == 0]

    def answer(self, request: int) -> bool:
        """Gives the request its best place, if it has any."""
        return dispatch.answer(self.fleet, request, self._exact_judge)

    def relocate(self) -> None:
        dispatch.relocate(self.fleet, self._exact_judge)

    def has_room_for(self, request: int) -> bool:
        return editing.quote(self.fleet, request, model.BY_ESTIMATE)

    def remove(self, requests: Iterable[int]) -> None:
        for request in requests:
            editing.remove(self.fleet, request)

    def typical_effort(self, requests: Rows) -> float:
        """The mean km or minutes from pickup to delivery, by which the search scales its prices."""
        direct = self.efforts(2 * requests, 2 * requests + 1)
        direct = direct[np.isfinite(direct) & (direct > 0)]
        return float(direct.mean()) if len(direct) else 1.0

    def efforts(self, origins: Rows, destinations: Rows) -> Rows:
        """Between stops, for the first vehicle type."""
        courier, places = self._vehicles.couriers[0], self.stops["place"]
        pairs = places[origins].astype(np.intp) * self.fleet.rules.places + places[destinations]
        return np.asarray(courier.effort_scale * courier.effort.rows[pairs])

    @property
    def _exact_judge(self) -> int:
        return model.BY_ESTIMATE if self.fleet.rules.is_additive else model.BY_TRIAL

    def _state(self) -> tuple[Rows, ...]:
        return self.stops, self.requests, self.couriers, np.asarray(self.fleet.rules.memory).reshape(1)

    def _lay_out(self) -> None:
        self.fleet = fleet = lay_out(self.problem, self._vehicles)
        self.stops, self.requests, self.couriers = fleet.stops.rows, fleet.requests.rows, fleet.couriers.rows

    def _obey(self) -> None:
        overrides = self.overrides
        self.fleet.rules.set(now=overrides.now or 0.0, is_live=overrides.now is not None)
        self.requests["is_wanted"][: len(self.problem.requests)] = [
            not request.place_fault and request.name not in overrides.cancelled
            for request in self.problem.requests
        ]
        self.couriers["is_locked"] = [name in overrides.locked for name in self.courier_number]
        self.couriers["takes_work"] = [name not in overrides.absent for name in self.courier_number]
        for job, who in overrides.pinned_workers.items():
            if job in self.request_number and who in self.courier_number and who not in overrides.absent:
                self.requests["pinned_to"][self.request_number[job]] = self.courier_number[who]
        for job, time in overrides.pinned_times.items():
            if job in self.request_number:
                pickup = self.stops[self.stop_number(job, Do.PICKUP)]
                pickup["opens"], pickup["closes"] = max(pickup["opens"], time), min(pickup["closes"], time)

    def _load(self, courier: int, route: Route) -> None:
        if route.past:
            self._load_past(courier, route.past)
        last, end = self.first_stop(courier), self.couriers["end"][courier]
        for step in route.to_come:
            number = self.request_number[step.job]
            is_kept = self.requests["is_wanted"][number] and self.couriers["takes_work"][courier]
            if is_kept or self.stops["is_fixed"][2 * number]:
                self._assign(courier, step)
                stop = self.stop_number(step.job, step.do)
                late = self.overrides.running_late.get(step.job, 0.0) * (step.do is Do.PICKUP)
                self.stops["duration"][stop] += self.overrides.running_late.get(site(step.job, step.do), late)
                self.stops["next"][last], self.stops["prev"][stop], last = stop, last, stop
        self.stops["next"][last], self.stops["prev"][end] = end, last

    def _load_past(self, courier: int, past: list[Step]) -> None:
        last, first, late = past[-1], self.stops[self.first_stop(courier)], self.overrides.running_late
        if last.do in STOPS and (minutes := late.get(last.destination, late.get(last.job))):
            end = last.start + self.problem.request_named[last.job].end(last.do).duration + minutes
            past[-1] = Step(last.do, last.start, end, last.origin, last.destination, last.job)
        self.past[courier] = past
        first["place"] = self.problem.roads.index[self.problem.place_named[last.destination]]
        first["start"] = past[-1].end
        for step in past:
            if step.do is Do.DRIVE:
                self.couriers["fixed_km"][courier] += step.km
                self.couriers["fixed_minutes"][courier] += step.end - step.start
            else:
                self._assign(courier, step)
                stop = self.stops[self.stop_number(step.job, step.do)]
                stop["is_fixed"], self.requests["pinned_to"][stop["request"]] = True, courier
                first["load"] += stop["load_change"]

    def _assign(self, courier: int, step: Step) -> None:
        request = self.requests[self.request_number[step.job]]
        self.couriers["requests"][courier] += request["courier"] == NONE
        request["courier"], request["is_promised"] = courier, self.overrides.now is not None
