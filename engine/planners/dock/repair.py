"""Legal weeks that stay close to a given one."""

from engine.mip.program import Effort, Terms
from engine.model.overrides import Overrides
from engine.model.problem import CannotPlan
from engine.planners.dock.model import Model, Scope
from engine.planners.dock.problem import DockProblem, Goal
from engine.planners.dock.rules import shortages
from engine.planners.dock.search import Search, Subproblem
from engine.planners.dock.solution import TIE, Week
from engine.search.watcher import Stopped, Watcher

_NODES = 200


def freedom_of(problem: DockProblem, overrides: Overrides) -> Scope:
    """A pinned container keeps its day, and a locked one its contents too."""
    pins = _pins(problem, overrides)
    days = {
        name: [pins[name]] if name in pins else list(problem.days)
        for name in problem.containers
        if name not in overrides.locked
    }
    return Scope(days, list(problem.trucks) if problem.settings.repack_trucks else ())


def made_legal(problem: DockProblem, week: Week, overrides: Overrides, watcher: Watcher) -> Week:
    """With its pins, and whatever else has to wait put off to the last day."""
    freedom, pins = freedom_of(problem, overrides), _pins(problem, overrides)
    week, last_day = week.moved(pins), problem.settings.days
    free = set(freedom.unpinned())
    while short := list(shortages(problem, week)):
        waiting = {each.job for each in short} & free
        if not waiting and all(week.containers[name].day == last_day for name in free):
            break
        week = week.moved(dict.fromkeys(waiting or free, last_day))
        free -= waiting
    else:
        return week
    watcher.report(0.0, "Repacking for the pinned containers")
    model = Model(problem, week, freedom.narrowed(lambda _: [last_day]))
    result = model.program.minimise([], Effort(go_on=lambda: not watcher.stop.is_set()))
    if not result.finished:
        raise Stopped
    if result.values:
        week = week.updated(model.read(result.values))
    if short := list(shortages(problem, week)):
        causes = {each.job: each.message for each in reversed(short)}
        headline = "The pins and locks cannot all be kept, however the rest is packed."
        lines = [headline, *reversed(causes.values())]
        raise CannotPlan("\n".join(lines))
    return week


def keep_days(search: Search, wanted: dict[str, int], share: float) -> None:
    """Gives as many containers as it can the day that is wanted, by repacking."""
    search.activity = "Repacking to keep the days"
    days = search.week.days()
    scope = search.freedom.narrowed(
        lambda name: range(min(wanted[name], days[name]), search.problem.days.stop)
    )
    fewest_moves = Subproblem(scope, lambda model: model.moves(wanted), gap=0.5)
    (answer,) = search.attempt(search.week, [fewest_moves], share, _NODES)
    if answer.part:
        search.adopt(search.week.updated(answer.part))


def undo_needless_changes(search: Search) -> None:
    """Every box that is repacked is work for someone, so those that gain nothing go back."""

    def fewest_changes(model: Model) -> Terms:
        for goal in Goal:
            model.program.require(model.figure(goal), most=profile.figure(goal) + TIE / 2)
        return model.changes()

    search.activity = "Keeping the repacking small"
    week, profile = search.week, search.profile
    scope = search.freedom.narrowed(lambda name: [week.containers[name].day])
    subproblem = Subproblem(scope, fewest_changes, gap=0.5 + len(week.containers) // 10)
    (answer,) = search.attempt(week, [subproblem], 1.0, _NODES)
    if answer.part:
        search.adopt(week.updated(answer.part))


def _pins(problem: DockProblem, overrides: Overrides) -> dict[str, int]:
    """Containers and days that the week no longer has are ignored."""
    pins = overrides.pinned_times.items()
    return {name: int(day) for name, day in pins if name in problem.containers and day in problem.days}
