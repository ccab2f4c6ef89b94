"""Finds how many more drivers would cover the loads left over, by finding a legal plan that has them."""

import math
from dataclasses import replace
from threading import Event
from typing import Any, NamedTuple

import numpy as np

from engine.model.overrides import Overrides
from engine.planners.haul.arrays import Arrays
from engine.planners.haul.kernels.crewing import find_troubles
from engine.planners.haul.kernels.model import NONE
from engine.planners.haul.problem import SHIFT, HaulProblem
from engine.planners.haul.searcher import Searcher
from engine.planners.haul.solution import Solution
from engine.planners.haul.tasks import Routes, every_task

_TRIAL_SHARE = 0.15  # of the time that is left, for each search
_PATIENT_TRIALS = 10  # after which the number grows by half each time


class Hiring(NamedTuple):
    drivers: dict[str, str]  # the new ones, and where they start
    routes: Routes  # the legal plan with them

    @property
    def loads(self) -> set[str]:
        return {task.load for task in every_task(self.routes)}


def hire(problem: HaulProblem, found: Routes, wanted: Routes, main: Searcher, stop: Event) -> Hiring:
    """Adds drivers, each where the wanted routes are short of one, until as many loads as theirs are covered.

    With each number of drivers it tries to crew those routes, and to fit more loads into the plan found.
    """
    most, tracker = 4 * len(wanted) + 2 * len(problem.places), main.tracker
    spares = dict.fromkeys(_new_names(problem, most), next(iter(problem.places)))
    arrays = Arrays(replace(problem, drivers={**problem.drivers, **spares}))
    crewing, filling = searchers = [Searcher(Solution(arrays), tracker, main.random) for _ in range(2)]
    for searcher, routes in zip(searchers, (wanted, found), strict=True):
        searcher.haul.rules.drivers = len(problem.drivers)
        searcher.solution.load(routes, Overrides())
    goal, hired, trials, best = crewing.haul.score.unserved, 0, 0, filling.solution.snapshot()
    while best.unserved > goal and hired < most and not stop.is_set():
        # Each is counted on for more than they could do, so as not to overshoot.
        count = math.ceil(crewing.haul.score.violations / (2 * SHIFT * problem.settings.days))
        count = min(max(count, 1, hired // 2 if trials > _PATIENT_TRIALS else 0), most - hired)
        homes, hired, trials = _needs(crewing, count), hired + count, trials + 1
        for searcher in searchers:
            searcher.solution.drivers["home"][searcher.haul.rules.drivers :][:count] = homes
            searcher.haul.rules.drivers += count
        share = _TRIAL_SHARE * (1 - tracker.used())
        crewing.crew(tracker.used() + share, stop_when_legal=True)
        crewing.keep_a_legal_copy()
        filling.best = filling.solution.snapshot()
        filling.polish(tracker.used() + share)
        plans = (searcher.best for searcher in searchers if searcher.best)
        best = min(best, *plans, key=lambda plan: plan.unserved)
    filling.solution.restore(best)
    rows = zip(spares, filling.solution.drivers[len(problem.drivers) :], strict=True)
    drivers = {name: arrays.network.places[row["home"]] for name, row in rows if row["count"]}
    return Hiring(drivers, filling.solution.routes())


def _needs(searcher: Searcher, count: int) -> Any:
    """Where drivers are missing. The earliest first: whoever starts there travels on to the others."""
    solution, haul = searcher.solution, searcher.haul
    solution.drivers["calm"] = False
    find_troubles(haul)
    troubles = solution.tasks[haul.troubles.items.rows[: haul.troubles.size]]
    is_first = (troubles["before"] == NONE) | (solution.tasks["driver"][troubles["before"]] != NONE)
    uncrewed = troubles[(troubles["driver"] == NONE) & is_first]
    loaded = solution.tasks[solution.tasks["load"] != NONE]
    needs = next((tasks for tasks in (uncrewed, troubles) if len(tasks)), loaded)
    return np.resize(needs["origin"][np.argsort(needs["start"], kind="stable")], count)


def _new_names(problem: HaulProblem, count: int) -> list[str]:
    names = (f"New driver {number}" for number in range(1, count + len(problem.drivers) + 1))
    return [name for name in names if name not in problem.drivers][:count]
