"""The long haul's ways of planning, for the benchmarks."""

from threading import Event

import numpy as np

from benchmarks.runs import Result
from benchmarks.trial import Stopwatch, Trial
from engine.haul.arrays import Arrays
from engine.haul.draft import Draft
from engine.haul.search import Search
from engine.haul.timelines import Scribe
from engine.meter import Meter
from engine.planners import PLANNERS


def plan(trial: Trial) -> Result:
    PLANNERS["haul"].load()
    watch = Stopwatch()
    found = PLANNERS["haul"].solve(trial.problem, trial.budget)
    return watch.figures() | trial.judged(found)


def routes_alone(trial: Trial) -> Result:
    """Stage one, as if drivers never rested. It has no crews, so the judge cannot take it."""
    PLANNERS["haul"].load()
    draft = Draft(Arrays(trial.problem))
    Search(draft, Meter(trial.seconds, None, Event()), np.random.default_rng(trial.budget.seed)).route(1.0)
    totals = Scribe(draft.arrays).plan(draft.routes()).totals
    return {"unserved": totals.unserved, "driven_km": totals.driven_km, "late_cost": totals.late_cost}


METHODS = {"plan": plan, "routes": routes_alone}
