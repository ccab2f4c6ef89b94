"""Plans a long haul: routes for the trucks, crews for their tasks, and other routes where crews are short."""

from dataclasses import replace
from typing import NamedTuple

from engine.model.overrides import Overrides
from engine.model.plan import Plan, Unserved
from engine.model.problem import CannotPlan
from engine.planners.haul.hiring import hire
from engine.planners.haul.pins import pins_of
from engine.planners.haul.problem import MAX_LOADS, HaulProblem
from engine.planners.haul.reasons import broken_pins, explain
from engine.planners.haul.search import Search
from engine.planners.haul.searcher import Searcher
from engine.planners.haul.solution import Snapshot
from engine.planners.haul.tasks import Routes, every_task, routes_of
from engine.search.budget import Budget
from engine.search.watcher import Watcher


class _Shares(NamedTuple):
    """How much of the budget is used by the end of each step."""

    routed: float
    crewed: float
    repaired: float


# A first search for crews shows whether the time is better spent on them or on the routes.
_FOR_SCARCE_CREWS, _FOR_EASY_CREWS = _Shares(0.1, 0.33, 0.6), _Shares(0.65, 0.8, 0.85)
_FIRST_CREWS, _HIRING_FROM, _TIDYING = 0.2, 0.85, 0.05
_GIVEN_UP = "It was given up to keep the rest rules. Planning again may find room for it."


def solve(
    problem: HaulProblem,
    budget: Budget = Budget(),
    watcher: Watcher | None = None,
    *,
    start: Plan | None = None,
    overrides: Overrides = Overrides(),
) -> Plan:
    """The plan is always legal. A start is improved on, and its pinned tasks stay."""
    if len(problem.loads) > MAX_LOADS:
        size = f"There are {len(problem.loads):,} loads."
        raise CannotPlan(f"{size} The most that can be planned is {MAX_LOADS:,}.")
    if not problem.loads:
        return Plan("haul")
    given = routes_of(problem, start) if start else {}
    pins = pins_of(problem, given, overrides)
    search = Search(problem, budget, watcher or Watcher(), given, pins)
    search.step("Routing the trucks", _first_routes)
    search.step("Finding crews", lambda searcher: searcher.crew(_FIRST_CREWS))
    if not any(_crews_come_easily(searcher) for searcher in search.searchers):
        return _finish(search, _FOR_SCARCE_CREWS, given, pins)
    search.step("Shortening the routes", lambda searcher: _route(searcher, _FOR_EASY_CREWS.routed))
    return _finish(search, _FOR_EASY_CREWS, given, pins)


def crew_routes(problem: HaulProblem, routes: Routes, budget: Budget, watcher: Watcher) -> Plan:
    """Stage two, for routes that are given. They change only where that saves more on crews than it costs."""
    search = Search(problem, budget, watcher, routes, Overrides())
    search.step("Finding crews", Searcher.keep_a_legal_copy)
    return _finish(search, _FOR_SCARCE_CREWS, routes, Overrides())


def repair(
    problem: HaulProblem, plan: Plan, overrides: Overrides, watcher: Watcher, budget: Budget = Budget()
) -> Plan:
    """A legal plan near this one. It ends as soon as it has one."""
    given = routes_of(problem, plan)
    pins = pins_of(problem, given, overrides)
    search = Search(problem, budget, watcher, given, pins)
    search.step("Repairing the plan", lambda searcher: searcher.repair(0.5))
    repaired = search.plan_of(search.winner())
    known = {entry.job: entry for entry in plan.unserved}
    unserved = tuple(known.get(entry.job, Unserved(entry.job, _GIVEN_UP)) for entry in repaired.unserved)
    return replace(repaired, unserved=unserved, notes=broken_pins(routes_of(problem, repaired), pins, given))


def _first_routes(searcher: Searcher) -> None:
    searcher.keep_a_legal_copy()  # of the plan that it starts from
    _route(searcher, 0.002)  # so that there is something to show at once
    _route(searcher, _FOR_SCARCE_CREWS.routed)


def _route(searcher: Searcher, until: float) -> None:
    searcher.route(until)
    searcher.keep_a_legal_copy()


def _crews_come_easily(searcher: Searcher) -> bool:
    best = searcher.best
    if not best or best.unserved > searcher.haul.score.unserved:
        return False
    return best.crews < max(2 * searcher.prices.fare, 0.02 * best.routes)


def _finish(search: Search, shares: _Shares, given: Routes, pins: Overrides) -> Plan:
    search.step("Finding crews", lambda searcher: searcher.crew(shares.crewed))
    search.step("Finding crews", Searcher.keep_a_legal_copy)
    wanted = min((searcher.solution.snapshot() for searcher in search.searchers), key=_shortfall)
    search.step("Changing routes that lack a crew", lambda searcher: searcher.repair(shares.repaired))
    _polish(search, _HIRING_FROM - _TIDYING)
    end = max(_HIRING_FROM, shares.repaired + _TIDYING) if search.winner().unserved > wanted.unserved else 1.0
    _polish(search, end - _TIDYING)
    search.share_winner()
    search.step(
        "Tidying the rosters", lambda searcher: searcher.tidy(min(end, searcher.tracker.used() + _TIDYING))
    )
    plan = search.plan_of(search.winner())
    if has_pins := bool(pins.pinned_times or pins.pinned_workers):
        plan = replace(plan, notes=broken_pins(routes_of(search.problem, plan), pins, given))
    return _explained(search, plan, wanted, has_pins) if plan.unserved else plan


def _polish(search: Search, until: float) -> None:
    search.share_winner()
    search.step("Saving shuttles and km", lambda searcher: searcher.polish(until, search.patience))


def _shortfall(plan: Snapshot) -> tuple[int, int]:
    return plan.unserved, plan.violations


def _explained(search: Search, plan: Plan, wanted: Snapshot, has_pins: bool) -> Plan:
    """`wanted` has the routes of stage one, with whatever crews were found for them."""
    problem, stop = search.problem, search.watcher.stop
    if len(plan.unserved) <= wanted.unserved:
        return explain(problem, plan, set(), None)
    found, routes = routes_of(problem, plan), search.routes_in(wanted)
    activity = "Counting the drivers that are missing"
    hirings = search.step(activity, lambda searcher: hire(problem, found, routes, searcher, stop))
    hiring = min(hirings, key=lambda each: (-len(each.loads), len(each.drivers)), default=None)
    if hiring and not hiring.drivers and not has_pins:  # it found room without them
        plan = search.writer.plan(hiring.routes)
    return explain(problem, plan, {task.load for task in every_task(routes)}, hiring)
