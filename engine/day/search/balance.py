"""Spreads the work over everyone who can take some."""

import numpy as np

from engine.day.kernels import model
from engine.day.problem import Goal
from engine.day.search.crew import Crew
from engine.day.search.goals import Aim
from engine.day.search.outcome import Outcome
from engine.day.search.stage import Stage

SQUARED_MINUTES_A_JOB = 150  # so a gap of 17 minutes between two people weighs as much as one job's travel


def balance(crew: Crew, aim: Aim, plan: Outcome) -> Outcome:
    draft, first, lines = crew.desk, crew.searchers[0], plan.snapshot.lines
    may_serve = draft.day.may_serve.rows.reshape(-1, draft.names.lines)[:, : draft.names.workers]
    work = lines["work"][np.isin(lines["role"], (model.DRIVER, model.PASSENGER))].sum()
    fair_work = float(work / may_serve.any(axis=0).sum())
    for searcher in crew.searchers:
        searcher.day.prices.set(imbalance=first.scale / SQUARED_MINUTES_A_JOB, fair_work=fair_work)
    even = Aim(Goal.COST, aim.costs._replace(worker=0, vehicle=min(aim.costs.vehicle, 2 * first.scale)))
    first.start(plan.snapshot, even.costs)
    repriced = first.best()
    crew.forget_leader()
    return crew.together(
        even, "Evening out the work", lambda each: Stage(each, even, repriced, 1.0, crew.may_stall).cut_cost()
    )
