"""The long haul's ways of planning, for the benchmarks."""

from threading import Event

import numpy as np

from benchmarks.runs import Result
from benchmarks.trial import Stopwatch, Trial
from engine.planners.haul.arrays import Arrays
from engine.planners.haul.searcher import Search
from engine.planners.haul.solution import Solution
from engine.planners.haul.timelines import TimelineWriter
from engine.planners.registry import PLANNERS
from engine.search.budget import BudgetTracker


def plan(trial: Trial) -> Result:
    PLANNERS["haul"].load()
    watch = Stopwatch()
    found = PLANNERS["haul"].solve(trial.problem, trial.budget)
    return watch.figures() | trial.judged(found)


def routes_alone(trial: Trial) -> Result:
    """Stage one, as if drivers never rested. It has no crews, so the judge cannot take it."""
    PLANNERS["haul"].load()
    solution = Solution(Arrays(trial.problem))
    Search(
        solution, BudgetTracker(trial.seconds, None, Event()), np.random.default_rng(trial.budget.seed)
    ).route(1.0)
    totals = TimelineWriter(solution.arrays).plan(solution.routes()).totals
    return {"unserved": totals.unserved, "driven_km": totals.driven_km, "late_cost": totals.late_cost}


METHODS = {"plan": plan, "routes": routes_alone}
