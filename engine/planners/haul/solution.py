"""A plan in the kernels' tables: how it gets there, how it is kept, and how it is read back."""

from itertools import groupby
from typing import Any, NamedTuple

import numpy as np

from engine.jit.records import copy_into, copy_of
from engine.model.overrides import Overrides
from engine.model.plan import Do
from engine.planners.haul.arrays import Arrays
from engine.planners.haul.kernels.crewing import cover
from engine.planners.haul.kernels.dispatch import dispatch
from engine.planners.haul.kernels.model import NONE, QUICKEST, SHORTEST
from engine.planners.haul.kernels.rosters import rescore
from engine.planners.haul.kernels.routes import retime_routes
from engine.planners.haul.kernels.tasks import lay_tasks
from engine.planners.haul.tasks import Routes, Task

Itinerary = list[tuple[int, int]]  # a truck's loads, each with the way that it takes


class Snapshot(NamedTuple):
    tables: tuple[Any, ...]
    unserved: int
    routes: float
    crews: float
    violations: int


class Solution:
    def __init__(self, arrays: Arrays) -> None:
        self.arrays, self.problem, self.haul = arrays, arrays.problem, arrays.new_haul()
        haul = self.haul
        self.loads, self.trips = haul.loads.rows, haul.trips.rows
        self.tasks, self.drivers = haul.tasks.rows, haul.drivers.rows
        self._driver_number = {name: number for number, name in enumerate(self.problem.drivers)}
        self._tables = self.trips, self.tasks, self.drivers, haul.rosters.rows

    def snapshot(self) -> Snapshot:
        return Snapshot(tuple(map(copy_of, self._tables)), *self.haul.score.memory.item())

    def restore(self, snapshot: Snapshot) -> None:
        for table, kept in zip(self._tables, snapshot.tables, strict=True):
            copy_into(table, kept)
        self.haul.memory["score"] = self.haul.journal.memory["score"] = snapshot[1:]

    def cover_all(self) -> None:
        """Greedily, in order of time, and whatever rest rules that breaks."""
        uncrewed = np.flatnonzero((self.tasks["load"] != NONE) & (self.tasks["driver"] == NONE))
        for task in uncrewed[np.argsort(self.tasks["start"][uncrewed], kind="stable")].tolist():
            cover(self.haul, task)

    def make_legal(self, wait_price: float) -> None:
        while not dispatch(self.haul, wait_price):
            lay_tasks(self.haul)
        rescore(self.haul)

    def set_itineraries(self, itineraries: dict[int, Itinerary]) -> None:
        """By truck, in place of all routes. Loads that do not fit are left out."""
        trips, loads = self.trips, len(self.problem.loads)
        trips["truck"][:loads], trips["after"], trips["cost"] = NONE, NONE, 0.0
        for truck, itinerary in itineraries.items():
            before = loads + truck
            for load, way in itinerary:
                trips["truck"][load], trips["before"][load], trips["way"][load] = truck, before, way
                trips["after"][before], before = load, load
        retime_routes(self.haul)
        lay_tasks(self.haul)

    def itineraries(self) -> dict[int, Itinerary]:
        after, ways = self.trips["after"].tolist(), self.trips["way"].tolist()
        itineraries: dict[int, Itinerary] = {}
        for truck in range(len(self.problem.trucks)):
            load = len(self.problem.loads) + truck
            while (load := after[load]) != NONE:
                itineraries.setdefault(truck, []).append((load, ways[load]))
        return itineraries

    def routes(self) -> dict[str, tuple[Task, ...]]:
        by_truck = groupby(self._tasks_by_row().values(), key=lambda task: task.truck)
        return {truck: tuple(route) for truck, route in by_truck}

    def load(self, routes: Routes, overrides: Overrides) -> None:
        """A drive on other roads than the shortest or the quickest is replaced, and has no crew yet."""
        load_number = {load.name: number for number, load in enumerate(self.problem.loads)}
        itineraries = {
            truck: [
                (load_number[load], self._way_of(list(trip)))
                for load, trip in groupby(routes.get(name, ()), key=lambda task: task.load)
                if load
            ]
            for truck, name in enumerate(self.problem.trucks)
        }
        self.set_itineraries(itineraries)
        given = {task.name: task for route in routes.values() for task in route}
        rows = {row: given[task.name] for row, task in self._tasks_by_row().items() if task.name in given}
        self._seat(rows)
        self._pin(rows, overrides)
        retime_routes(self.haul)
        lay_tasks(self.haul)

    def _seat(self, rows: dict[int, Task]) -> None:
        number, rules = self._driver_number, self.haul.rules
        rosters, counts = self.haul.rosters.rows.reshape(-1, rules.roster_size), self.drivers["count"]
        for row, task in sorted(rows.items(), key=lambda entry: entry[1].start):
            self.tasks["start"][row] = task.start
            crew = [number[name] for name in dict.fromkeys(task.crew) if self._can_take(number[name], task)]
            for seat, driver in zip(("driver", "mate")[: rules.max_crew], crew, strict=False):
                self.tasks[seat][row], rosters[driver, counts[driver]] = driver, row
                counts[driver] += 1

    def _can_take(self, driver: int, task: Task) -> bool:
        network, row = self.arrays.network, self.drivers[driver]
        is_connected = np.isfinite(network.hours[row["home"], network.number[task.origin]])
        return bool(is_connected and row["count"] < self.haul.rules.roster_size)

    def _pin(self, rows: dict[int, Task], overrides: Overrides) -> None:
        """A pinned task also keeps its truck's route as it is, up to its own load."""
        for row, task in rows.items():
            driver, start = overrides.pinned_workers.get(task.name, ""), overrides.pinned_times.get(task.name)
            if driver not in self._driver_number and start is None:
                continue
            self.tasks["pinned_driver"][row] = self._driver_number.get(driver, NONE)
            load = self.tasks["load"][row]
            if start is not None:
                self.tasks["pinned_start"][row] = round(start)
                rest = self.tasks["minutes"][row : self.trips["last_task"][load]].sum()
                latest = self.tasks["latest"][self.trips["last_task"][load]]
                not_before = min(start + rest, latest)
                self.loads["not_before"][load] = max(self.loads["not_before"][load], not_before)
            while load < len(self.problem.loads):
                self.loads["fixed"][load] = True
                load = self.trips["before"][load]
                self.loads["closed"][load] = True

    def _way_of(self, trip: list[Task]) -> int:
        network = self.arrays.network
        load, number = self.problem.load_named[trip[0].load], network.number
        drives = [task for task in trip if task.do is Do.DRIVE]
        origins, stops = [number[it.origin] for it in drives], [number[it.destination] for it in drives]
        goals = [number[load.destination if task.loaded else load.origin] for task in drives]
        shortest, quickest = (way[origins, goals].tolist() for way in (network.shortest, network.quickest))
        return QUICKEST if stops == quickest != shortest else SHORTEST

    def _tasks_by_row(self) -> dict[int, Task]:
        """Truck by truck, in the order of each route."""
        trucks, tasks = list(self.problem.trucks), dict[int, Task]()
        for truck, itinerary in self.itineraries().items():
            for load, _ in itinerary:
                tasks |= self._trip(trucks[truck], load)
        return tasks

    def _trip(self, truck: str, load: int) -> dict[int, Task]:
        """By row."""
        first, last = self.trips[["first_task", "last_task"]][load].item()
        pickup, name = self.loads["pickup_task"][load], self.problem.loads[load].name
        places = self.arrays.network.places
        columns = ["origin", "destination", "start", "minutes", "driver", "mate"]
        return {
            row: Task(
                truck,
                name,
                Do.PICKUP if row == pickup else Do.DELIVER if row == last else Do.DRIVE,
                places[origin],
                places[destination],
                start,
                minutes,
                bool(pickup <= row < last),
                tuple(self.arrays.driver_names[driver] for driver in crew if driver != NONE),
            )
            for row, (origin, destination, start, minutes, *crew) in enumerate(
                self.tasks[first : last + 1][columns].tolist(), first
            )
        }
