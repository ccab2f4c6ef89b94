"""Plans out: Excel, PDF, calendar, CSV, GeoJSON and JSON."""

import math
import os
from importlib import import_module
from pathlib import Path

from engine.plan import Plan
from engine.planners import PLANNERS, Problem
from exporters.atomic import ExportError, replacing, require_writable
from exporters.report import AnyReport

__all__ = ["FORMATS", "ExportError", "check_target", "formats", "report_of", "write"]

# Each suffix, its name in a file dialog, and the module whose `write` makes it. A module is imported
# only when needed, since the libraries behind them are slow to load.
_WRITERS = {
    ".xlsx": ("Excel workbook", "excel"),
    ".pdf": ("PDF to print", "pdf"),
    ".ics": ("Calendar", "ics"),
    ".csv": ("CSV table", "csv_file"),
    ".geojson": ("GeoJSON map", "geojson"),
    ".json": ("Plan file", "plan_file"),
}
FORMATS = {suffix: name for suffix, (name, _) in _WRITERS.items()}


def formats(kind: str) -> dict[str, str]:
    """A plan with no timelines has no map."""
    return {suffix: name for suffix, name in FORMATS.items() if PLANNERS[kind].roles or suffix != ".geojson"}


def report_of(problem: Problem, plan: Plan) -> AnyReport:
    report: AnyReport = import_module(f"exporters.{plan.kind}").REPORT(problem, plan)
    return report


def write(problem: Problem, plan: Plan, path: str | os.PathLike[str]) -> None:
    """The suffix picks the format. On an `ExportError`, a file that was there is still whole."""
    writer = import_module(f"exporters.{_writer_for(Path(path), plan.kind)}")
    for line in plan.timelines:
        if not all(math.isfinite(step.start + step.end) for step in line.steps):
            raise ExportError(Path(path), f"{line.who} has a step that never happens. Repair the plan first")
    with replacing(path) as draft:
        writer.write(report_of(problem, plan), draft)


def check_target(path: str | os.PathLike[str], kind: str = "day") -> None:
    """Raises the `ExportError` that `write` would, as far as that can be known before there is a plan."""
    _writer_for(Path(path), kind)
    require_writable(path)


def _writer_for(path: Path, kind: str) -> str:
    if path.suffix.lower() not in formats(kind):
        raise ExportError(path, f"its name should end in one of {', '.join(formats(kind))}")
    return _WRITERS[path.suffix.lower()][1]
