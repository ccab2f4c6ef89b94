"""Plans out: Excel, PDF, calendar, CSV, GeoJSON and JSON."""

import math
import os
from collections.abc import Sequence
from contextlib import ExitStack
from datetime import date
from pathlib import Path

from engine.model.plan import Plan
from engine.model.problem import Problem
from engine.planners.registry import PLANNERS
from exporters.atomic import ExportError, replacing, require_writable
from exporters.formats import csv_file, geojson, plan_file
from exporters.planners.registry import report_of
from exporters.report import AnyReport

__all__ = [
    "FORMATS",
    "ExportError",
    "check_target",
    "formats_for",
    "path_for",
    "report_of",
    "write",
    "write_days",
]

FORMATS = {  # with their names in a file dialog
    ".xlsx": "Excel workbook",
    ".pdf": "PDF to print",
    ".ics": "Calendar",
    ".csv": "CSV table",
    ".geojson": "GeoJSON map",
    ".json": "Plan file",
}
_ONE_DAY_A_FILE = (".geojson", ".json")


def formats_for(kind: str) -> dict[str, str]:
    """A plan with no timelines has no map."""
    return {suffix: name for suffix, name in FORMATS.items() if PLANNERS[kind].roles or suffix != ".geojson"}


def write(problem: Problem, plan: Plan, path: str | os.PathLike[str]) -> None:
    """The suffix picks the format. On an `ExportError`, a file that was there is still whole."""
    _write_files({Path(path): [(problem, plan)]})


def write_days(days: Sequence[tuple[Problem, Plan]], path: str | os.PathLike[str]) -> list[Path]:
    """Every day in one file, or a file a day where the format holds only one. Returns the files written.

    Of several plans, each has a date of its own. No file is replaced until all of them are drafted.
    """
    dates = [plan.date for _, plan in days]
    if not days or (len(days) > 1 and len(set(dates) - {None}) < len(days)):
        raise ExportError(Path(path), "each plan needs a date of its own" if days else "no day has a plan")
    files: dict[Path, list[tuple[Problem, Plan]]] = {}
    for problem, plan in sorted(days, key=lambda day: day[1].date or date.min):
        files.setdefault(path_for(Path(path), plan.date), []).append((problem, plan))
    _write_files(files)
    return list(files)


def path_for(path: Path, day: date | None) -> Path:
    """The file in which `write_days` puts that day."""
    return path.with_stem(f"{path.stem}-{day}") if day and path.suffix.lower() in _ONE_DAY_A_FILE else path


def _write_files(files: dict[Path, list[tuple[Problem, Plan]]]) -> None:
    with ExitStack() as drafts:
        for path, days in files.items():
            _require_format(path, days[0][1].kind)
            for _, plan in days:
                _require_timed(plan, path)
            reports = [report_of(problem, plan) for problem, plan in days]
            _write_as(path.suffix.lower(), reports, drafts.enter_context(replacing(path)))


def _write_as(suffix: str, reports: Sequence[AnyReport], path: Path) -> None:
    """The libraries behind some formats are slow to load."""
    if suffix == ".xlsx":
        from exporters.formats import excel

        excel.write(reports, path)
    elif suffix == ".pdf":
        from exporters.formats import pdf

        pdf.write(reports, path)
    elif suffix == ".ics":
        from exporters.formats import ics

        ics.write(reports, path)
    elif suffix == ".csv":
        csv_file.write(reports, path)
    else:
        (geojson.write if suffix == ".geojson" else plan_file.write)(reports[0], path)


def _require_timed(plan: Plan, path: Path) -> None:
    for line in plan.timelines:
        if not all(math.isfinite(step.start + step.end) for step in line.steps):
            who = f"on {plan.date}, {line.who}" if plan.date else line.who
            raise ExportError(path, f"{who} has a step that never happens. Repair the plan first")


def check_target(path: str | os.PathLike[str], kind: str = "day") -> None:
    """Raises the `ExportError` that `write` would, as far as that can be known before there is a plan."""
    _require_format(Path(path), kind)
    require_writable(path)


def _require_format(path: Path, kind: str) -> None:
    if path.suffix.lower() not in formats_for(kind):
        raise ExportError(path, f"its name should end in one of {', '.join(formats_for(kind))}")
