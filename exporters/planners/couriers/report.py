"""What a courier day adds to the exports: two places a request, punctuality, and a sheet of requests."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import cached_property
from statistics import fmean

from engine.model.plan import Do, Plan, Step, Timeline
from engine.model.travel import Point, Segments
from engine.model.words import distance
from engine.planners.couriers.figures import Trip, trips, workload
from engine.planners.couriers.problem import STOPS, CourierProblem, site
from exporters.itinerary import Act
from exporters.parts import Details, Duty, Figure, Listing, Row, Spot, Time
from exporters.report import Report, window_words

_REQUEST_COLUMNS = "Request", "Courier", "Released", "Pickup", "Pickup window", "Delivery", "Delivery window"


class CourierReport(Report[CourierProblem]):
    worker, job = "Courier", "Request"
    everyone = "Couriers"

    def __init__(self, problem: CourierProblem, plan: Plan) -> None:
        super().__init__(problem, plan)
        self.geographic, self.note = problem.roads.geographic, problem.roads.note

    @cached_property
    def streets(self) -> Segments | None:
        return self.problem.roads.streets() if self.problem.roads.streets else None

    def changes(self, before: Plan) -> list[str]:
        old, moves = trips(self.problem, before), []
        for name in self.problem.request_named:
            was, now = (each[name].who if name in each else "nobody" for each in (old, self._trips))
            moves += [f"{name}: from {was} to {now}"] * (was != now)
        return moves

    def figures(self) -> list[Figure]:
        totals, planned = self.plan.totals, self._trips.values()
        loads = [workload(line) for line in self.lines.values()]
        return [
            Figure("Requests planned", len(planned)),
            Figure("Requests unplanned", len(self.plan.unserved)),
            Figure("On time", sum(trip.is_on_time for trip in planned)),
            Figure("Couriers", totals.workers),
            Figure("Driven km", totals.driven_km, decimals=1),
            Figure("Driving hours", sum(load.driving for load in loads) / 60, decimals=1),
            Figure("Mean minutes to deliver", fmean([trip.door_to_door for trip in planned] or [0])),
            Figure("Most requests for a courier", max((load.requests for load in loads), default=0)),
        ]

    def remarks(self) -> list[str]:
        if not self.plan.unbalanced:
            return super().remarks()
        extra = max(0.0, self.plan.totals.driven_km - self.plan.unbalanced.driven_km)
        return [f"Evening out the work adds {distance(extra)}.", *super().remarks()]

    def jobs(self) -> Iterable[str]:
        return self.problem.request_named

    def spots(self) -> Iterator[Spot]:
        for courier in self.problem.couriers:
            yield Spot(courier.name, (courier.place.x, courier.place.y), courier.address, kind="base")
        for request in self.problem.requests:
            for do in STOPS:
                end = request.end(do)
                point = None if request.place_fault else (end.place.x, end.place.y)
                yield Spot(site(request.name, do), point, end.address, request.name)

    def details(self, job: str, act: Act | None = None) -> Details:
        if not (request := self.problem.request_named.get(job)):
            return Details()
        end = request.pickup if act is Act.PICKUP else request.delivery
        load = (("Load", f"{request.load:g}" if request.load else ""),) * self._has_loads
        return Details(window_words(end.window), load + request.extras)

    def duty(self, line: Timeline) -> Duty:
        duty, courier = super().duty(line), self.problem.courier_named.get(line.who)
        figures = (*duty.figures, Figure("Busy hours", workload(line).busy / 60, decimals=1))
        return replace(duty, figures=figures, extras=courier.extras if courier else ())

    def path(self, who: str, step: Step) -> Sequence[Point]:
        return self.problem.path(who, step) if step.do is Do.DRIVE and super().path(who, step) else []

    def listings(self) -> list[Listing]:
        names = (name for name in self.problem.request_named if name in self._trips)
        return [Listing("Requests", _REQUEST_COLUMNS, [_request_row(self._trips[name]) for name in names])]

    @cached_property
    def _trips(self) -> dict[str, Trip]:
        return trips(self.problem, self.plan)

    @cached_property
    def _has_loads(self) -> bool:
        return any(request.load for request in self.problem.requests)


def _request_row(trip: Trip) -> Row:
    request = trip.request
    return {
        "Request": request.name,
        "Courier": trip.who,
        "Released": Time(request.released) if request.released else None,
        "Pickup": Time(trip.pickup.start),
        "Pickup window": window_words(request.pickup.window),
        "Delivery": Time(trip.delivery.start),
        "Delivery window": window_words(request.delivery.window),
    }
