"""Lays a problem out as the kernels' records, with every route empty."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from engine.jit.records import Table, zeros
from engine.planners.couriers.kernels import model
from engine.planners.couriers.kernels.model import NONE, Fleet
from engine.planners.couriers.problem import STOPS, CourierProblem, Goal, Request
from engine.planners.couriers.roads import Way

Rows = NDArray[Any]

COURIER_PRICE = 1e5  # above any day's km, and below the price of a request


class Vehicles:
    """The tables of each vehicle type, which all of a problem's fleets share. It keeps their memory alive."""

    def __init__(self, problem: CourierProblem) -> None:
        self.types = list(dict.fromkeys(courier.vehicle_type for courier in problem.couriers))
        self._by_time = problem.settings.goal is Goal.TIME
        self._kept: list[object] = []
        ways = [problem.roads.ways[name] for name in self.types]
        self.has_one_way = all(len(each) == 1 for each in ways)
        self.is_steady = self.has_one_way and all(each[0].is_steady for each in ways)
        self.couriers = [self._courier(each) for each in ways]

    def _courier(self, ways: tuple[Way, ...]) -> model.Courier:
        table = zeros(model.Way, len(ways))
        for index, each in enumerate(ways):
            table[index] = self._way(each)
        way = ways[-1] if self._by_time else ways[0]
        effort = way.total_minutes if self._by_time else way.km
        return model.Courier(
            ways=table,
            way_count=len(ways),
            minutes=Table(ways[-1].total_minutes),
            pace=ways[-1].pace,
            effort=Table(effort),
            effort_back=Table(effort.T if way.trace else effort),  # straight lines are the same both ways
            effort_scale=way.pace if self._by_time else 1.0,
        )

    def _way(self, way: Way) -> model.Way:
        record = model.Way(
            km=Table(way.km),
            minutes=Table(way.minutes),
            slowness=Table(way.pace / np.array([period.factors for period in way.periods], float)),
            period_ends=Table(np.array([period.ends for period in way.periods], float)),
            periods=len(way.periods),
            classes=way.minutes.shape[2],
        )
        self._kept.append(record)
        return record


def lay_out(problem: CourierProblem, vehicles: Vehicles) -> Fleet:
    requests, couriers = problem.requests + problem.forecast, len(problem.couriers)
    stops, goal = 2 * (len(requests) + couriers), problem.settings.goal
    allowed = [request.suits(name) for request in requests for name in vehicles.types]
    fleet = Fleet(
        stops=_stops(problem, requests),
        requests=_requests(problem),
        couriers=_couriers(problem, vehicles),
        may_carry=Table(np.array(allowed, bool)),
        trials=zeros(model.Trial, stops),
    )
    for stack in fleet.on_duty, fleet.movable, fleet.absent, fleet.queue, fleet.journal, fleet.best.routes:
        stack.items = zeros(int, stops + couriers)
    fleet.rules.set(
        places=len(problem.roads.places),
        requests=len(requests),
        couriers=couriers,
        vehicle_types=len(vehicles.types),
        is_steady=vehicles.is_steady,
        is_additive=vehicles.is_steady if goal is Goal.TIME else vehicles.has_one_way,
        by_time=goal is Goal.TIME,
        just_in_time=True,
        courier_price=COURIER_PRICE * (goal is Goal.WORKERS),
        max_couriers=couriers,
    )
    fleet.candidate.heavy_km = np.inf
    return fleet


def _stops(problem: CourierProblem, requests: tuple[Request, ...]) -> Table[model.Stop]:
    index, facts = problem.roads.index, []
    for number, request in enumerate(requests):
        for do, change in zip(STOPS, (request.load, -request.load), strict=True):
            end = request.end(do)
            facts.append((index[end.place], number, *end.window, request.released, end.duration, change))
    for courier in problem.couriers:
        for place in index[courier.place], index[courier.place] if courier.returns else NONE:
            facts.append((place, NONE, *courier.shift, 0.0, 0.0, 0.0))
    table = zeros(model.Stop, len(facts))
    columns = "place", "request", "opens", "closes", "released", "duration", "load_change"
    for name, values in zip(columns, zip(*facts, strict=True), strict=False):
        table.rows[name] = values
    table.rows["id"] = np.arange(len(facts))
    starts, ends = table.rows[2 * len(requests) :: 2], table.rows[2 * len(requests) + 1 :: 2]
    starts["next"], starts["start"], ends["prev"] = ends["id"], starts["opens"], starts["id"]
    return table


def _requests(problem: CourierProblem) -> Table[model.Request]:
    table = zeros(model.Request, len(problem.requests) + len(problem.forecast))
    rows = table.rows
    rows["id"], rows["courier"], rows["pinned_to"] = np.arange(len(rows)), NONE, NONE
    rows["price"] = model.MUST_SERVE
    rows["is_forecast"][len(problem.requests) :] = True
    return table


def _couriers(problem: CourierProblem, vehicles: Vehicles) -> Table[model.Courier]:
    table = zeros(model.Courier, len(problem.couriers))
    rows, types = table.rows, [vehicles.types.index(courier.vehicle_type) for courier in problem.couriers]
    for number, vehicle_type in enumerate(types):
        table[number] = vehicles.couriers[vehicle_type]
    rows["id"], rows["vehicle_type"], rows["takes_work"] = np.arange(len(rows)), types, True
    rows["head"] = 2 * (len(problem.requests) + len(problem.forecast) + rows["id"])
    rows["end"] = rows["head"] + 1
    rows["capacity"] = [courier.capacity for courier in problem.couriers]
    rows["shift_start"] = [courier.shift.opens for courier in problem.couriers]
    rows["shift_end"] = [courier.shift.closes for courier in problem.couriers]
    return table
