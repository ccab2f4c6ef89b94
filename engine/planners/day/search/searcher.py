"""One thread's search: the compiled rounds, run in batches under a temperature and a price on absence.

Temperatures and prices are multiples of `scale`, so that none depends on the day's size or its units.
"""

import math
import sys
import time
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from engine.jit.records import copy_into
from engine.planners.day.core import model
from engine.planners.day.kernels.entries import search
from engine.planners.day.problem import Costs
from engine.planners.day.search.incumbent import Incumbent
from engine.planners.day.search.pool import Pool
from engine.planners.day.search.priorities import Missed, counts_of, missed_of, weights
from engine.planners.day.solution.solution import Snapshot, Solution, changed
from engine.search.budget import BudgetTracker


class Penalty(NamedTuple):
    """What leaving a job out costs at first, and how that rises while it is out and falls once it is in."""

    price: float
    growth: float = 0.0
    decay: float = 0.0


class Reinsertion(NamedTuple):
    penalty: Penalty
    heat: float
    time_weight: float  # the price of a minute, as a multiple of what driving for a minute costs
    mean_removed: float = 7.0
    rounds: int = 8000  # after so many in vain, it starts again with someone else dismissed


class Limits(NamedTuple):
    workers: int = sys.maxsize
    cars: int = sys.maxsize
    passengers: int = sys.maxsize


NO_LIMITS = Limits()

BLINK_RATE = 0.01
MEAN_REMOVED, MAX_STRING, SPLIT_END = 10.0, 20.0, 0.1
NEW_ROUTE_CHANCE, TAIL_SWAP_CHANCE = 0.02, 0.1
NEAR_JOBS, FAR_CHANCE = 40, 0.1
TIME_NOISE, WALK_NOISE, FLIGHT_NOISE = 0.25, 1.0, 0.125

FIRM, LENIENT = Penalty(1e6), Penalty(5, 0.01, 0.01)
# The one suits days that are short of time in all; the other, days that are tight in some window.
TIME_WEIGHTED, FAST_RISING = (
    Reinsertion(Penalty(15, 0.005, 0.002), 4.0, 2.0),
    Reinsertion(Penalty(8, 0.05, 0.002), 1.5, 0.5),
)
SMALL_DAY = 40  # jobs; at the same heat, a larger day is never in order everywhere at once
COLD_SHARE = 0.06  # of the heat that a cooling starts from

SHOW_EVERY = 0.25  # seconds


def slow_rising(jobs: int) -> Reinsertion:
    """For a large day that gives up a car: the time must come from all over it, so prices rise slowly."""
    penalty = TIME_WEIGHTED.penalty._replace(growth=TIME_WEIGHTED.penalty.growth * SMALL_DAY / jobs)
    return TIME_WEIGHTED._replace(penalty=penalty, mean_removed=12.0, rounds=80 * jobs)


