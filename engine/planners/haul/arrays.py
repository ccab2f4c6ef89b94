"""Turns a problem into the kernels' tables."""

import math
from typing import Any

import numpy as np

from engine.jit.records import Table, zeros
from engine.jit.stack import Stack
from engine.model.words import DAY
from engine.planners.haul.kernels import model
from engine.planners.haul.kernels.model import FAR, NONE, Haul, Rules
from engine.planners.haul.kernels.timing import MOST_PUSHES
from engine.planners.haul.network import Matrix, along, in_minutes, network_of
from engine.planners.haul.problem import HANDLING, SHIFT, SHUTTLE_FEE, WEEK, HaulProblem, whole_minutes

KM_UNIT = 90  # an hour's drive, in which the paper weighs distance against lateness


def weights(problem: HaulProblem) -> tuple[float, float]:
    """The price of a km, and of one unit of late cost. Whichever has no weight still breaks ties."""
    lateness = problem.settings.lateness_weight
    dearest_day = max([1.0, *(load.late_cost for load in problem.loads)])
    return max(1 - lateness, 1e-4) / KM_UNIT, max(lateness, 0.005 / dearest_day)


class Arrays:
    """What never changes during a search, and so is shared by all of its threads."""

    def __init__(self, problem: HaulProblem) -> None:
        self.problem, self.network = problem, network_of(problem)
        network, km_price = self.network, weights(problem)[0]
        road_costs, road_minutes = km_price * network.road_km, in_minutes(network.road_hours)
        stops = network.shortest, network.quickest
        self.ways = Table[model.Way](np.stack([_ways(each, road_costs, road_minutes) for each in stops]))
        fares = network.hours + SHUTTLE_FEE
        self.shuttles = Table[model.Way](_ways(network.shuttle_stops, fares, in_minutes(network.hours)))
        self.loads, self.tasks = self._loads()
        self.driver_names = tuple(problem.drivers)

    def new_haul(self) -> Haul:
        """With every load left out."""
        problem, rules, number = self.problem, self._rules(), self.network.number
        trips, seats = rules.loads + rules.trucks, rules.drivers * rules.roster_size
        haul = Haul(rules=rules, ways=self.ways, shuttles=self.shuttles, loads=Table(self.loads.copy()))
        for owner in (haul, haul.journal):
            owner.set(
                trips=zeros(model.Trip, trips),
                tasks=zeros(model.TaskRow, rules.tasks),
                drivers=zeros(model.Driver, rules.drivers),
                rosters=zeros(int, seats),
            )
        for field in ("truck", "before", "after", "laid_from"):
            haul.trips.rows[field] = NONE
        for field in ("load", "driver", "mate", "pinned_start", "pinned_driver"):
            haul.tasks.rows[field] = NONE
        haul.trips.rows["truck"][rules.loads :] = range(rules.trucks)
        haul.drivers.rows["home"] = [number[place] for place in problem.drivers.values()]
        haul.score.unserved = haul.journal.score.unserved = rules.loads
        haul.next_tasks = zeros(int, rules.trucks)
        _reserve(haul.journal.touched_trips, trips)
        _reserve(haul.journal.touched_tasks, rules.tasks)
        _reserve(haul.journal.touched_drivers, rules.drivers)
        _reserve(haul.queue, rules.loads)
        _reserve(haul.troubles, rules.tasks * (1 + 2 * self._spans_a_task()))
        _reserve(haul.pushes, 10 * (MOST_PUSHES + 1))
        _reserve(haul.given, rules.roster_size)
        _reserve(haul.taken, rules.roster_size)
        self._add_diary(haul)
        return haul

    def lone_driver(self, tasks: int) -> Haul:
        """Just enough to lay out the work of one driver with up to so many tasks."""
        haul = Haul(rules=self._rules(), shuttles=self.shuttles, tasks=zeros(model.TaskRow, tasks))
        haul.set(drivers=zeros(model.Driver, 1), rosters=Table(np.arange(tasks, dtype=np.int32)))
        haul.rules.roster_size = tasks
        self._add_diary(haul)
        return haul

    def _add_diary(self, haul: Haul) -> None:
        spans = zeros(model.Span, 1 + haul.rules.roster_size * self._spans_a_task())
        haul.diary.set(spans=spans, daily=zeros(int, haul.rules.days + 1))

    def _spans_a_task(self) -> int:
        return 1 + int(self.shuttles.rows["legs"].max(initial=0))

    def _rules(self) -> Rules:
        problem, settings = self.problem, self.problem.settings
        durations = [HANDLING, *(whole_minutes(road.hours) for road in problem.roads)]
        openings = [opening for load in problem.loads for opening in (load.pickup, load.delivery)]
        times = [time for opening in openings for time in (opening.opens, opening.closes)]
        min_rest = math.ceil(settings.min_rest - 1e-6)
        return Rules(
            places=len(problem.places),
            loads=len(problem.loads),
            trucks=len(problem.trucks),
            drivers=len(problem.drivers),
            tasks=self.tasks,
            roster_size=min(self.tasks, settings.days * SHIFT // max(min(durations), 15)) + 8,
            days=settings.days,
            max_crew=settings.max_crew,
            shuttles=settings.shuttles,
            max_week=int(min(settings.max_week + 1e-6, WEEK * DAY)),
            min_rest=min_rest,
            grain=max(15, math.gcd(min_rest, *durations, *times)),
        )

    def _loads(self) -> tuple[Any, int]:
        """Each load has rows for as many tasks as it could ever have."""
        problem, number, late_weight = self.problem, self.network.number, weights(self.problem)[1]
        legs = self.ways.rows["legs"].reshape(2, len(number), len(number)).max(axis=0)
        rows, tasks = zeros(model.Load, len(problem.loads) + len(problem.trucks)).rows, 0
        for row, load in zip(rows, problem.loads, strict=False):
            origin, destination = number[load.origin], number[load.destination]
            row["origin"], row["destination"] = origin, destination
            for field, opening in (("pickup", load.pickup), ("delivery", load.delivery)):
                row[field] = opening.first_day, opening.opens, opening.closes
            row["late_price"] = late_weight * load.late_cost
            row["pickup_task"] = tasks + legs[:, origin].max()
            tasks = int(row["pickup_task"] + legs[origin, destination] + 2)
        starts = rows[len(problem.loads) :]
        starts["destination"], starts["fixed"] = [number[place] for place in problem.trucks.values()], True
        return rows, tasks


def _ways(next_stops: Matrix, costs: Matrix, minutes: Matrix) -> Any:
    rows = zeros(model.Way, next_stops.size).rows.reshape(next_stops.shape)
    rows["cost"] = np.minimum(along(next_stops, costs), FAR)
    rows["minutes"] = np.minimum(along(next_stops, minutes), FAR)
    rows["legs"] = np.nan_to_num(along(next_stops, np.ones(next_stops.shape)), posinf=0)
    rows["next_stop"] = next_stops
    rows["leg_minutes"] = np.where(next_stops < 0, 0, np.take_along_axis(minutes, next_stops, axis=1))
    return rows


def _reserve(stack: Stack, size: int) -> None:
    stack.items = zeros(int, size + 1)
