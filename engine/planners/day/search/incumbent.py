"""A plan that a search holds, with the figures that goals are made of."""

from typing import NamedTuple

from engine.jit.records import copy_of
from engine.planners.day.core import model
from engine.planners.day.kernels.model import Day
from engine.planners.day.problem import Mode
from engine.planners.day.search.priorities import Missed, missed_of
from engine.planners.day.solution.solution import Snapshot


class Incumbent(NamedTuple):
    snapshot: Snapshot
    missed: Missed
    workers: int
    cars: int
    km: float
    running_cost: float  # all but the workers and the cars

    @classmethod
    def best_of(cls, day: Day) -> "Incumbent":
        best, routes = day.best, day.best.routes.rows
        is_driver = routes["role"] == model.DRIVER
        cars = int(is_driver.sum())
        workers = cars + int((routes["role"] == model.PASSENGER).sum())
        running_cost = best.cost - day.prices.worker * workers - day.prices.vehicle * cars
        km = float(routes["km"][is_driver].sum())
        snapshot = Snapshot(*map(copy_of, Snapshot.of_best(day)))
        return cls(snapshot, missed_of(best.missed.rows), workers, cars, km, running_cost)

    def modes(self) -> set[Mode]:
        """Those that it uses, besides driving."""
        nodes, routes, _ = self.snapshot
        uses = {
            Mode.WALK: (routes["walked"] > 1e-9).any() or (nodes["car"] != nodes["place"]).any(),
            Mode.CARPOOL: self.workers > self.cars,
            Mode.DRONE: routes["jobs"][routes["role"] == model.DRONE].any(),
        }
        return {mode for mode, is_used in uses.items() if is_used}
