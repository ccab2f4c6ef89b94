"""Finds how many more drivers would cover the loads left over, by finding a legal plan that has them."""

import math
from dataclasses import replace
from threading import Event
from typing import NamedTuple

import numpy as np

from engine.haul.arrays import Arrays
from engine.haul.draft import Draft
from engine.haul.kernels.crewing import find_troubles
from engine.haul.kernels.model import NONE
from engine.haul.problem import SHIFT, HaulProblem
from engine.haul.search import Search
from engine.haul.tasks import Routes, every_task
from engine.meter import Meter
from engine.orders import Orders

_TRIAL_SHARE = 0.2  # of the time that is left, for each number of drivers
_PATIENT_TRIALS = 10  # after which the number grows by half each time


class Hiring(NamedTuple):
    drivers: dict[str, str]  # the new ones, and where they start
    routes: Routes  # the legal plan with them

    @property
    def loads(self) -> set[str]:
        return {task.load for task in every_task(self.routes)}


def hire(
    problem: HaulProblem, wanted: Routes, meter: Meter, random: np.random.Generator, stop: Event
) -> Hiring:
    """Adds drivers, each where the wanted routes are short of one, until those can be crewed."""
    most = 4 * len(wanted) + 2 * len(problem.places)
    spares = dict.fromkeys(_new_names(problem, most), next(iter(problem.places)))
    draft = Draft(Arrays(replace(problem, drivers={**problem.drivers, **spares})))
    draft.haul.rules.drivers = len(problem.drivers)
    search = Search(draft, meter, random)
    draft.load(wanted, Orders())
    hired = trials = 0
    while hired < most and not stop.is_set():
        # Each is given a small part of what a driver could do, so as not to overshoot.
        count = math.ceil(draft.haul.score.faults / (2 * SHIFT * problem.settings.days))
        count = min(max(count, 1, hired // 2 if trials > _PATIENT_TRIALS else 0), most - hired)
        _add_drivers(search, count)
        hired, trials = hired + count, trials + 1
        search.crew(meter.used() + _TRIAL_SHARE * (1 - meter.used()), stop_when_legal=True)
        search.keep_a_legal_copy()
        if search.best and search.best.unserved == draft.haul.score.unserved:
            break
    if not search.best:
        return Hiring({}, {})
    draft.restore(search.best)
    rows = zip(spares, draft.drivers[len(problem.drivers) :], strict=True)
    places = draft.arrays.network.places
    return Hiring({name: places[row["home"]] for name, row in rows if row["count"]}, draft.routes())


def _add_drivers(search: Search, count: int) -> None:
    draft, haul = search.draft, search.haul
    draft.drivers["calm"] = False
    find_troubles(haul)
    troubles = draft.tasks[haul.troubles.items.rows[: haul.troubles.size]]
    is_first = (troubles["before"] == NONE) | (draft.tasks["driver"][troubles["before"]] != NONE)
    bare = troubles[(troubles["driver"] == NONE) & is_first]
    needs = bare if len(bare) else troubles if len(troubles) else draft.tasks[draft.tasks["load"] != NONE]
    # The earliest need comes first, since whoever meets it travels on to the later ones.
    earliest = np.sort(needs, order="start")["origin"]
    draft.drivers["home"][haul.rules.drivers :][:count] = np.resize(earliest, count)
    haul.rules.drivers += count


def _new_names(problem: HaulProblem, count: int) -> list[str]:
    names = (f"New driver {number}" for number in range(1, count + len(problem.drivers) + 1))
    return [name for name in names if name not in problem.drivers][:count]
