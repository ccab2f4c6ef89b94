"""The day-by-day decomposition: each day in turn loads all that it can, and repacks to do so."""

from collections.abc import Sequence
from functools import partial

from engine.mip.program import Terms, times
from engine.planners.dock.model import Model, Scope
from engine.planners.dock.model.flows import ONE
from engine.planners.dock.problem import Goal
from engine.planners.dock.rules import shortages
from engine.planners.dock.search import Search, Subproblem
from engine.planners.dock.solution import Week, profile_of

_NODES = 20
_GAP = 0.1  # of an average container


def from_scratch(search: Search, until: float) -> None:
    """The trucks stay as they are. What waits for the last day holds the rest of each client's demand."""
    waiting = dict.fromkeys(search.freedom.unpinned(), search.problem.settings.days)
    day_by_day(search, search.freedom._replace(trucks=()), search.week.moved(waiting), until)


def day_by_day(search: Search, freedom: Scope, week: Week, until: float, settled: Sequence[int] = ()) -> Week:
    """The same containers will still have gone by the end of each `settled` day."""
    last_day = search.problem.settings.days
    for day in range(1, last_day):
        if day not in settled:
            later = min((each for each in settled if each > day), default=last_day)
            week = _load(search, freedom, week, day, later, search.time_until(until) / (last_day - day))
            search.offer(week)
    return week


def _load(search: Search, freedom: Scope, week: Week, day: int, later: int, share: float) -> Week:
    """Brings containers forward from the later day."""
    waiting = {name for name in freedom.unpinned() if week.containers[name].day == later}
    if not waiting or share <= 0:
        return week
    search.activity = f"Loading what is ready on {search.problem.day_name(day)}"
    days = {name: [day, later] if name in waiting else [was] for name, was in week.days().items()}
    scope = freedom.narrowed(days.__getitem__)
    week = _with_ready_loaded(search, week, waiting, day)
    subproblem = Subproblem(scope, partial(_objective, search, week, day), _GAP * search.container_volume)
    (answer,) = search.attempt(week, [subproblem], share, _NODES)
    return week.updated(answer.part or Week())


def _with_ready_loaded(search: Search, week: Week, waiting: set[str], day: int) -> Week:
    """A start for HiGHS, and the answer if time runs out."""
    late = {each.job for each in shortages(search.problem, week.moved(dict.fromkeys(waiting, day)))}
    loaded = week.moved(dict.fromkeys(waiting - late, day))
    return week if any(shortages(search.problem, loaded)) else loaded


def _objective(search: Search, week: Week, day: int, model: Model) -> Terms:
    """The least stock; or the workload nearest to an even share of what is left."""
    if search.goal is Goal.STOCK:
        return model.stock[day - 1]
    to_come = profile_of(search.problem, week).workload[day - 1 :]
    workload, fair = model.workload[day - 1], sum(to_come) / len(to_come)
    return model.program.largest([workload, [(ONE, 2 * fair), *times(-1, workload)]])
