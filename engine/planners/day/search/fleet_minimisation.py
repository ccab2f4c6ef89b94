"""Takes a worker or a car out of a plan, for the search to find their jobs new places."""

import numpy as np

from engine.planners.day.core import model
from engine.planners.day.search.incumbent import Incumbent
from engine.planners.day.solution.repair import remove_violations
from engine.planners.day.solution.solution import Solution


def could_suffice(solution: Solution, plan: Incumbent, workers: int, cars: int) -> bool:
    """False where so few cannot do the work even without any travel."""
    (nodes, routes, _), fleet = plan.snapshot, solution.day.cars.rows
    if cars < 1 or (workers == plan.workers and cars * fleet["seats"].max() < workers):
        return False
    if solution.day.setup.fly or plan.missed:
        return True
    shifts = (nodes["closes"] - nodes["opens"])[routes["start"]]
    minutes = np.sort(np.minimum(shifts, routes["max_away"])[: solution.names.workers])[::-1][:workers].sum()
    work = nodes["duration"][(nodes["kind"] == model.JOB) & (nodes["route"] != model.NONE)].sum()
    return bool(work <= minutes and routes["load"].sum() <= np.sort(fleet["capacity"])[::-1][:cars].sum())


def empty_a_route(solution: Solution, rng: np.random.Generator, *, must_drive: bool) -> bool:
    """Empties a route, more likely one with little to do. False if the plan cannot spare it."""
    nodes, routes = solution.nodes, solution.routes
    roles = [model.DRIVER] if must_drive else [model.DRIVER, model.PASSENGER]
    candidates = routes[
        np.isin(routes["role"], roles) & ~np.isin(routes["id"], nodes["route"][nodes["fixed"]])
    ]
    if not len(candidates):
        return False
    burden = (candidates["size"] + 1) * rng.uniform(1, 2, len(candidates))
    route = int(candidates["id"][burden.argmin()])
    was_off_duty, routes["off_duty"][route] = routes["off_duty"][route], True
    # Passengers who find no other lift lose the jobs that they needed this one for, and then all their jobs.
    for reach in range(3):
        chain = solution.chain(route)
        riders = [rider for rider in nodes["rider"][chain].tolist() if rider != model.NONE]
        jobs = np.flatnonzero((nodes["kind"] == model.JOB) & ~nodes["fixed"])
        lost = (
            jobs[:0],
            np.intersect1d(jobs, riders),
            jobs[np.isin(nodes["route"][jobs], nodes["route"][riders])],
        )
        solution.take_away([*chain, *lost[reach]])
        remove_violations(solution)
        if routes["role"][route] == model.IDLE:
            break
    routes["off_duty"][route] = was_off_duty
    return bool(routes["role"][route] == model.IDLE)
