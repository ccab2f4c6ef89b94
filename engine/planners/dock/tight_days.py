"""Solves the days that decide the peak first, and fits the others around them."""

from functools import partial

from engine.planners.dock.decomposition import day_by_day
from engine.planners.dock.model import Model
from engine.planners.dock.search import Search, Subproblem
from engine.planners.dock.solution import TIE, Week, profile_of

_MOST_CONTAINERS = 400  # beyond that, HiGHS gets nowhere with two days at once
_NODES = 1500


def around_tight_days(search: Search, week: Week, tightest: int, until: float) -> None:
    """Starts from a week that is best for one day. Any other day that then peaks higher is tight too.

    A model of only those days is far easier than the whole, and what bounds it bounds the whole.
    """
    tight = [tightest]
    while True:
        week = day_by_day(search, search.freedom, week, until, settled=tight)
        stock = profile_of(search.problem, week).stock
        if search.is_optimal or max(stock) <= max(stock[day - 1] for day in tight) + TIE:
            return
        if len(search.freedom.containers) > _MOST_CONTAINERS or not search.has_time(until):
            return
        tight = sorted([*tight, 1 + stock.index(max(stock))])
        week = _solve_for(search, tight, search.time_until(until) / 2)


def _solve_for(search: Search, tight: list[int], share: float) -> Week:
    search.activity = "Lowering the peak stock"
    week, last_day = search.week, search.problem.settings.days
    scope = search.freedom.narrowed(lambda _: [*tight, last_day])
    subproblem = Subproblem(scope, partial(Model.peak, days=tight), enough=search.bound + TIE)
    (answer,) = search.attempt(week, [subproblem], share, _NODES)
    search.bound = max(search.bound, answer.bound)
    return week.updated(answer.part or Week())
