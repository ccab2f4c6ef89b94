"""A job starts within one of its windows, or at the time that it is pinned to."""

import numpy as np

from engine.jit.functions import kernel, leaf
from engine.jit.records import Record, Table, dtype_of
from engine.model import plan
from engine.model.overrides import Overrides
from engine.model.problem import Window
from engine.model.words import clock, duration
from engine.planners.day.core.model import JOB, OPEN_END, ROUNDING, Core, Node
from engine.planners.day.core.violations import LATE, flag
from engine.planners.day.numbering import Numbering
from engine.planners.day.problem import Job
from engine.planners.day.rules.rule import Breach, Kind, Known, Logged, RowRange, Rule, row_ranges


def windows_of(job: Job, overrides: Overrides) -> list[Window]:
    if job.name in overrides.pinned_times:
        return [Window(overrides.pinned_times[job.name], overrides.pinned_times[job.name])]
    return [Window(opens, min(closes, OPEN_END)) for opens, closes in job.windows] or [Window(0, OPEN_END)]


def _how_late(breach: Breach) -> str:
    job, overrides = breach.names.problem.job_named[breach.job], breach.names.overrides
    limit = "its pinned time" if job.name in overrides.pinned_times else "its window closes"
    late = duration(breach.start - windows_of(job, overrides)[-1].closes)
    return f"{job.name} would start at {clock(breach.start)}, {late} after {limit}"


def _close_later(day: Core, logged: Logged) -> None:
    day.nodes.rows["closes"][logged.node] += logged.amount


class TimeWindow(Record):
    opens: float
    closes: float


class Windows(Rule):
    """A node has only the first opening and the last closing, which is all that most jobs need."""

    of_service: Table[RowRange]
    windows: Table[TimeWindow]
    name, known = "windows", Known.ALL
    kinds = (Kind(LATE, plan.Rule.WINDOW, _how_late, _close_later),)

    def fill(self, day: Core, names: Numbering) -> None:
        windows = [windows_of(job, names.overrides) for job in names.job_of_service]
        self.of_service, jobs = row_ranges(windows), day.nodes.rows[: names.services]
        self.windows = Table(np.array([tuple(it) for each in windows for it in each], dtype_of(TimeWindow)))
        jobs["opens"] = [each[0].opens for each in windows]
        jobs["closes"] = [each[-1].closes for each in windows]
        jobs["waits"] |= self.of_service.rows["count"] > 1


@leaf
def check_times(day: Core, node: Node, start: float) -> None:
    if start - node.closes > ROUNDING and node.kind == JOB:
        flag(day, LATE, node, start - node.closes)


@kernel
def next_opening(rule: Windows, service: int, time: float) -> float:
    """The first moment from `time` in one of the service's windows; `time` itself if they have all closed."""
    own = rule.of_service[service]
    for index in range(own.first, own.first + own.count):
        if time <= rule.windows[index].closes + ROUNDING:
            return max(time, rule.windows[index].opens)
    return time


@kernel
def last_opening(rule: Windows, service: int, time: float) -> float:
    """The last moment up to `time` in one of the service's windows; `time` itself if none has opened."""
    own = rule.of_service[service]
    for index in range(own.first + own.count - 1, own.first - 1, -1):
        if time >= rule.windows[index].opens - ROUNDING:
            return min(time, rule.windows[index].closes)
    return time
