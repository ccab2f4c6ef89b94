"""The public functions. Each imports what it needs when called, so that `import ridealong` is quick."""

import math
import os
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path

import exporters
from engine.control import Budget, CannotPlan
from engine.plan import Plan
from importers.findings import InputError
from importers.plan_file import read_plan
from ridealong.day import Day, open_day

__all__ = ["Day", "Plan", "RidealongError", "check", "plan", "read", "refusals", "write"]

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
    *files: _File, goal: str | None = None, modes: Iterable[str] | None = None, map_file: _File | None = None
) -> Day:
    """One day from its workbook, its CSV files or a saved day. `goal` and `modes` override its settings."""
    if not files:
        raise TypeError("read() needs at least one file")
    words = modes if modes is None or isinstance(modes, str) else ", ".join(modes)
    with refusals():
        return open_day(list(map(Path, files)), goal, words, Path(map_file) if map_file else None)


def plan(
    day: Day,
    *,
    seconds: float | None = None,
    iterations: int | None = None,
    seed: int = 0,
    threads: int | None = None,
) -> Plan:
    """The best plan found. The same iterations, seed and threads give the same plan."""
    if seconds is not None and iterations is not None:
        raise ValueError("give seconds or iterations, not both")
    if not all(0 <= value < math.inf for value in (seconds or 0, iterations or 0, seed)):
        raise ValueError("seconds, iterations and seed must be 0 or more")
    if threads is not None and threads < 1:
        raise ValueError("threads must be 1 or more")
    from engine.day.solve import solve

    with refusals():
        budget = Budget(seconds, iterations, seed, threads)
        return solve(day.problem, budget, start=day.saved_plan, orders=day.orders)


def check(day: Day, plan: Plan | _File) -> list[str]:
    """A sentence for each rule that a plan, or a plan file, breaks."""
    from engine.day.check import check as violations

    with refusals():
        checked = plan if isinstance(plan, Plan) else read_plan(plan)
    return [violation.message for violation in violations(day.problem, checked)]


def write(day: Day, plan: Plan, file: _File) -> None:
    """The file's suffix picks the format: .json, .xlsx, .csv, .pdf, .ics or .geojson."""
    with refusals():
        exporters.write(day.problem, plan, file)
