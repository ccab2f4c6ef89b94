"""Plans out: Excel, PDF, calendar, CSV, GeoJSON and JSON."""

import math
import os
from importlib import import_module
from pathlib import Path
from typing import TYPE_CHECKING

from engine.plan import Plan
from exporters.atomic import ExportError, replacing, require_writable

if TYPE_CHECKING:
    from engine.day.problem import DayProblem

__all__ = ["FORMATS", "ExportError", "check_target", "write"]

# Each suffix, its name in a file dialog, and the module whose `write` makes it. A module is imported
# only when needed, since the libraries behind them are slow to load.
_WRITERS = {
    ".xlsx": ("Excel workbook", "excel"),
    ".pdf": ("PDF, a page a worker", "pdf"),
    ".ics": ("Calendar", "ics"),
    ".csv": ("CSV table", "csv_file"),
    ".geojson": ("GeoJSON map", "geojson"),
    ".json": ("Plan file", "plan_file"),
}
FORMATS = {suffix: name for suffix, (name, _) in _WRITERS.items()}


def write(problem: "DayProblem", plan: Plan, path: str | os.PathLike[str]) -> None:
    """The suffix picks the format. On an `ExportError`, a file that was there is still whole."""
    writer = import_module(f"exporters.{_writer_for(Path(path))}")
    for line in plan.timelines:
        if not all(math.isfinite(step.start + step.end) for step in line.steps):
            raise ExportError(Path(path), f"{line.who} has a step that never happens. Repair the plan first")
    with replacing(path) as draft:
        writer.write(problem, plan, draft)


def check_target(path: str | os.PathLike[str]) -> None:
    """Raises the `ExportError` that `write` would, as far as that can be known before there is a plan."""
    _writer_for(Path(path))
    require_writable(path)


def _writer_for(path: Path) -> str:
    if path.suffix.lower() not in _WRITERS:
        raise ExportError(path, f"its name should end in one of {', '.join(FORMATS)}")
    return _WRITERS[path.suffix.lower()][1]
