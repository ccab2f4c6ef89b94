"""Trucks with drones, against proven optima, trucks alone, and the route-first method."""

from functools import partial
from statistics import fmean

from benchmarks.runs import Run
from benchmarks.table import Column, Reading, Row, all_served, change, left_out, mean
from benchmarks.yardstick import Yardstick

THESIS_SAVINGS = {(50, 50): 7.5, (50, 100): 26.0, (100, 100): 35.6}  # by jobs and percent eligible
SEEDS = range(1, 4)


def tsp_drone(yardstick: Yardstick) -> list[Row]:
    best = yardstick.best_known("tsp-drone")

    def read(ours: Column) -> Reading:
        gaps = [change(result["cost"], best[result["day"][0]]) for result in ours]
        summary = f"{fmean(gaps):+.2f}%, {sum(gap < 0.01 for gap in gaps)} optimal{left_out(ours)}"
        return Reading(summary, "proven optima", all_served(ours) and fmean(gaps) <= 0.5)

    days = [[Run("ours", "tsp_drone", (name,), 2)] for name in best]
    return [Row(f"One truck and one drone, {len(days)} tours, 2 s", "within 0.5%", days, read)]


def parcels(_: Yardstick) -> list[Row]:
    return [
        Row(
            f"{len(SEEDS)} parcel days of {size} jobs, {percent}% eligible, 30 s",
            f"the thesis's {saving:g}% below trucks only",
            [_parcel_day(size, percent, seed) for seed in SEEDS],
            partial(_read_parcels, saving),
        )
        for (size, percent), saving in THESIS_SAVINGS.items()
    ]


def _parcel_day(*day: int) -> list[Run]:
    return [Run("ours", "parcels", day, 30), Run("route-first", "parcels", day, day[0] / 10)]


def _read_parcels(wanted: float, ours: Column, baseline: Column) -> Reading:
    def saving(column: Column, reference: str) -> float:
        return -fmean(
            change(one["cost"], other[reference]) for one, other in zip(column, baseline, strict=True)
        )

    return Reading(
        f"cost {mean(ours, 'cost'):.1f}: {saving(ours, 'trucks_only_cost'):.1f}% below trucks only, "
        f"{saving(ours, 'cost'):.1f}% below route-first{left_out(ours)}",
        f"trucks only, the better of ours and PyVRP's: {mean(baseline, 'trucks_only_cost'):.1f}<br>"
        f"route first, drones second: {mean(baseline, 'cost'):.1f}{left_out(baseline)}",
        all_served(ours, baseline) and saving(ours, "trucks_only_cost") >= wanted,
    )
