"""The search in all: modes are added one at a time, each starting from the best plan without it."""

from dataclasses import replace

from engine.planners.day.problem import Goal, Mode
from engine.planners.day.search.incumbent import Incumbent
from engine.planners.day.search.objective import Objective
from engine.planners.day.search.parallel import Crew
from engine.planners.day.search.pool import Pool, has_loose_routes
from engine.planners.day.search.recombine import Terms, recombine
from engine.planners.day.search.searcher import Searcher
from engine.planners.day.search.stage import Stage
from engine.planners.day.solution.solution import Solution

POLISH_SHARE = 0.12
LARGE_DAY = 400  # jobs; beyond that there is time for one cooling only, and so nothing to recombine
# How the time is shared out. Driving only is what savings are stated against, so it must be planned well.
DRIVE_PARTS, WALK_PARTS, DRONE_PARTS, CARPOOL_PARTS, OPTIONAL_CARPOOL_PARTS = 1.6, 4.0, 12.0, 12.0, 4.0
_ACTIVITIES = {
    Mode.DRIVE: "Planning with a car each",
    Mode.WALK: "Adding walks",
    Mode.DRONE: "Adding drone flights",
    Mode.CARPOOL: "Sharing cars",
}


def search_modes(
    crew: Crew, objective: Objective, best: Incumbent, given: Incumbent, until: float
) -> Incumbent:
    """The `given` plan joins in as soon as its modes are allowed."""
    waiting, allowed = _parts(crew.desk, objective), set[Mode]()
    for mode in list(waiting):
        if allowed and crew.watcher.stop.is_set():
            break
        share = waiting[mode] / sum(waiting.values())
        del waiting[mode]
        allowed.add(mode)
        if given.modes() <= allowed or not waiting:
            best = objective.better(best, given)
        _allow(crew, allowed)
        best = _run_stage(
            crew, objective, best, crew.used() + share * (until - crew.used()), _ACTIVITIES[mode]
        )
        if mode is Mode.DRIVE:
            crew.driving_only = crew.plan_of(best).totals
            objective = (
                replace(objective, max_km=best.km)
                if objective.goal is Goal.BALANCED and waiting
                else objective
            )
    return objective.better(best, given)


def _parts(solution: Solution, objective: Objective) -> dict[Mode, float]:
    """The modes that could help this day."""
    problem, cars, modes = solution.problem, solution.day.cars.rows, solution.problem.settings.modes
    parts = {Mode.DRIVE: DRIVE_PARTS}
    if Mode.WALK in modes:
        parts[Mode.WALK] = WALK_PARTS
    if Mode.DRONE in modes and cars["drones"].any() and any(job.drone for job in problem.jobs):
        parts[Mode.DRONE] = DRONE_PARTS
    if Mode.CARPOOL in modes and (cars["seats"] > 1).any() and len(problem.workers) > 1:
        drivers = min(len(cars), sum(worker.can_drive for worker in problem.workers))
        is_needed = objective.costs.vehicle > 0 or drivers < len(problem.workers)
        parts[Mode.CARPOOL] = CARPOOL_PARTS if is_needed else OPTIONAL_CARPOOL_PARTS
        if is_needed and Mode.WALK in parts:
            # Walks use up the slack that passengers need, and a large day takes too long to undo them.
            parts[Mode.WALK] = 0.0 if solution.names.services > LARGE_DAY else WALK_PARTS / 3
    return parts


def _allow(crew: Crew, modes: set[Mode]) -> None:
    for searcher in crew.searchers:
        searcher.day.terms.may_walk = Mode.WALK in modes
        searcher.day.rules.set(carpool=Mode.CARPOOL in modes, fly=Mode.DRONE in modes)
        is_worth_it = searcher.solution.names.services <= LARGE_DAY and has_loose_routes(searcher.solution)
        searcher.pool = Pool() if is_worth_it else None


def _run_stage(crew: Crew, objective: Objective, best: Incumbent, until: float, activity: str) -> Incumbent:
    def stage(searcher: Searcher, until: float) -> Stage:
        return Stage(searcher, objective, best, until, crew.may_stall)

    polish_at = until - POLISH_SHARE * (until - crew.used())
    best = crew.together(objective, activity, lambda searcher: stage(searcher, polish_at).run())
    best = _recombined(crew, objective, best, until)
    return crew.together(objective, activity, lambda searcher: stage(searcher, until).polish())


def _recombined(crew: Crew, objective: Objective, best: Incumbent, until: float) -> Incumbent:
    first, names, costs = crew.searchers[0], crew.desk.names, objective.running_costs
    pools = [searcher.pool for searcher in crew.searchers if searcher.pool]
    for searcher in crew.searchers:
        searcher.pool = None
    routes = min(len(names.vehicles), names.workers) if objective.goal is Goal.COST else best.workers
    terms = Terms(costs.worker + costs.vehicle, routes, first.tracker.seconds_until(until) / 2)
    if pools and best.cars and terms.seconds > 0 and recombine(first.solution, pools, best.snapshot, terms):
        first.start(first.solution.snapshot(), objective.costs)
        return objective.better(best, first.best())
    return best
