"""Learns from earlier days which requests to expect, after the paper's Appendix B.

Requests are sorted into cells by where they are picked up and when they come in. A cell yields as many
forecasts as it had requests on most of the days. Unless their destination is as likely, only the pickup
is expected.
"""

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

from engine.model.problem import CannotPlan
from engine.model.travel import EARTH_RADIUS_KM, Place
from engine.planners.couriers.problem import CourierProblem, Request

CELL_KM = 1.5
CELL_MINUTES = 30
LIKELY = 0.8  # the share of days on which a request must have come, to be expected
_SAME_DAY = 0.8  # the share of identical requests

Cell = tuple[int, int]


def learn(today: CourierProblem, past: Sequence[CourierProblem]) -> tuple[Request, ...]:
    """Today's requests only serve to refuse a file that holds them."""
    for number, day in enumerate(past, 1):
        _refuse_if_unfit(today, day, "The earlier day" if len(past) == 1 else f"Earlier day {number}")
    geographic = today.roads.geographic
    cells = defaultdict[tuple[int, Cell], list[list[Request]]](lambda: [[] for _ in past])
    for number, day in enumerate(past):
        for request in day.requests:
            if request.released and not request.place_fault:
                key = int(request.released // CELL_MINUTES), _cell(request.pickup.place, geographic)
                cells[key][number].append(request)
    expected = [request for key in sorted(cells) for request in _expected(cells[key], geographic)]
    return tuple(replace(request, name=f"F{number}") for number, request in enumerate(expected, 1))


def _expected(days: list[list[Request]], geographic: bool) -> list[Request]:
    counts = sorted(map(len, days), reverse=True)
    count = counts[math.ceil(LIKELY * len(days)) - 1]
    seen = sorted((request for day in days for request in day), key=lambda request: request.released)
    destinations = [{_cell(request.delivery.place, geographic) for request in day} for day in days]
    expected = []
    for rank in range(count):
        request = seen[(2 * rank + 1) * len(seen) // (2 * count)]
        cell = _cell(request.delivery.place, geographic)
        if sum(cell in day for day in destinations) < LIKELY * len(days):
            request = replace(request, delivery=replace(request.pickup, duration=0.0))
        expected.append(replace(request, load=0.0, extras=()))
    return expected


def _cell(place: Place, geographic: bool) -> Cell:
    north = math.radians(EARTH_RADIUS_KM) if geographic else 1.0
    east = north * math.cos(math.radians(round(place.y))) if geographic else 1.0
    return math.floor(place.x * east / CELL_KM), math.floor(place.y * north / CELL_KM)


def _refuse_if_unfit(today: CourierProblem, day: CourierProblem, name: str) -> None:
    if day.roads.geographic != today.roads.geographic:
        raise CannotPlan(f"{name} and today differ: one has X and Y, the other latitudes and longitudes.")
    played, earlier = (
        {(request.released, request.pickup.place, request.delivery.place) for request in each.requests}
        for each in (today, day)
    )
    if len(played & earlier) > _SAME_DAY * min(len(played), len(earlier)):
        fault = f"{name} has the same requests as the day being played."
        raise CannotPlan(f"{fault} A forecast learns only from other days.")
