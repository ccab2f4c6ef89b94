"""Repairs a plan with as little change as it can: during the day, and after an edit that broke a rule."""

from dataclasses import replace

import numpy as np

from engine.model.plan import Plan
from engine.planners.day.core.model import NONE
from engine.planners.day.problem import Goal
from engine.planners.day.rules.capacity import loads_astray
from engine.planners.day.search.incumbent import Incumbent
from engine.planners.day.search.objective import Objective
from engine.planners.day.search.parallel import Search
from engine.planners.day.search.searcher import Searcher
from engine.planners.day.solution.repair import remove_violations
from engine.planners.day.solution.solution import Solution, costs_of
from engine.planners.day.solution.violations import unmet_waits

# In typical costs of a job. Nobody's job is moved to save km, or to stand a worker down.
_MOVE, _WORKER, _VEHICLE = 20.0, 12.0, 6.0


def replan(search: Search, plan: Plan, leave_out: frozenset[str] = frozenset()) -> Plan:
    """Jobs without a place go into the cheapest gap. Others move only to make room."""
    first = search.searchers[0]
    solution = first.solution
    _load_legally(solution, plan)
    unwanted = [lead for job, lead in solution.names.lead_of.items() if job in leave_out]
    for searcher in search.searchers:
        _note_homes(searcher.solution, plan)
        searcher.solution.services["wanted"][unwanted] = False
    first.start(solution.snapshot(), costs_of(solution.problem))
    first.rescale()
    costs = costs_of(solution.problem)._replace(worker=_WORKER * first.scale, vehicle=_VEHICLE * first.scale)
    for searcher in search.searchers:
        searcher.day.prices.move = _MOVE * first.scale
    solution.set_prices(costs)
    solution.retime(remeasure=True)
    fill(solution)
    first.start(solution.snapshot(), costs)
    best, search.objective = first.best(), Objective(Goal.COST, costs)
    if best.missed:
        search.offer(best)
        found = search.step("Making room", lambda searcher: _make_room(searcher, search.objective, best))
        best = found if found.missed < best.missed else best
    later = search.plan_of(best)
    return replace(later, notes=tuple(loads_astray(solution.problem, plan, later, solution.overrides.now)))


def fill(solution: Solution) -> None:
    """Puts in every unplanned job that has a legal slot, the most urgent first."""
    services = solution.services
    waiting = sorted(
        (lead for lead in solution.unplanned() if services["wanted"][lead]),
        key=lambda lead: (-services["level"][lead], services["depth"][lead]),
    )
    while len(left := [lead for lead in waiting if not solution.insert(lead)]) < len(waiting):
        waiting = left


def _load_legally(solution: Solution, plan: Plan) -> None:
    """A job that someone is on their way to stays theirs, unless that now breaks a rule."""
    given_up = frozenset[str]()
    while True:
        solution.load(plan, without=given_up)
        _cancel_lifts_of_absent(solution)
        troubled = {violation.route for violation in remove_violations(solution)}
        hopeless = {violation.job for violation in unmet_waits(solution)}
        jobs = solution.nodes[: solution.names.services]
        for node in jobs[jobs["fixed"] & ~jobs["started"] & ~jobs["locked"]]:
            name = solution.names.job_of_service[node["id"]].name
            hopeless |= {name} if node["route"] in troubled else set()
        if hopeless <= given_up:
            return
        given_up |= hopeless


def _note_homes(solution: Solution, plan: Plan) -> None:
    names, homes = solution.names, solution.services["home"]
    for timeline in (line for line in plan.timelines if line.who in names.route_of):
        for step in (step for step in timeline.steps if step.job in names.lead_of):
            if vacant := [service for service in names.team(step.job) if homes[service] == NONE]:
                homes[vacant[0]] = names.route_of[timeline.who]
                solution.services["home_start"][vacant[0]] = step.start


def _cancel_lifts_of_absent(solution: Solution) -> None:
    nodes = solution.nodes
    is_lift = (nodes["rider"] != NONE) & (nodes["route"] != NONE) & ~nodes["fixed"]
    solution.take_away(np.flatnonzero(is_lift & solution.routes["off_duty"][nodes["route"]]).tolist())


def _make_room(searcher: Searcher, objective: Objective, plan: Incumbent) -> Incumbent:
    searcher.start(plan.snapshot, objective.costs)
    searcher.rescale()
    searcher.anneal(searcher.tracker.part_way(0.4), _MOVE / 3)
    if searcher.missed():
        searcher.serve_more(searcher.tracker.part_way(0.6))
    searcher.start(searcher.best().snapshot, objective.costs)
    searcher.anneal(1.0, _MOVE / 3)
    return searcher.best()
