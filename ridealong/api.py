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
from ridealong.work import Work, open_work

__all__ = ["Plan", "RidealongError", "Work", "check", "plan", "read", "refusals", "replay", "write"]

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
) -> Work:
    """From a workbook, its CSV files or a saved file. `goal` and `modes` override its settings."""
    from importers.streets.source import TravelSource

    if not files:
        raise TypeError("read() needs at least one file")
    words = modes if modes is None or isinstance(modes, str) else ", ".join(modes)
    with refusals():
        source = TravelSource(Path(map_file) if map_file else None)
        return open_work(list(map(Path, files)), {"Goal": goal, "Modes": words}, source)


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
        return work.planner.solve(work.problem, budget, start=work.saved_plan, orders=work.orders)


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
        return work.planner.replay(work.problem, budget, past=[day.problem for day in past])


def check(work: Work, plan: Plan | _File) -> list[str]:
    """A sentence for each rule that a plan, or a plan file, breaks."""
    with refusals():
        checked = plan if isinstance(plan, Plan) else read_plan(plan)
        work.require_kind(checked.kind)
    return [violation.message for violation in work.planner.check(work.problem, checked)]


def write(work: Work, plan: Plan, file: _File) -> None:
    """The file's suffix picks the format: .json, .xlsx, .csv, .pdf, .ics or .geojson."""
    with refusals():
        work.require_kind(plan.kind)
        exporters.write(work.problem, plan, file)


def _budget(seconds: float | None, iterations: int | None, seed: int, threads: int | None) -> Budget:
    if seconds is not None and iterations is not None:
        raise ValueError("give seconds or iterations, not both")
    if not all(0 <= value < math.inf for value in (seconds or 0, iterations or 0, seed)):
        raise ValueError("seconds, iterations and seed must be 0 or more")
    if threads is not None and threads < 1:
        raise ValueError("threads must be 1 or more")
    return Budget(seconds, iterations, seed, threads)
