"""Figures that no plan can beat."""

from functools import partial

from engine.planners.dock.model import Model, Scope
from engine.planners.dock.problem import Goal
from engine.planners.dock.search import Search, Subproblem
from engine.planners.dock.solution import Week

_NODES = 50


def bound_stock(search: Search, until: float) -> tuple[Week, int] | None:
    """No week peaks lower than the least stock that any one day can end with, whatever the others do.

    Returns the tightest day, with the week that is best for it.
    """
    search.activity = "Finding out how low the stock could go"
    week, stock, tightest = search.week, search.profile.stock, None
    days = sorted(search.problem.days, key=lambda day: -stock[day - 1])
    # A day on which the best week is already down to the bound cannot raise it.
    while search.has_time(until) and (days := [day for day in days if stock[day - 1] > search.bound]):
        now, days = days[: search.threads], days[search.threads :]
        subproblems = [Subproblem(_split_at(search, day), partial(Model.peak, days=[day])) for day in now]
        answers = search.attempt(week, subproblems, search.time_until(until) / (2 if days else 1), _NODES)
        for day, answer in zip(now, answers, strict=True):
            if answer.bound > search.bound:
                search.bound = answer.bound
                tightest = (week.updated(answer.part), day) if answer.part else None
    return tightest


def bound_spread(search: Search, until: float) -> None:
    """From the whole model, before HiGHS starts to branch."""
    if not search.has_time(until):
        return
    search.activity = "Finding out how even the workload could be"
    subproblem = Subproblem(search.freedom, lambda model: model.figure(Goal.WORKLOAD))
    (answer,) = search.attempt(search.week, [subproblem], search.time_until(until), nodes=1)
    search.bound = max(search.bound, answer.bound)
    search.offer(search.week.updated(answer.part or Week()))


def _split_at(search: Search, day: int) -> Scope:
    """All that matters is whether a container has gone by then."""
    return search.freedom.narrowed(lambda _: [day, search.problem.settings.days])
