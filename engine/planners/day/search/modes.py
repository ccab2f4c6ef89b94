"""The search in all: modes are added one at a time, each starting from the best plan without it."""

from dataclasses import replace

from engine.planners.day.problem import Goal, Mode
from engine.planners.day.search import tuning
from engine.planners.day.search.incumbent import Incumbent
from engine.planners.day.search.objective import Objective
from engine.planners.day.search.parallel import Search
from engine.planners.day.search.pool import Pool, has_loose_routes
from engine.planners.day.search.recombine import Terms, recombine
from engine.planners.day.solution.solution import Solution

_ACTIVITIES = {
    Mode.DRIVE: "Planning with a car each",
    Mode.WALK: "Adding walks",
    Mode.DRONE: "Adding drone flights",
    Mode.CARPOOL: "Sharing cars",
}


def search_modes(search: Search, best: Incumbent, given: Incumbent, until: float) -> Incumbent:
    """The `given` plan joins in as soon as its modes are allowed."""
    waiting, allowed = _parts(search.solution, search.objective), set[Mode]()
    for mode in list(waiting):
        if allowed and search.is_stopped:
            break
        share = waiting[mode] / sum(waiting.values())
        del waiting[mode]
        allowed.add(mode)
        if given.modes() <= allowed or not waiting:
            best = search.objective.better(best, given)
        _allow(search, allowed)
        best = _run_stage(search, best, search.trackers[0].part_way(share, until), _ACTIVITIES[mode])
        if mode is Mode.DRIVE:
            search.driving_only = search.plan_of(best).totals
            if search.objective.goal is Goal.BALANCED and waiting:
                search.objective = replace(search.objective, max_km=best.km)
    return search.objective.better(best, given)


def _run_stage(search: Search, start: Incumbent, until: float, activity: str) -> Incumbent:
    polish_at = until - tuning.POLISH_SHARE * (until - search.used())
    found = search.step(activity, lambda searcher: search.stage(searcher, start, polish_at).run())
    found = _recombined(search, found, until)
    return search.step(activity, lambda searcher: search.stage(searcher, found, until).polish())


def _parts(solution: Solution, objective: Objective) -> dict[Mode, float]:
    """The modes that could help this day."""
    problem, cars, modes = solution.problem, solution.day.cars.rows, solution.problem.settings.modes
    parts = {Mode.DRIVE: tuning.DRIVE_PARTS}
    if Mode.WALK in modes:
        parts[Mode.WALK] = tuning.WALK_PARTS
    if Mode.DRONE in modes and cars["drones"].any() and any(job.drone for job in problem.jobs):
        parts[Mode.DRONE] = tuning.DRONE_PARTS
    if Mode.CARPOOL in modes and (cars["seats"] > 1).any() and len(problem.workers) > 1:
        drivers = min(len(cars), sum(worker.can_drive for worker in problem.workers))
        is_needed = objective.costs.vehicle > 0 or drivers < len(problem.workers)
        parts[Mode.CARPOOL] = tuning.CARPOOL_PARTS if is_needed else tuning.OPTIONAL_CARPOOL_PARTS
        if is_needed and Mode.WALK in parts:
            # Walks use up the slack that passengers need, and a large day takes too long to undo them.
            parts[Mode.WALK] = 0.0 if solution.names.services > tuning.LARGE_DAY else tuning.WALK_PARTS / 3
    return parts


def _allow(search: Search, modes: set[Mode]) -> None:
    for searcher in search.searchers:
        searcher.day.terms.may_walk = Mode.WALK in modes
        searcher.day.setup.set(carpool=Mode.CARPOOL in modes, fly=Mode.DRONE in modes)
        is_small = searcher.solution.names.services <= tuning.LARGE_DAY
        searcher.pool = Pool() if is_small and has_loose_routes(searcher.solution) else None


def _recombined(search: Search, best: Incumbent, until: float) -> Incumbent:
    first, names, objective = search.searchers[0], search.solution.names, search.objective
    costs = objective.running_costs
    pools = [searcher.pool for searcher in search.searchers if searcher.pool]
    for searcher in search.searchers:
        searcher.pool = None
    routes = min(len(names.vehicles), names.workers) if objective.goal is Goal.COST else best.workers
    terms = Terms(costs.worker + costs.vehicle, routes, first.tracker.seconds_until(until) / 2)
    if pools and best.cars and terms.seconds > 0 and recombine(first.solution, pools, best.snapshot, terms):
        first.start(first.solution.snapshot(), objective.costs)
        return objective.better(best, first.best())
    return best
