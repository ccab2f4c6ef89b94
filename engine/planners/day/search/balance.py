"""Spreads the work over everyone who can take some."""

import numpy as np

from engine.planners.day.core import model
from engine.planners.day.problem import Goal
from engine.planners.day.search.incumbent import Incumbent
from engine.planners.day.search.objective import Objective
from engine.planners.day.search.parallel import Search

SQUARED_MINUTES_A_JOB = 150  # so a gap of 17 minutes between two people weighs as much as one job's travel


def balance(search: Search, plan: Incumbent) -> Incumbent:
    solution, first, routes = search.solution, search.searchers[0], plan.snapshot.routes
    may_serve = solution.may_serve[:, : solution.names.workers]
    work = routes["work"][np.isin(routes["role"], (model.DRIVER, model.PASSENGER))].sum()
    fair_work = float(work / may_serve.any(axis=0).sum())
    for searcher in search.searchers:
        searcher.day.prices.set(imbalance=first.scale / SQUARED_MINUTES_A_JOB, fair_work=fair_work)
    costs = search.objective.costs
    costs = costs._replace(worker=0, vehicle=min(costs.vehicle, 2 * first.scale))
    first.start(plan.snapshot, costs)
    search.objective, search.best, repriced = Objective(Goal.COST, costs), None, first.best()
    return search.step("Evening out the work", lambda each: search.stage(each, repriced, 1.0).cut_cost())
