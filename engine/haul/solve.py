"""Plans a long haul: routes for the trucks, crews for their tasks, and other routes where crews are short."""

from dataclasses import replace

from engine.control import Budget, CannotPlan, Watcher
from engine.haul.draft import Snapshot
from engine.haul.hiring import hire
from engine.haul.pins import pins_of
from engine.haul.problem import MAX_LOADS, HaulProblem
from engine.haul.reasons import broken_pins, explain
from engine.haul.search import Search
from engine.haul.tasks import Routes, every_task, routes_of
from engine.haul.team import Team
from engine.orders import Orders
from engine.plan import Plan, Unserved

_HIRING_FROM = 0.88  # of the budget
_GIVEN_UP = "It was given up to keep the rest rules. Planning again may find room for it."


def solve(
    problem: HaulProblem,
    budget: Budget = Budget(),
    watcher: Watcher | None = None,
    *,
    start: Plan | None = None,
    orders: Orders = Orders(),
) -> Plan:
    """The plan is always legal. A start is improved on, and its pinned tasks stay."""
    if len(problem.loads) > MAX_LOADS:
        raise CannotPlan(
            f"There are {len(problem.loads):,} loads. The most that can be planned is {MAX_LOADS:,}."
        )
    if not problem.loads:
        return Plan("haul")
    given = routes_of(problem, start) if start else {}
    pins = pins_of(problem, given, orders)
    team = Team(problem, budget, watcher or Watcher(), given, pins)
    team.run("Routing the trucks", _first_routes)
    team.run("Finding crews", lambda search: search.crew(0.2))
    if any(_crews_come_easily(search) for search in team.searches):
        team.run("Shortening the routes", lambda search: search.route(0.7))
        crewed, mended = 0.85, 0.92
    else:
        team.run("Shortening the routes", lambda search: search.route(0.3))
        crewed, mended = 0.5, 0.65
    return _finish(team, crewed, mended, given, pins)


def crew_routes(problem: HaulProblem, routes: Routes, budget: Budget, watcher: Watcher) -> Plan:
    """Stage two, for routes that are given. They change only where that saves more on crews than it costs."""
    team = Team(problem, budget, watcher, routes, Orders())
    team.run("Finding crews", Search.keep_a_legal_copy)
    return _finish(team, 0.5, 0.65, routes, Orders())


def repair(
    problem: HaulProblem, plan: Plan, orders: Orders, watcher: Watcher, budget: Budget = Budget()
) -> Plan:
    """A legal plan near this one. It ends as soon as it has one."""
    given = routes_of(problem, plan)
    pins = pins_of(problem, given, orders)
    team = Team(problem, budget, watcher, given, pins)
    team.run("Mending the plan", lambda search: search.mend(0.5))
    mended = team.plan()
    known = {entry.job: entry for entry in plan.unserved}
    unserved = tuple(known.get(entry.job, Unserved(entry.job, _GIVEN_UP)) for entry in mended.unserved)
    return replace(mended, unserved=unserved, notes=broken_pins(routes_of(problem, mended), pins, given))


def _first_routes(search: Search) -> None:
    search.keep_a_legal_copy()  # of the plan that it starts from
    search.route(0.002)
    search.keep_a_legal_copy()
    search.route(0.1)
    search.keep_a_legal_copy()


def _crews_come_easily(search: Search) -> bool:
    """Then most of the time is better spent on the routes."""
    return not search.haul.score.faults and search.draft.drivers["cost"].sum() < 2 * search.prices.fare


def _finish(team: Team, crewed: float, mended: float, given: Routes, pins: Orders) -> Plan:
    team.run("Finding crews", lambda search: search.crew(crewed))
    team.run("Finding crews", Search.keep_a_legal_copy)
    wanted = min((search.draft.snapshot() for search in team.searches), key=_shortfall)
    team.run("Changing routes that lack a crew", lambda search: search.mend(mended))
    _polish(team, _HIRING_FROM)
    if team.best().unserved <= wanted.unserved:
        _polish(team, 1.0)
    plan = team.plan()
    if pins.pinned_times or pins.pinned_workers:
        plan = replace(plan, notes=broken_pins(routes_of(team.problem, plan), pins, given))
    return _explained(team, plan, wanted) if plan.unserved else plan


def _polish(team: Team, until: float) -> None:
    team.share_best()
    team.run("Saving shuttles and km", lambda search: search.polish(until, team.patience))


def _shortfall(plan: Snapshot) -> tuple[int, int]:
    return plan.unserved, plan.faults


def _explained(team: Team, plan: Plan, wanted: Snapshot) -> Plan:
    """`wanted` has the routes of stage one, with whatever crews were found for them."""
    problem, stop = team.problem, team.watcher.stop
    if len(plan.unserved) <= wanted.unserved:
        return explain(problem, plan, set(), None)
    routes = team.routes_in(wanted)
    hirings = team.run(
        "Counting the drivers that are missing",
        lambda search: hire(problem, routes, search.meter, search.random, stop),
    )
    hiring = min(hirings, key=lambda found: (-len(found.loads), len(found.drivers)), default=None)
    return explain(problem, plan, {task.load for task in every_task(routes)}, hiring)
