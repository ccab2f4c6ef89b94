"""The day-by-day decomposition: each day in turn loads all that it can, and repacks to do so."""

from functools import partial

from engine.dock.model import Model
from engine.dock.model.program import ONE, Sum, times
from engine.dock.problem import Goal
from engine.dock.rules import shortages
from engine.dock.search import Search, Task
from engine.dock.week import TIE, Week, profile_of

_NODES = 20
_GAP = 0.1  # of an average container


def day_by_day(search: Search, until: float) -> None:
    """The trucks stay as they are. What waits for the last day holds the rest of each client's demand."""
    last_day = search.problem.settings.days
    week = search.week.moved(dict.fromkeys(search.freedom.unpinned(), last_day))
    for day in range(1, last_day):
        week = _load(search, week, day, [last_day], search.time_until(until) / (last_day - day))


def around_tightest_day(search: Search, week: Week, tightest: int, until: float) -> Week:
    """The same, from a week that is best for that one day, which the days before it must not starve."""
    last_day = search.problem.settings.days
    for day in range(1, last_day):
        if day != tightest:
            later = [tightest, last_day] if day < tightest else [last_day]
            week = _load(search, week, day, later, search.time_until(until) / (last_day - day))
    return week


def _load(search: Search, week: Week, day: int, later: list[int], share: float) -> Week:
    """Brings containers forward from the later days."""
    waiting = {name for name in search.freedom.unpinned() if week.containers[name].day in later}
    if not waiting or share <= 0:
        return week
    search.activity = f"Loading what is ready on {search.problem.day_name(day)}"
    days = {name: [day, *later] if name in waiting else [was] for name, was in week.days().items()}
    scope = search.freedom.narrowed(days.__getitem__)._replace(trucks=())
    week = _with_ready_loaded(search, week, waiting, day)
    if search.goal is Goal.STOCK:
        objective = partial(_highest_stock, [day, *later[:-1]])
    else:
        to_come = profile_of(search.problem, week).workload[day - 1 :]
        objective = partial(_off_fair_share, day, sum(to_come) / len(to_come))
    gap = TIE if len(later) > 1 else _GAP * search.container_volume
    (answer,) = search.attempt(week, [Task(scope, objective, gap)], share, _NODES)
    week = week.updated(answer.part or Week())
    search.offer(week)
    return week


def _with_ready_loaded(search: Search, week: Week, waiting: set[str], day: int) -> Week:
    """A start for HiGHS, and the answer if time runs out."""
    late = {each.job for each in shortages(search.problem, week.moved(dict.fromkeys(waiting, day)))}
    loaded = week.moved(dict.fromkeys(waiting - late, day))
    return week if any(shortages(search.problem, loaded)) else loaded


def _highest_stock(days: list[int], model: Model) -> Sum:
    stocks = [model.stock[day - 1] for day in days]
    return model.program.largest(stocks) if len(stocks) > 1 else stocks[0]


def _off_fair_share(day: int, fair: float, model: Model) -> Sum:
    workload = model.workload[day - 1]
    return model.program.largest([workload, [(ONE, 2 * fair), *times(-1, workload)]])
