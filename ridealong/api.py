"""The public functions. pandas is loaded only by those that need it, so that `import ridealong` is quick."""

import datetime
import math
import os
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING

import exporters
from engine.model.plan import Plan
from engine.model.problem import CannotPlan
from engine.search.budget import Budget
from importers.findings import InputError
from importers.plan_file import read_plan
from importers.streets.source import TravelSource
from ridealong.days import dates_of, iso_date, pick, read_list
from ridealong.work import Work, build_work, require_date

if TYPE_CHECKING:
    from pandas import DataFrame

_File = str | os.PathLike[str]


class RidealongError(Exception):
    """The input cannot be used, or a file cannot be written. The message says where and why."""


@contextmanager
def refusals() -> Iterator[None]:
    """Turns each layer's own refusal into the one error that callers know."""
    try:
        yield
    except (InputError, CannotPlan, exporters.ExportError) as error:
        raise RidealongError(str(error)) from error


def read(
    *files: _File,
    goal: str | None = None,
    modes: Iterable[str] | None = None,
    map_file: _File | None = None,
    date: datetime.date | str | None = None,
    columns: Mapping[str, str] | None = None,
    strict: bool = False,
    **tables: "DataFrame",
) -> Work:
    """One day, from a workbook, its CSV files, a saved file, or tables by name such as `jobs=frame`.

    `goal` and `modes` override its settings. `date` picks the day, which is otherwise the earliest.
    `columns` says what headers mean. With `strict`, a guess that could change the plan is an error.
    """
    if not all(isinstance(file, str | os.PathLike) for file in files):
        raise TypeError("read() takes the paths of files, and a DataFrame by name, as in read(jobs=frame)")
    if tables:
        _require_frames(tables)
    elif not files:
        raise TypeError("read() needs at least one file or table")
    words = modes if modes is None or isinstance(modes, str) else ", ".join(modes)
    wanted, source = _date(date), TravelSource(Path(map_file) if map_file else None)
    with refusals():
        days = read_list(list(map(Path, files)), columns or {}, tables, wanted)
        work = build_work(pick(days, wanted), dates_of(days), {"Goal": goal, "Modes": words}, source)
    if strict and work.questions:
        raise RidealongError("\n".join(work.questions))
    return work


def plan(
    work: Work,
    *,
    seconds: float | None = None,
    iterations: int | None = None,
    seed: int = 0,
    threads: int | None = None,
) -> Plan:
    """The best plan found. The same iterations, seed and threads give the same plan."""
    budget = _budget(seconds, iterations, seed, threads)
    with refusals():
        work.planner.load()
        return work.dated(
            work.planner.solve(work.problem, budget, start=work.start, overrides=work.overrides)
        )


def replay(
    work: Work,
    *,
    forecast: Iterable[Work] = (),
    seconds: float | None = None,
    iterations: int | None = None,
    seed: int = 0,
    threads: int | None = None,
) -> Plan:
    """Plays a courier day live. The budget is for each request; `forecast` has earlier days to learn from."""
    budget, past = _budget(seconds, iterations, seed, threads), list(forecast)
    with refusals():
        for day in past:
            work.require_kind(day.kind)
        return work.dated(work.planner.replay(work.problem, budget, past=[day.problem for day in past]))


def check(work: Work, plan: Plan | _File) -> list[str]:
    """A sentence for each rule that a plan, or a plan file, breaks."""
    with refusals():
        checked = _plan_for(work, plan if isinstance(plan, Plan) else read_plan(plan))
    return [violation.message for violation in work.planner.check(work.problem, checked)]


def write(work: Work, plan: Plan, file: _File) -> None:
    """The file's suffix picks the format: .json, .xlsx, .csv, .pdf, .ics or .geojson."""
    with refusals():
        exporters.write(work.problem, _plan_for(work, plan), file)


def schedule(work: Work, plan: Plan) -> "DataFrame":
    """A row for each step, with the columns of the CSV export."""
    from exporters.formats.frame import to_frame

    with refusals():
        return to_frame(exporters.report_of(work.problem, _plan_for(work, plan)))


def _plan_for(work: Work, plan: Plan) -> Plan:
    work.require_kind(plan.kind)
    require_date(plan, work.date)
    return work.dated(plan)


def _date(value: datetime.date | str | None) -> datetime.date | None:
    """A datetime, such as a pandas Timestamp, stands for its day."""
    if value is None:
        return None
    try:
        return iso_date(str(value.date() if isinstance(value, datetime.datetime) else value))
    except ValueError as cause:
        raise RidealongError(f"date {cause}. `Work.dates` has those of a list.") from None


def _require_frames(tables: Mapping[str, object]) -> None:
    """A mistyped keyword would otherwise pass for a table."""
    from pandas import DataFrame

    for name, table in tables.items():
        if not isinstance(table, DataFrame):
            raise TypeError(f"read() has no option {name!r}, and a table should be a pandas DataFrame")


def _budget(seconds: float | None, iterations: int | None, seed: int, threads: int | None) -> Budget:
    if seconds is not None and iterations is not None:
        raise ValueError("give seconds or iterations, not both")
    if not all(0 <= value < math.inf for value in (seconds or 0, iterations or 0, seed)):
        raise ValueError("seconds, iterations and seed must be 0 or more")
    if threads is not None and threads < 1:
        raise ValueError("threads must be 1 or more")
    return Budget(seconds, iterations, seed, threads)
