"""Plain routing with time windows, beside PyVRP and VROOM."""

from statistics import fmean

from benchmarks.runs import Run
from benchmarks.table import Column, Reading, Row, all_served, change, left_out, mean
from benchmarks.yardstick import Yardstick


def solomon(yardstick: Yardstick) -> list[Row]:
    best = yardstick.best_known("solomon")
    entrants = ("ours", 1), ("ours", 5), ("pyvrp", 5), ("vroom", 5)

    def read(ours: Column, longer: Column, pyvrp: Column, vroom: Column) -> Reading:
        return Reading(
            f"{_summary(ours, best)}<br>{_summary(longer, best)}",
            f"PyVRP: {_summary(pyvrp, best)}<br>VROOM: {_summary(vroom, best)}",
            all_served(ours) and mean(ours) <= mean(pyvrp),
        )

    days = [[Run(method, "solomon", (name,), seconds) for method, seconds in entrants] for name in best]
    work = "Solomon's 56 days: mean km (gap to best known, by DIMACS rounding)"
    return [Row(work, "in 1 s no worse than PyVRP in 5 s", days, read)]


def homberger(yardstick: Yardstick) -> list[Row]:
    best = yardstick.best_known("homberger")

    def read(ours: Column, pyvrp: Column) -> Reading:
        met = all_served(ours) and mean(ours) <= mean(pyvrp)
        return Reading(_summary(ours, best), f"PyVRP: {_summary(pyvrp, best)}", met)

    names = [name for name in best if "_10_" in name]
    days = [[Run("ours", "solomon", (name,), 30), Run("pyvrp", "solomon", (name,), 60)] for name in names]
    return [
        Row(f"Homberger, {len(days)} days of 1,000 jobs", "in 30 s no worse than PyVRP in 60 s", days, read)
    ]


def threads(yardstick: Yardstick) -> list[Row]:
    best = yardstick.best_known("homberger")

    def read(two: Column, one: Column) -> Reading:
        met = all_served(two) and mean(two) < mean(one) - 0.005
        return Reading(_summary(two, best), f"one thread: {_summary(one, best)}", met)

    names = [name for name in best if "_2_" in name]
    days = [[Run("ours", "solomon", (name,), 3, threads=count) for count in (2, 1)] for name in names]
    return [
        Row(f"Two threads, on Homberger's {len(days)} days of 200 jobs", "a better mean than one", days, read)
    ]


def _summary(column: Column, best: dict[str, float]) -> str:
    gap = fmean(change(result["dimacs_km"], best[result["day"][0]]) for result in column)
    return f"{mean(column):,.2f} km ({gap:.2f}%) in {mean(column, 'seconds'):.1f} s{left_out(column)}"
