"""One small change of the trucks' routes, followed by a short search for the crews that it upsets."""

import numpy as np

from engine.planners.haul.kernels.crewing import find_troubles, improve_crews
from engine.planners.haul.kernels.model import NONE
from engine.planners.haul.kernels.routes import leave_out
from engine.planners.haul.kernels.routing import reroute
from engine.planners.haul.kernels.tasks import lay_tasks
from engine.planners.haul.prices import Prices
from engine.planners.haul.solution import Solution

MOVES_AN_ATTEMPT = 3000
_STEPS = 4  # in which the price of a broken rule rises
_REROUTES_TRIED = 20


class Attempts:
    def __init__(self, solution: Solution, prices: Prices, random: np.random.Generator) -> None:
        self._solution, self._haul, self._prices, self._random = solution, solution.haul, prices, random

    def make(self, urgency: float) -> bool:
        """Says whether the solution has changed. The caller keeps the result or restores what it had.

        As the urgency goes from 0 to 1, a broken rule is more often met by giving up loads.
        """
        if not self._upset(urgency):
            return False
        lay_tasks(self._haul)
        params, prices = self._haul.params, self._prices
        params.set(roaming=0.0, temperature=0.1 * prices.fare, cooling=0.05 ** (1 / MOVES_AN_ATTEMPT))
        for step in range(1, _STEPS + 1):
            params.violation_price = prices.violation_price(step / _STEPS)
            if step == 1:
                self._solution.cover_all()
            improve_crews(self._haul, MOVES_AN_ATTEMPT // _STEPS)
        return True

    def _upset(self, urgency: float) -> bool:
        solution, haul, random = self._solution, self._haul, self._random
        solution.drivers["calm"] = False
        find_troubles(haul)
        solution.drivers["calm"] = True
        left_out, draw = np.flatnonzero(solution.trips["truck"] == NONE), random.random()
        if len(left_out) and draw < (0.15 * (1 - urgency) if haul.score.violations else 0.6):
            may_swap = random.random() < 0.25  # for another load, which may be easier to crew
            return self._reroute(random.choice(left_out), 0.0 if may_swap else -self._prices.unserved / 2)
        if haul.troubles.size and (draw < 0.85 or haul.score.violations):
            return self._upset_task(haul.troubles.items[int(random.integers(haul.troubles.size))], urgency)
        return self._reroute(random.integers(len(solution.problem.loads)), 0.0)

    def _upset_task(self, number: int, urgency: float) -> bool:
        solution, task, draw = self._solution, self._solution.tasks[number], self._random.random()
        if task["driver"] != NONE:
            solution.drivers["calm"][task["driver"]] = False
        if self._haul.score.violations and self._random.random() < 0.2 + urgency:
            return self._give_up(int(task["load"]), with_the_rest=draw < urgency)
        if draw < 0.3:
            return True  # the same routes, with this crew shaken up
        return self._reroute(task["load"], self._prices.fare * self._random.random())

    def _give_up(self, load: int, with_the_rest: bool) -> bool:
        """Without the rest of its route, the truck need not drive on empty."""
        after = self._solution.trips["after"]
        if not leave_out(self._haul, load):
            return False
        while with_the_rest and (load := int(after[load])) != NONE:
            leave_out(self._haul, load)
        return True

    def _reroute(self, load: "np.integer", allowance: float) -> bool:
        """Not too greedily, since the cheapest truck may be the one that can get no crew."""
        noise, blink = self._prices.leg * self._random.random(), 0.6 * self._random.random() ** 2
        self._haul.params.set(most_removed=self._random.integers(1, 4), noise=noise, blink=blink)
        return reroute(self._haul, int(load), allowance, _REROUTES_TRIED)
