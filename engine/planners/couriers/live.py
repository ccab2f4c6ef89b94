"""A live day: each request is answered at once, and all that is not yet under way keeps being improved."""

import time
from collections.abc import Collection
from dataclasses import dataclass, replace

import numpy as np

from engine.model.overrides import Overrides
from engine.model.plan import Plan, Unserved
from engine.model.words import clock
from engine.planners.couriers.balance import price_crowding, surcharge_the_busy
from engine.planners.couriers.figures import not_in_yet
from engine.planners.couriers.kernels import dispatch
from engine.planners.couriers.kernels.model import NONE
from engine.planners.couriers.look_ahead import LookAhead
from engine.planners.couriers.problem import CourierProblem
from engine.planners.couriers.reasons import why_not
from engine.planners.couriers.repair import forgive_lateness, rescue_late
from engine.planners.couriers.search import Search
from engine.planners.couriers.solution import Solution
from engine.planners.couriers.timelines import plan_of
from engine.search.budget import Budget
from engine.search.watcher import Watcher

ROUNDS = 250  # for each request, where no budget is given
HOT, COLD = 0.15, 0.01  # in typical efforts


@dataclass(frozen=True)
class Method:
    """Which of the methods are at work. The goal says whether they count km or minutes."""

    squared: bool = False  # the sum of the squares of the couriers' km or minutes, in place of the sum
    balancer: bool = False  # the setting Balance turns it on too
    relocation: bool = True
    search: bool = True
    just_in_time: bool = True  # a courier who would be early waits before the drive, not after it


EVERYTHING = Method()
PLAIN_INSERTION = Method(relocation=False, search=False, just_in_time=False)


class LiveDay:
    """Sees a request only once the clock has reached its release. Once promised, it is never dropped."""

    def __init__(
        self,
        problem: CourierProblem,
        budget: Budget,
        watcher: Watcher,
        method: Method = EVERYTHING,
        *,
        start: Plan | None = None,
        overrides: Overrides | None = None,
        held_back: Collection[str] = (),
    ) -> None:
        """A request that is `held_back` is the dispatcher's to place."""
        overrides = overrides or Overrides()
        self.solution = solution = Solution(problem, start, replace(overrides, now=overrides.now or 0.0))
        self.answer_seconds: list[float] = []  # for each request, from its release to its first answer
        self._budget, self._watcher, self._method = budget, watcher, method
        self._search = Search(solution, budget, Watcher(stop=watcher.stop))
        self._look_ahead = LookAhead(solution)
        self._refusals: dict[str, Unserved] = {}
        unseen = solution.listed(solution.fleet.absent).tolist()
        unseen = [number for number in unseen if problem.requests[number].name not in held_back]
        self._unseen = sorted(unseen, key=self._release_of)[::-1]
        solution.requests["is_wanted"] = solution.requests["courier"] != NONE
        solution.fleet.rules.set(squared=method.squared, just_in_time=method.just_in_time)
        for courier in range(len(problem.couriers)):
            self._look_ahead.weigh([solution.first_stop(courier), *solution.chain(courier)])
        solution.take_stock()
        rescue_late(solution)
        forgive_lateness(solution)

    @property
    def now(self) -> float:
        return self.solution.fleet.rules.now

    def play(self, until: float = np.inf) -> None:
        """Takes in each request that is released by then. Once stopped, it only gives first answers."""
        total = len(self._unseen)
        while self._unseen and (release := max(self.now, self._release_of(self._unseen[-1]))) <= until:
            self._watcher.report(1 - len(self._unseen) / total, f"Playing the day: {clock(release)}")
            began, fresh = time.perf_counter(), []
            self.move_to(release)
            while self._unseen and self._release_of(self._unseen[-1]) <= release:
                fresh.append(self._unseen.pop())
            self._take_in(fresh, began)

    def move_to(self, now: float) -> None:
        dispatch.advance(self.solution.fleet, now)
        self.solution.take_stock()

    def improve(self) -> None:
        """Spends one request's budget."""
        self._price_crowding()
        with self._look_ahead.holding_places():
            self._improve(1)
        self._promise()

    def plan(self) -> Plan:
        unseen = (self.solution.problem.requests[number] for number in self._unseen)
        return plan_of(self.solution, self._refusals | {each.name: not_in_yet(each) for each in unseen})

    def _release_of(self, request: int) -> float:
        return self.solution.problem.requests[request].released

    def _take_in(self, fresh: list[int], began: float) -> None:
        solution = self.solution
        solution.requests["is_wanted"][fresh] = True
        self._price_crowding()
        with self._look_ahead.holding_places():
            for request in fresh:
                self._look_ahead.weigh((2 * request, 2 * request + 1))
                self._answer(request)
                self.answer_seconds.append(time.perf_counter() - began)
            self._improve(len(fresh))
        for request in fresh:
            if solution.requests["courier"][request] == NONE and not self._answer(request):
                self._refusals[solution.problem.requests[request].name] = why_not(solution, request)
        self._promise()

    def _answer(self, request: int) -> bool:
        solution = self.solution
        if self._method.balancer or solution.problem.settings.balance:
            surcharge_the_busy(solution)
        is_placed = solution.answer(request) or (self._look_ahead.release() and solution.answer(request))
        solution.requests["is_promised"][request] = is_placed
        return is_placed

    def _improve(self, requests: int) -> None:
        solution, budget = self.solution, self._budget
        solution.take_stock()
        if self._method.relocation:
            solution.relocate()
        if self._method.search and not self._watcher.stop.is_set():
            rounds = ROUNDS if budget.seconds is None and budget.iterations is None else budget.iterations
            for tracker in self._search.trackers:
                tracker.restart(requests * (budget.seconds or 0.0), rounds and requests * rounds)
            self._search.step("Improving", lambda searcher: searcher.anneal(1.0, HOT, COLD))

    def _price_crowding(self) -> None:
        solution = self.solution
        if solution.problem.settings.balance and self._method.search:
            price_crowding(solution, np.flatnonzero(solution.requests["is_wanted"]))

    def _promise(self) -> None:
        self.solution.requests["is_promised"] = self.solution.requests["courier"] != NONE
        self.solution.take_stock()
