"""Carries out one run. Every plan goes to the judge, and only the judge's figures are kept."""

import math
import sys
import tempfile
import time
from collections.abc import Callable
from dataclasses import dataclass
from importlib import import_module
from pathlib import Path

from benchmarks.runs import Result, Run
from benchmarks.yardstick import Rejected, Yardstick
from engine.model.plan import Plan
from engine.model.problem import Problem
from engine.search.budget import Budget
from importers.planners.registry import reader_for
from importers.reading import read_tables


@dataclass(frozen=True)
class Trial:
    run: Run
    yardstick: Yardstick
    workbook: Path
    problem: Problem
    budget: Budget
    seconds: float

    def judged(self, plan: Plan) -> Result:
        """Also with each leg cut to one decimal, as the DIMACS challenge and the best known values count."""
        legs = [step.km for line in plan.timelines for step in line.steps]
        dimacs_km = sum(math.floor(10 * km + 1e-4) / 10 for km in legs)
        return self.yardstick.judge(self.run, plan) | {"dimacs_km": dimacs_km}


class Stopwatch:
    def __init__(self) -> None:
        self._began = time.perf_counter()
        self.trace: list[tuple[float, float]] = []

    def seconds(self) -> float:
        return time.perf_counter() - self._began

    def note(self, km: float) -> None:
        self.trace.append((self.seconds(), km))

    def figures(self) -> Result:
        return {"seconds": self.seconds(), "trace": self.trace, "megabytes": peak_megabytes()}


def carry_out(run: Run, yardstick: Yardstick, time_share: float, seed: int) -> Result:
    with tempfile.TemporaryDirectory() as folder:
        workbook, seconds = Path(folder) / "day.xlsx", run.seconds * time_share
        if run.case:
            yardstick.write_workbook(run, workbook)
        problem = problem_in(workbook) if run.case else None
        budget = Budget(seconds=seconds, seed=seed, threads=run.threads)
        try:
            return _method(run.method)(Trial(run, yardstick, workbook, problem, budget, seconds))
        except Rejected as fault:
            return {"fault": str(fault)}


def peak_megabytes() -> float:
    if sys.platform == "win32":
        return math.nan
    import resource

    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)


def problem_in(workbook: Path) -> Problem:
    tables, _ = read_tables([workbook])
    return reader_for(tables).read(tables)[0]


def _method(name: str) -> Callable[[Trial], Result]:
    """`haul.crews` is `crews` in the METHODS of benchmarks/haul.py. A plain name is the day plan's."""
    module, _, method = name.rpartition(".")
    return import_module(f"benchmarks.{module or 'methods'}").METHODS[method]
