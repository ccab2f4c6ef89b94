"""Opens a day from the user's files, for the command line and the public API alike."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING

from engine.control import Watcher
from engine.day.orders import Orders
from engine.plan import Plan
from importers.findings import Finding, InputError
from importers.saved import SUFFIX, Saved, read_saved

if TYPE_CHECKING:
    from engine.day.problem import DayProblem


@dataclass(frozen=True)
class Day:
    """Only `warnings` is public."""

    warnings: tuple[str, ...]  # what was assumed, or left unused, in reading it
    problem: "DayProblem" = field(repr=False)
    saved_plan: Plan | None = field(repr=False)
    orders: Orders = field(repr=False)


def open_day(
    files: Sequence[Path],
    goal: str | None = None,
    modes: str | None = None,
    map_file: Path | None = None,
    *,
    car_server: str = "",
    foot_server: str = "",
    watcher: Watcher | None = None,
) -> Day:
    from importers.day import build_day, with_setting
    from importers.streets.source import TravelSource

    saved, findings = _read(files)
    tables = saved.tables
    for name, text in (("Goal", goal), ("Modes", modes)):
        if text is not None:
            tables = with_setting(tables, name, text)
    source = TravelSource(map_file=map_file, car_server=car_server, foot_server=foot_server, watcher=watcher)
    try:
        problem, more = build_day(tables, source)
    except InputError as error:  # an unused column often explains a missing one
        raise InputError(dict.fromkeys([*findings, *error.findings])) from None
    return Day(tuple(map(str, dict.fromkeys([*findings, *more]))), problem, saved.plan, saved.orders)


def is_saved_day(file: Path) -> bool:
    return file.suffix.lower() == SUFFIX


def _read(files: Sequence[Path]) -> tuple[Saved, list[Finding]]:
    from importers.reading import read_tables

    saved = [file for file in files if is_saved_day(file)]
    if not saved:
        tables, findings = read_tables(files)
        return Saved(tables), findings
    if len(files) > 1:
        raise InputError([Finding("A saved day holds all its tables, so give it alone.", file=saved[0].name)])
    return read_saved(saved[0]), []
