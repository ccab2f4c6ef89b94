"""One thread's work on one set of modes: serve all it can, shed workers, shed cars, and cut the running cost."""

import math
from collections.abc import Callable

from engine.day.goals import Aim
from engine.day.problem import Goal
from engine.day.searcher import Outcome, P, Searcher

STALLED_AFTER = 4  # coolings in a row that gained nothing


class Stage:
    def __init__(self, searcher: Searcher, aim: Aim, best: Outcome, until: float, may_stall: bool) -> None:
        self.searcher, self.meter, self.aim, self.best = searcher, searcher.meter, aim, best
        self.until, self.span, self.may_stall = until, until - searcher.meter.used(), may_stall
        self.jobs = searcher.draft.names.tasks

    def run(self) -> Outcome:
        searcher, costs = self.searcher, self.aim.costs
        searcher.start(self.best.snapshot, costs)
        searcher.build()
        self._keep(searcher.best())
        searcher.rescale()
        if self.best.missed:
            self._serve_more()
        shares_cars = searcher.day.rules.carpool
        if costs.worker or (costs.vehicle and not shares_cars):
            self._shed(P("SHW", 0.3), lambda best: (best.workers - 1, best.cars))
        if shares_cars:
            keen = costs.vehicle > 0
            self._shed(P("SHC", 0.6) if keen else 0.3, lambda best: (best.workers, best.cars - 1))
        return self.cut_cost()

    def polish(self) -> Outcome:
        self._cool(
            self.best,
            self._after(self._cooling_rounds(), self.until) if self.may_stall else self.until,
            P("POLISH", 0.1),
            self.best.workers,
            self._car_limit(),
        )
        return self.best

    def _keep(self, found: Outcome) -> bool:
        is_better = self.aim.rank(found) < self.aim.rank(self.best)
        if is_better:
            self.best = found
            self.searcher.on_better(found)
        return is_better

    def _deadline(self, share: float) -> float:
        """That share of what is left of the stage."""
        return self.meter.used() + share * (self.until - self.meter.used())

    def _after(self, rounds: float, deadline: float) -> float:
        """The moment after about that many rounds, such that whole spells of them fill the time to the deadline."""
        spells = max(1, math.floor(self.meter.rounds_until(deadline) / rounds))
        return deadline if spells == 1 else self.meter.used() + (deadline - self.meter.used()) / spells

    def _cooling_rounds(self) -> float:
        """Beyond this, cooling more slowly gains less than starting again."""
        return P("CYC", 10) * max(self.jobs, 8) ** 2

    def _serve_more(self) -> None:
        self.searcher.start(self.best.snapshot, self.aim.running_costs._replace(worker=0, vehicle=0))
        deadline = self._deadline(P("SRV", 0.6))
        self.searcher.squeeze(
            self._after(STALLED_AFTER * self._cooling_rounds(), deadline) if self.may_stall else deadline, 0
        )
        self._keep(self.searcher.best())

    def _shed(self, share: float, limits_below: Callable[[Outcome], tuple[int, int]]) -> None:
        """Tries the day with a worker or a car less, for as long as that ends better."""
        searcher, deadline, failures = self.searcher, self._deadline(share), 0
        while self.meter.used() < deadline and not (self.may_stall and failures >= STALLED_AFTER):
            workers, cars = limits_below(self.best)
            cars = min(cars, workers)
            if not searcher.could_suffice(self.best, workers, cars):
                return
            searcher.start(self.best.snapshot, self.aim.running_costs)
            if not searcher.dismiss_someone(
                must_drive=cars < self.best.cars and workers == self.best.workers
            ):
                return
            searcher.start(searcher.draft.snapshot(), self.aim.running_costs, workers=workers, cars=cars)
            failures += 1
            if searcher.squeeze(
                self._after(P("SQL", 2) * self._cooling_rounds(), deadline), self.best.missed
            ):
                if self._keep(found := searcher.best()) or self._mend_cost(found, deadline):
                    failures = 0

    def _mend_cost(self, found: Outcome, deadline: float) -> bool:
        """A plan that was squeezed onto less is not yet short. Cools it, ever more slowly, until it wins."""
        rounds, heat = 20.0 * self.jobs, P("POLISH", 0.1)
        while self.meter.used() < deadline and rounds < 8 * self._cooling_rounds():
            before = self.best
            found = self._cool(found, self._after(rounds, deadline), heat, found.workers, found.cars)
            if self.best is not before:
                return True
            rounds, heat = 3 * rounds, min(2 * heat, P("HOT", 1.0))
        return False

    def cut_cost(self) -> Outcome:
        failures = 0
        while self.meter.used() < self.until and not (self.may_stall and failures >= STALLED_AFTER):
            before = self.best
            self._cool(
                before,
                self._after(self._cooling_rounds(), self.until),
                P("HOT", 1.0),
                before.workers,
                self._car_limit(),
            )
            failures = failures + 1 if self.best is before else 0
        return self.best

    def _car_limit(self) -> int:
        return self.best.workers if self.aim.goal is Goal.DISTANCE else self.best.cars

    def _cool(self, plan: Outcome, until: float, heat: float, workers: int, cars: int) -> Outcome:
        searcher = self.searcher
        if self.aim.goal is Goal.COST and plan is self.best:
            searcher.start(plan.snapshot, self.aim.costs)
        elif plan.missed:  # serving more comes before all limits
            searcher.start(plan.snapshot, self.aim.costs)
        else:
            searcher.start(plan.snapshot, self.aim.running_costs, workers=workers, cars=cars)
        searcher.rescale()
        searcher.anneal(until, heat)
        found = searcher.best()
        self._keep(found)
        return found
