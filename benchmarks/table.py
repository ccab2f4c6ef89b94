"""A line of the table: the runs that it needs, and how it reads their results."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from statistics import fmean
from typing import NamedTuple

from benchmarks.runs import Result, Run, Store

Column = Sequence[Result]  # one method's results, a day each


class Reading(NamedTuple):
    ours: str
    against: str = ""
    met: bool | None = None  # None where there is no target


@dataclass(frozen=True)
class Row:
    """Each day has one run for each of the columns that `read` takes."""

    work: str
    target: str
    days: Sequence[Sequence[Run]]
    read: Callable[..., Reading]

    def cells(self, store: Store) -> list[str] | None:
        """None if no day has all its results."""
        days = []
        for runs in self.days:
            results = [result | {"day": run.day} for run in runs if (result := store.get(run))]
            if len(results) == len(runs):
                days.append(results)
        if not days:
            return None
        work = self.work + (
            f" (only {len(days)} of {len(self.days)} days)" if len(days) < len(self.days) else ""
        )
        if faults := sum("fault" in result for results in days for result in results):
            return [work, self.target, f"{faults} plans failed", "", "no"]
        ours, against, met = self.read(*zip(*days, strict=True))
        return [work, self.target, ours, against, {True: "yes", False: "no", None: ""}[met]]


def mean(column: Column, figure: str = "driven_km") -> float:
    return fmean(result[figure] for result in column)


def change(value: float, reference: float) -> float:
    """In percent."""
    return 100 * (value / reference - 1) if reference else float("nan")


def all_served(*columns: Column) -> bool:
    return not any(result["unserved"] for column in columns for result in column)


def left_out(column: Column) -> str:
    """A remark for figures that look better than they are."""
    jobs = sum(result["unserved"] for result in column)
    return f", but {jobs} jobs unserved" if jobs else ""


def runs_of(lines: Iterable[Row]) -> list[Run]:
    """Each once, the peers' first."""
    runs = dict.fromkeys(run for line in lines for day in line.days for run in day)
    return sorted(runs, key=lambda run: not run.is_peer)


def markdown(lines: Iterable[Row], store: Store) -> str:
    rows = [["Work", "Target", "Ridealong", "Against", "Met"], ["---"] * 5]
    rows += [cells for line in lines if (cells := line.cells(store))]
    return "\n".join(f"| {' | '.join(row)} |" for row in rows)
