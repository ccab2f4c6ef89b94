"""The search in all: modes are added one at a time, each starting from the best plan without it."""

from dataclasses import replace

from engine.day.draft.draft import Draft
from engine.day.problem import Goal, Mode
from engine.day.search.crew import Crew
from engine.day.search.goals import Aim
from engine.day.search.outcome import Outcome
from engine.day.search.pool import Pool, has_loose_routes
from engine.day.search.recombine import Terms, recombine
from engine.day.search.searcher import Searcher
from engine.day.search.stage import Stage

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


def search_modes(crew: Crew, aim: Aim, best: Outcome, given: Outcome, until: float) -> Outcome:
    """The `given` plan joins in as soon as its modes are allowed."""
    waiting, allowed = _parts(crew.desk, aim), set[Mode]()
    for mode in list(waiting):
        if allowed and crew.watcher.stop.is_set():
            break
        share = waiting[mode] / sum(waiting.values())
        del waiting[mode]
        allowed.add(mode)
        if given.modes() <= allowed or not waiting:
            best = aim.better(best, given)
        _allow(crew, allowed)
        best = _run_stage(crew, aim, best, crew.used() + share * (until - crew.used()), _ACTIVITIES[mode])
        if mode is Mode.DRIVE:
            crew.driving_only = crew.plan_of(best).totals
            aim = replace(aim, max_km=best.km) if aim.goal is Goal.BALANCED and waiting else aim
    return aim.better(best, given)


def _parts(draft: Draft, aim: Aim) -> dict[Mode, float]:
    """The modes that could help this day."""
    problem, cars, modes = draft.problem, draft.day.cars.rows, draft.problem.settings.modes
    parts = {Mode.DRIVE: DRIVE_PARTS}
    if Mode.WALK in modes:
        parts[Mode.WALK] = WALK_PARTS
    if Mode.DRONE in modes and cars["drones"].any() and any(job.drone for job in problem.jobs):
        parts[Mode.DRONE] = DRONE_PARTS
    if Mode.CARPOOL in modes and (cars["seats"] > 1).any() and len(problem.workers) > 1:
        drivers = min(len(cars), sum(worker.can_drive for worker in problem.workers))
        is_needed = aim.costs.vehicle > 0 or drivers < len(problem.workers)
        parts[Mode.CARPOOL] = CARPOOL_PARTS if is_needed else OPTIONAL_CARPOOL_PARTS
        if is_needed and Mode.WALK in parts:
            # Walks use up the slack that passengers need, and a large day takes too long to undo them.
            parts[Mode.WALK] = 0.0 if draft.names.tasks > LARGE_DAY else WALK_PARTS / 3
    return parts


def _allow(crew: Crew, modes: set[Mode]) -> None:
    for searcher in crew.searchers:
        searcher.day.bidding.may_walk = Mode.WALK in modes
        searcher.day.rules.set(carpool=Mode.CARPOOL in modes, fly=Mode.DRONE in modes)
        is_worth_it = searcher.draft.names.tasks <= LARGE_DAY and has_loose_routes(searcher.draft)
        searcher.pool = Pool() if is_worth_it else None


def _run_stage(crew: Crew, aim: Aim, best: Outcome, until: float, activity: str) -> Outcome:
    def stage(searcher: Searcher, until: float) -> Stage:
        return Stage(searcher, aim, best, until, crew.may_stall)

    polish_at = until - POLISH_SHARE * (until - crew.used())
    best = crew.together(aim, activity, lambda searcher: stage(searcher, polish_at).run())
    best = _recombined(crew, aim, best, until)
    return crew.together(aim, activity, lambda searcher: stage(searcher, until).polish())


def _recombined(crew: Crew, aim: Aim, best: Outcome, until: float) -> Outcome:
    first, names, costs = crew.searchers[0], crew.desk.names, aim.running_costs
    pools = [searcher.pool for searcher in crew.searchers if searcher.pool]
    for searcher in crew.searchers:
        searcher.pool = None
    routes = min(len(names.vehicles), names.workers) if aim.goal is Goal.COST else best.workers
    terms = Terms(costs.worker + costs.vehicle, routes, first.meter.seconds_until(until) / 2)
    if pools and best.cars and terms.seconds > 0 and recombine(first.draft, pools, best.snapshot, terms):
        first.start(first.draft.snapshot(), aim.costs)
        return aim.better(best, first.best())
    return best
