"""One thread's work on one set of modes: serve all it can, minimise the fleet, and cut the cost."""

import math
from collections.abc import Callable, Sequence

from engine.planners.day.problem import Goal
from engine.planners.day.search import tuning
from engine.planners.day.search.fleet_minimisation import could_suffice, empty_a_route
from engine.planners.day.search.incumbent import Incumbent
from engine.planners.day.search.objective import Objective
from engine.planners.day.search.searcher import Limits, Searcher
from engine.planners.day.search.tuning import HEAT_RANGE, HOT, STALLED_AFTER, WARM, Reinsertion


def _a_worker_less(plan: Incumbent) -> Limits:
    return Limits(plan.workers - 1, min(plan.cars, plan.workers - 1))


def _a_car_less(plan: Incumbent) -> Limits:
    """A passenger's time has no price, so with no limit ever more drivers would become passengers."""
    return Limits(plan.workers, plan.cars - 1, passengers=plan.workers - plan.cars + 1)


class Stage:
    def __init__(
        self, searcher: Searcher, objective: Objective, best: Incumbent, until: float, may_stall: bool
    ) -> None:
        self.searcher, self.tracker, self.objective, self.best = searcher, searcher.tracker, objective, best
        self.until, self.may_stall = until, may_stall
        self.jobs = searcher.solution.names.services

    def run(self) -> Incumbent:
        searcher, costs = self.searcher, self.objective.costs
        searcher.start(self.best.snapshot, costs)
        searcher.build()
        self._keep(searcher.best())
        searcher.rescale()
        if self.best.missed:
            self._serve_more()
        shares_cars, styles = searcher.day.setup.carpool, (tuning.FAST_RISING, tuning.TIME_WEIGHTED)
        if costs.worker or (costs.vehicle and not shares_cars):
            share = tuning.WORKERS_SHARE / (4 if shares_cars else 1)  # a lift seldom saves anyone time
            self._minimise_fleet(share, _a_worker_less, styles)
        if shares_cars:
            share = tuning.CARS_SHARE if costs.vehicle else tuning.FREE_CARS_SHARE
            if self.jobs > tuning.SLOW_ABOVE:
                styles = tuning.slow_rising(self.jobs), tuning.FAST_RISING
            self._minimise_fleet(share, _a_car_less, styles)
        return self.cut_cost()

    def cut_cost(self) -> Incumbent:
        """The main loop: cooling after cooling, each from the best plan, and hotter while it is stuck."""
        failures = 0
        while self.tracker.used() < self.until and not self._has_stalled(failures):
            before, until = self.best, self._after(self._cooling_rounds(), self.until)
            stuck = failures % STALLED_AFTER if self.searcher.pool is None else 0
            heat, noise = self._draw_heat() * HEAT_RANGE**stuck, self._noise(failures)
            self._cool(before, until, heat, self._car_limit(), noise)
            failures = failures + 1 if self.best is before else 0
        return self.best

    def polish(self) -> Incumbent:
        self._cool(self.best, self._unless_stalled(1, self.until), WARM, self._car_limit())
        return self.best

    def _serve_more(self) -> None:
        self.searcher.start(self.best.snapshot, self.objective.costs._replace(worker=0, vehicle=0))
        deadline = self.tracker.part_way(tuning.SERVING_SHARE, self.until)
        self.searcher.serve_more(self._unless_stalled(STALLED_AFTER, deadline))
        self._keep(self.searcher.best())

    def _minimise_fleet(
        self, share: float, limits_below: Callable[[Incumbent], Limits], styles: Sequence[Reinsertion]
    ) -> None:
        """Tries the day with a worker or a car less, for as long as that ends better. Styles take turns."""
        deadline, failures, refusals = self.tracker.part_way(share, self.until), 0, 0
        while self.tracker.used() < deadline and not self._has_stalled(failures) and refusals < STALLED_AFTER:
            limits = limits_below(self.best)
            if not could_suffice(self.searcher.solution, self.best, limits.workers, limits.cars):
                return
            refusals = 0 if self._start_with(limits) else refusals + 1
            style = styles[failures % len(styles)]
            has_won = not refusals and self._reinsert(style, deadline) and self._make_it_win(deadline)
            failures = 0 if has_won else failures + 1

    def _reinsert(self, style: Reinsertion, deadline: float) -> bool:
        """Goes on for as long as each spell gets more jobs in."""
        searcher, goal = self.searcher, self.best.missed
        while (missed := searcher.missed()) > goal and self.tracker.used() < deadline:
            searcher.reinsert(self._after(style.rounds, deadline), goal, style)
            if searcher.missed() == missed:
                break
        return searcher.missed() <= goal

    def _start_with(self, limits: Limits) -> bool:
        searcher, solution, costs = self.searcher, self.searcher.solution, self.objective.running_costs
        searcher.start(self.best.snapshot, costs)
        if not empty_a_route(solution, searcher.rng, must_drive=limits.workers == self.best.workers):
            return False
        searcher.start(solution.snapshot(), costs, limits)
        return True

    def _make_it_win(self, deadline: float) -> bool:
        """A plan that was forced onto less is not yet short. Cools it, ever more slowly, until it wins."""
        before, rounds, heat = self.best, 20.0 * self.jobs, WARM
        self._keep(found := self.searcher.best())
        while self.best is before and self.tracker.used() < deadline and rounds < 8 * self._cooling_rounds():
            found = self._cool(found, self._after(rounds, deadline), heat, found.cars)
            rounds, heat = 3 * rounds, min(2 * heat, HOT)
        return self.best is not before

    def _cool(self, plan: Incumbent, until: float, heat: float, cars: int, noise: float = 1.0) -> Incumbent:
        searcher = self.searcher
        if self.objective.goal is Goal.COST or plan.missed:  # serving more comes before all limits
            searcher.start(plan.snapshot, self.objective.costs)
        else:
            searcher.start(plan.snapshot, self.objective.running_costs, Limits(plan.workers, cars))
        searcher.rescale()
        if (rounds := self.tracker.rounds_until(until)) < self._cooling_rounds() / 2:
            heat = min(heat, tuning.HEAT_A_ROUND * math.sqrt(rounds / self.jobs + 1))
        searcher.anneal(until, heat, noise)
        self._keep(found := searcher.best())
        return found

    def _keep(self, found: Incumbent) -> None:
        if self.objective.rank(found) < self.objective.rank(self.best):
            self.best = found
            self.searcher.offer(found)

    def _car_limit(self) -> int:
        return self.best.workers if self.objective.goal is Goal.DISTANCE else self.best.cars

    def _draw_heat(self) -> float:
        """Short routes are recombined from mild coolings. Long ones seldom fit together, and need heat."""
        heat = HOT * math.pow(HEAT_RANGE, self.searcher.rng.uniform(-1, 1))
        if self.searcher.pool is None:
            return heat
        route_jobs = self.jobs / max(self.best.workers, 1)
        return heat * min(4.0, max(0.7, math.pow(route_jobs / tuning.ROUTE_JOBS, 1.5)))

    def _noise(self, failures: int) -> float:
        """It grows while the plan will not budge, and most on a tiny day, which has few slots to overlook."""
        return max(1.0, min(3.0 ** (failures % STALLED_AFTER), tuning.MAX_NOISE / self.jobs))

    def _cooling_rounds(self) -> float:
        """Beyond this, cooling more slowly gains less than starting again."""
        if self.searcher.pool is not None:  # many short ones give more routes to choose from
            return tuning.POOLED_COOLING * max(self.jobs, 70) ** 3
        return tuning.COOLING * max(self.jobs, 8) ** 2

    def _has_stalled(self, failures: int) -> bool:
        return self.may_stall and failures >= STALLED_AFTER

    def _unless_stalled(self, coolings: int, deadline: float) -> float:
        return self._after(coolings * self._cooling_rounds(), deadline) if self.may_stall else deadline

    def _after(self, rounds: float, deadline: float) -> float:
        """The moment after about that many rounds, such that whole spells of them reach the deadline."""
        spells = max(1, math.floor(self.tracker.rounds_until(deadline) / rounds))
        return deadline if spells == 1 else self.tracker.used() + (deadline - self.tracker.used()) / spells
