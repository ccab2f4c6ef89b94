"""What is measured, and where the results are kept."""

import json
import re
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

Result = dict[str, Any]  # the judge's figures and the timings; or only `fault`

PEERS = ("pyvrp", "vroom", "route-first")


@dataclass(frozen=True)
class Run:
    """One way of planning, or one timing, on one of the yardstick's workbooks."""

    method: str
    case: str  # empty for a method that makes its own input
    day: tuple[str | int, ...]  # the case's leading arguments, which say which day it is
    seconds: float
    options: tuple[tuple[str, str | int], ...] = ()
    threads: int = 1
    alone: bool = False  # in a process of its own, with nothing else running

    @property
    def is_peer(self) -> bool:
        """A peer's results are kept, since changes to the product do not touch them."""
        return self.method in PEERS or ".peer" in self.method

    @property
    def kind(self) -> str:
        return self.method.rpartition(".")[0] or "day"

    @property
    def day_name(self) -> str:
        return "-".join(map(str, (self.case or self.kind, *self.day)))

    @property
    def name(self) -> str:
        options = (re.sub(r"\W+", "+", f"{value}") + f"_{key}" for key, value in self.options)
        return "-".join([self.day_name, *options, f"{self.seconds:g}s", f"{self.threads}t"])


class Store:
    """A file a run and a folder a method, so that any part can be run again alone."""

    def __init__(self, folder: Path, only: Iterable[Run] | None = None) -> None:
        self.folder, self._only = folder, None if only is None else set(only)

    def get(self, run: Run) -> Result | None:
        path = self._path(run)
        wanted = self._only is None or run in self._only
        return json.loads(path.read_text("utf-8")) if wanted and path.exists() else None

    def put(self, run: Run, result: Result) -> None:
        path = self._path(run)
        path.parent.mkdir(parents=True, exist_ok=True)
        solution = path.with_suffix(".part")
        solution.write_text(json.dumps(result), "utf-8")
        solution.replace(path)

    def _path(self, run: Run) -> Path:
        return self.folder / run.method / f"{run.name}.json"
