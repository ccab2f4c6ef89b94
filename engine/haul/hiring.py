"""Finds how many more drivers would cover the loads left over, by finding a legal plan that has them."""

import math
from dataclasses import replace
from threading import Event
from typing import Any, NamedTuple

import numpy as np

from engine.haul.arrays import Arrays
from engine.haul.draft import Draft
from engine.haul.kernels.crewing import find_troubles
from engine.haul.kernels.model import NONE
from engine.haul.problem import SHIFT, HaulProblem
from engine.haul.search import Search
from engine.haul.tasks import Routes, every_task
from engine.orders import Orders

_TRIAL_SHARE = 0.15  # of the time that is left, for each search
_PATIENT_TRIALS = 10  # after which the number grows by half each time


class Hiring(NamedTuple):
    drivers: dict[str, str]  # the new ones, and where they start
    routes: Routes  # the legal plan with them

    @property
    def loads(self) -> set[str]:
        return {task.load for task in every_task(self.routes)}


def hire(problem: HaulProblem, found: Routes, wanted: Routes, main: Search, stop: Event) -> Hiring:
    """Adds drivers, each where the wanted routes are short of one, until as many loads as theirs are covered.

    With each number of drivers it tries to crew those routes, and to fit more loads into the plan found.
    """
    most, meter = 4 * len(wanted) + 2 * len(problem.places), main.meter
    spares = dict.fromkeys(_new_names(problem, most), next(iter(problem.places)))
    arrays = Arrays(replace(problem, drivers={**problem.drivers, **spares}))
    crewing, filling = searches = [Search(Draft(arrays), meter, main.random) for _ in range(2)]
    for search, routes in zip(searches, (wanted, found), strict=True):
        search.haul.rules.drivers = len(problem.drivers)
        search.draft.load(routes, Orders())
    goal, hired, trials, best = crewing.haul.score.unserved, 0, 0, filling.draft.snapshot()
    while best.unserved > goal and hired < most and not stop.is_set():
        # Each is counted on for more than they could do, so as not to overshoot.
        count = math.ceil(crewing.haul.score.faults / (2 * SHIFT * problem.settings.days))
        count = min(max(count, 1, hired // 2 if trials > _PATIENT_TRIALS else 0), most - hired)
        homes, hired, trials = _needs(crewing, count), hired + count, trials + 1
        for search in searches:
            search.draft.drivers["home"][search.haul.rules.drivers :][:count] = homes
            search.haul.rules.drivers += count
        share = _TRIAL_SHARE * (1 - meter.used())
        crewing.crew(meter.used() + share, stop_when_legal=True)
        crewing.keep_a_legal_copy()
        filling.best = filling.draft.snapshot()
        filling.polish(meter.used() + share)
        plans = (search.best for search in searches if search.best)
        best = min(best, *plans, key=lambda plan: plan.unserved)
    filling.draft.restore(best)
    rows = zip(spares, filling.draft.drivers[len(problem.drivers) :], strict=True)
    drivers = {name: arrays.network.places[row["home"]] for name, row in rows if row["count"]}
    return Hiring(drivers, filling.draft.routes())


def _needs(search: Search, count: int) -> Any:
    """Where drivers are missing. The earliest first: whoever starts there travels on to the others."""
    draft, haul = search.draft, search.haul
    draft.drivers["calm"] = False
    find_troubles(haul)
    troubles = draft.tasks[haul.troubles.items.rows[: haul.troubles.size]]
    is_first = (troubles["before"] == NONE) | (draft.tasks["driver"][troubles["before"]] != NONE)
    bare = troubles[(troubles["driver"] == NONE) & is_first]
    needs = bare if len(bare) else troubles if len(troubles) else draft.tasks[draft.tasks["load"] != NONE]
    return np.resize(needs["origin"][np.argsort(needs["start"], kind="stable")], count)


def _new_names(problem: HaulProblem, count: int) -> list[str]:
    names = (f"New driver {number}" for number in range(1, count + len(problem.drivers) + 1))
    return [name for name in names if name not in problem.drivers][:count]