class Searcher:
    def __init__(self, solution: Solution, tracker: BudgetTracker, seed: np.random.SeedSequence) -> None:
        self.solution, self.day, self.tracker = solution, solution.day, tracker
        self.rng = np.random.default_rng(seed)
        self.scale = 1.0  # what a job typically adds to the running cost
        self.pool: Pool | None = None
        self.on_better: Callable[[Incumbent], None] = lambda plan: None
        self._minutes = 1.0  # that are typically driven to a job
        self._shown_at = 0.0
        self.day.rng.state = self.rng.integers(2**48)
        self.day.terms.blink_rate = BLINK_RATE
        self.day.params.set(
            mean_removed=MEAN_REMOVED,
            max_string=MAX_STRING,
            split_end=SPLIT_END,
            new_route_chance=NEW_ROUTE_CHANCE,
            tail_swap_chance=TAIL_SWAP_CHANCE,
            near_jobs=NEAR_JOBS,
            far_chance=FAR_CHANCE,
            scrap_minutes=solution.services["duration"].sum() / max(len(solution.services), 1),
        )

    def start(self, snapshot: Snapshot, costs: Costs, limits: Limits = NO_LIMITS) -> None:
        """Makes the snapshot the current and the best plan, under these prices and limits."""
        solution, day, everyone = self.solution, self.day, self.solution.names.workers
        solution.restore(snapshot)
        solution.set_prices(costs)
        day.rules.max_workers = min(limits.workers, everyone)
        day.rules.max_cars = min(limits.cars, everyone)
        day.rules.max_passengers = min(limits.passengers, everyone)
        self._take_as_best()

    def _reprice(self, time_weight: float) -> None:
        self.solution.restore(Snapshot(self.day.best.nodes.rows, self.day.best.routes.rows))
        self.day.prices.time_weight = time_weight
        self._take_as_best()

    def _take_as_best(self) -> None:
        solution, day = self.solution, self.day
        solution.retime(remeasure=True)
        unserved = [lead for lead in solution.unplanned() if solution.services["wanted"][lead]]
        solution.services["unserved"] = False
        solution.services["unserved"][unserved] = True
        day.unserved.items.rows[: len(unserved)], day.unserved.size = unserved, len(unserved)
        day.missed.rows[:] = np.bincount(solution.services["level"][unserved], minlength=day.rules.levels)
        day.best.missed.rows[:], day.best.cost = day.missed.rows, day.totals.cost
        day.best.outdated.size, day.best.is_outdated.rows[:] = 0, False
        copy_into(day.best.nodes.rows, solution.nodes)
        copy_into(day.best.routes.rows, solution.routes)

    def best(self) -> Incumbent:
        return Incumbent.best_of(self.day)

    def missed(self) -> Missed:
        """What the best plan leaves out."""
        return missed_of(self.day.best.missed.rows)

    def rescale(self) -> None:
        """Takes the scale from the best plan."""
        nodes, routes, prices = self.day.best.nodes.rows, self.day.best.routes.rows, self.day.prices
        is_driver, served = routes["role"] == model.DRIVER, max(int(routes["jobs"].sum()), 1)
        km, minutes = routes["km"][is_driver].sum(), nodes["drive"][is_driver[nodes["route"]]].sum()
        self._minutes = max(float(minutes) / served, 1e-3)
        driving = prices.km * float(km) / served + prices.minute * self._minutes
        hours = prices.minute * float(routes["away"].sum()) / served  # drones may leave nothing to drive
        self.scale = max(driving, hours / 4, 1e-6)

    def build(self) -> None:
        """Puts in every job that fits, whatever the budget: there must be a first plan."""
        self._set_terms(FIRM, self.missed())
        self._set_goal(())
        self.day.params.temperature = 0.0
        search(self.day, 5 + self.day.unserved.size // 4)

    def serve_more(self, until: float) -> None:
        """Squeezes in what it can of the jobs that the best plan leaves out."""
        self._reinsert(until, FAST_RISING, goal=(), at_stake=self.missed())

    def reinsert(self, until: float, goal: Missed, style: Reinsertion) -> None:
        """Goes on until the best plan misses no more than `goal`, which an earlier plan reached."""
        self._reinsert(until, style, goal, at_stake=goal)

    def _reinsert(self, until: float, style: Reinsertion, goal: Missed, at_stake: Missed) -> None:
        """Absent jobs get ever dearer. Time has a price too, so the plan gathers the slack that they need."""
        self._reprice(time_weight=style.time_weight * self.scale / self._minutes)
        self._set_terms(style.penalty, at_stake)
        self._set_goal(goal)
        heat = style.heat * min(1.0, SMALL_DAY / len(self.solution.services))
        with changed(self.day.params, mean_removed=style.mean_removed):
            self._run(until, heat, heat)
        self._reprice(time_weight=0.0)

    def anneal(self, until: float, heat: float, noise: float = 1.0) -> None:
        """Where all can be served, a job may stay out for a while; on a large day, some always would.

        `noise` multiplies the chance of overlooking a slot: some plans are never reached by the best ones.
        """
        lenient = LENIENT._replace(price=LENIENT.price * max(1.0, (len(self.solution.services) / 100) ** 2))
        if missed := self.missed():
            self._set_terms(FIRM, missed)
        else:
            self._set_terms(lenient, at_stake=(0,))  # it is the lowest level that may stay out
        self._set_goal(None)
        # Half the coolings keep one job off the drones: a plan built around it takes many rounds to pay.
        grounded = self.rng.integers(2 * len(self.solution.services) + 1)
        with (
            changed(self.day.params, grounded_service=grounded),
            changed(self.day.terms, blink_rate=noise * BLINK_RATE),
        ):
            self._run(until, heat, COLD_SHARE * heat)
        if self.pool is not None:
            self.pool.remember(Snapshot(self.day.best.nodes.rows, self.day.best.routes.rows), self.day.prices)

    def _set_goal(self, goal: Missed | None) -> None:
        self.day.params.has_goal = goal is not None
        self.day.goal_missed.rows[:] = counts_of(goal or (), self.day.rules.levels)

    def _has_met_goal(self) -> bool:
        return self.day.params.has_goal and self.missed() <= missed_of(self.day.goal_missed.rows)

    def _set_terms(self, penalty: Penalty, at_stake: Missed) -> None:
        day, scale = self.day, self.scale
        fixed = day.prices.worker + day.prices.vehicle + day.prices.move
        price = penalty.price * scale + fixed * (100 if penalty is FIRM else 1)
        has_riders = day.terms.may_walk or day.rules.carpool or day.rules.fly
        day.params.set(
            penalty=price,
            penalty_growth=penalty.growth,
            penalty_decay=penalty.decay,
            is_firm=penalty is FIRM,
            ceiling_margin=10 * scale,
            time_noise=TIME_NOISE * scale / self._minutes * has_riders,
            walk_noise=WALK_NOISE * scale,
            flight_noise=FLIGHT_NOISE * scale / self._minutes,
        )
        services = self.solution.services
        services["weight"] = weights(services["level"], at_stake)
        services["price"] = (price + day.prices.time_weight * services["duration"]) * services["weight"]

    def _run(self, until: float, hot: float, cold: float) -> None:
        tracker, params, began = self.tracker, self.day.params, self.tracker.used()
        while (used := tracker.used()) < until and not self._has_met_goal():
            heat = hot * math.pow(cold / hot, (used - began) / (until - began))
            params.temperature = heat * self.scale
            clock = time.perf_counter()
            tracker.count(search(self.day, tracker.batch(until)), time.perf_counter() - clock)
            if self.pool is not None and not self.day.prices.time_weight:
                self.pool.remember(Snapshot(self.solution.nodes, self.solution.routes), self.day.prices)
            if clock > self._shown_at + SHOW_EVERY and not self.day.prices.time_weight:
                self._shown_at = clock
                self.on_better(self.best())
