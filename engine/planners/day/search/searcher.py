"""One thread's search: the compiled rounds, run in batches under a temperature and penalties."""

import sys
import time
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from engine.jit.records import copy_into
from engine.planners.day.core import model
from engine.planners.day.kernels.entries import play_rounds
from engine.planners.day.problem import Costs
from engine.planners.day.search import tuning
from engine.planners.day.search.incumbent import Incumbent
from engine.planners.day.search.pool import Pool
from engine.planners.day.search.priorities import Missed, counts_of, missed_of, weights
from engine.planners.day.search.tuning import Penalty, Reinsertion
from engine.planners.day.solution.solution import Snapshot, Solution, changed
from engine.search.budget import BudgetTracker, geometric


class Limits(NamedTuple):
    workers: int = sys.maxsize
    cars: int = sys.maxsize
    passengers: int = sys.maxsize


NO_LIMITS = Limits()
OFFER_EVERY = 0.25  # seconds


class Searcher:
    def __init__(
        self,
        solution: Solution,
        tracker: BudgetTracker,
        seed: np.random.SeedSequence,
        offer: Callable[[Incumbent], None],
    ) -> None:
        self.solution, self.day, self.tracker = solution, solution.day, tracker
        self.rng, self.offer = np.random.default_rng(seed), offer
        self.scale = 1.0  # what a job typically adds to the running cost
        self.pool: Pool | None = None
        self._minutes = 1.0  # the typical drive to a job
        self._offer_at = 0.0
        self.day.rng.state = self.rng.integers(2**48)
        self.day.terms.blink_rate = tuning.BLINK_RATE
        self.day.params.set(
            mean_removed=tuning.MEAN_REMOVED,
            max_string=tuning.MAX_STRING,
            split_end=tuning.SPLIT_END,
            new_route_chance=tuning.NEW_ROUTE_CHANCE,
            tail_swap_chance=tuning.TAIL_SWAP_CHANCE,
            near_jobs=tuning.NEAR_JOBS,
            far_chance=tuning.FAR_CHANCE,
            scrap_minutes=solution.services["duration"].sum() / max(len(solution.services), 1),
        )

    def start(self, snapshot: Snapshot, costs: Costs, limits: Limits = NO_LIMITS) -> None:
        """Makes the snapshot the current and the best plan, under these prices and limits."""
        solution, day, everyone = self.solution, self.day, self.solution.names.workers
        solution.restore(snapshot)
        solution.set_prices(costs)
        day.setup.max_workers = min(limits.workers, everyone)
        day.setup.max_cars = min(limits.cars, everyone)
        day.setup.max_passengers = min(limits.passengers, everyone)
        self._take_as_best()

    def _reprice(self, time_weight: float) -> None:
        self.solution.restore(Snapshot.of_best(self.day))
        self.day.prices.time_weight = time_weight
        self._take_as_best()

    def _take_as_best(self) -> None:
        solution, day = self.solution, self.day
        solution.retime(remeasure=True)
        unserved = [lead for lead in solution.unplanned() if solution.services["wanted"][lead]]
        solution.services["unserved"] = False
        solution.services["unserved"][unserved] = True
        day.unserved.items.rows[: len(unserved)], day.unserved.size = unserved, len(unserved)
        day.missed.rows[:] = np.bincount(solution.services["level"][unserved], minlength=day.setup.levels)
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
        self._set_terms(tuning.FIRM, self.missed())
        self._set_goal(())
        self.day.params.temperature = 0.0
        play_rounds(self.day, 5 + self.day.unserved.size // 4)

    def serve_more(self, until: float) -> None:
        """Fits in what it can of the jobs that the best plan leaves out."""
        self._reinsert(until, tuning.FAST_RISING, goal=(), at_stake=self.missed())

    def reinsert(self, until: float, goal: Missed, style: Reinsertion) -> None:
        """Goes on until the best plan misses no more than `goal`, which an earlier plan reached."""
        self._reinsert(until, style, goal, at_stake=goal)

    def _reinsert(self, until: float, style: Reinsertion, goal: Missed, at_stake: Missed) -> None:
        """Unserved jobs get ever dearer. Time has a price too, so the plan gathers the slack they need."""
        self._reprice(time_weight=style.time_weight * self.scale / self._minutes)
        self._set_terms(style.penalty, at_stake)
        self._set_goal(goal)
        heat = style.heat * min(1.0, tuning.SMALL_DAY / len(self.solution.services))
        with changed(self.day.params, mean_removed=style.mean_removed):
            self._run(until, heat, heat)
        self._reprice(time_weight=0.0)

    def anneal(self, until: float, heat: float, noise: float = 1.0) -> None:
        """Where all can be served, a job may stay out for a while; on a large day, some always would.

        `noise` multiplies the chance of overlooking a slot: always taking the best never reaches some plans.
        """
        price = tuning.LENIENT.price * max(1.0, (len(self.solution.services) / 100) ** 2)
        if missed := self.missed():
            self._set_terms(tuning.FIRM, missed)
        else:
            self._set_terms(tuning.LENIENT._replace(price=price), at_stake=(0,))  # only the lowest level
        self._set_goal(None)
        # Half the coolings keep one job off the drones: a plan built around it takes many rounds to pay.
        grounded = self.rng.integers(2 * len(self.solution.services) + 1)
        with (
            changed(self.day.params, grounded_service=grounded),
            changed(self.day.terms, blink_rate=noise * tuning.BLINK_RATE),
        ):
            self._run(until, heat, tuning.COLD_SHARE * heat)
        if self.pool is not None:
            self.pool.remember(Snapshot.of_best(self.day), self.day.prices)

    def _set_goal(self, goal: Missed | None) -> None:
        self.day.params.has_goal = goal is not None
        self.day.goal_missed.rows[:] = counts_of(goal or (), self.day.setup.levels)

    def _has_met_goal(self) -> bool:
        return self.day.params.has_goal and self.missed() <= missed_of(self.day.goal_missed.rows)

    def _set_terms(self, penalty: Penalty, at_stake: Missed) -> None:
        day, scale = self.day, self.scale
        fixed = day.prices.worker + day.prices.vehicle + day.prices.move
        price = penalty.price * scale + fixed * (100 if penalty is tuning.FIRM else 1)
        has_riders = day.terms.may_walk or day.setup.carpool or day.setup.fly
        day.params.set(
            penalty=price,
            penalty_growth=penalty.growth,
            penalty_decay=penalty.decay,
            is_firm=penalty is tuning.FIRM,
            ceiling_margin=10 * scale,
            time_noise=tuning.TIME_NOISE * scale / self._minutes * has_riders,
            walk_noise=tuning.WALK_NOISE * scale,
            flight_noise=tuning.FLIGHT_NOISE * scale / self._minutes,
        )
        services = self.solution.services
        services["weight"] = weights(services["level"], at_stake)
        services["price"] = (price + day.prices.time_weight * services["duration"]) * services["weight"]

    def _run(self, until: float, hot: float, cold: float) -> None:
        day, has_real_prices = self.day, not self.day.prices.time_weight
        for rounds, progress in self.tracker.batches(until):
            day.params.temperature = self.scale * geometric(hot, cold, progress)
            self.tracker.count(play_rounds(day, rounds))
            if self._has_met_goal():
                break
            if has_real_prices and self.pool is not None:
                self.pool.remember(self.solution.view, day.prices)
            if has_real_prices and time.perf_counter() > self._offer_at:
                self._offer_at = time.perf_counter() + OFFER_EVERY
                self.offer(self.best())
