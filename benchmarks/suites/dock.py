"""The cross-dock, against proven optima, one whole MILP and today's practice."""

from statistics import fmean

from benchmarks.runs import Run
from benchmarks.table import Column, Reading, Row, change, mean
from benchmarks.yardstick import Yardstick

SMALL_SEEDS, MEDIUM_SEEDS = (1, 2, 3), (1, 2)
REPACK = (("repack_trucks", "yes"),)
PEAK, SPREAD = "peak_stock", "workload_spread"


def small(_: Yardstick) -> list[Row]:
    weeks = [(60, seed) for seed in SMALL_SEEDS]
    title = f"Cross-dock, {len(weeks)} weeks of 60 containers"
    ours = {week: Run("dock.ours", "dock", week, 15) for week in weeks}
    return [
        Row(
            f"{title}, 15 s",
            "peak stock within 0.5% of the proven optimum",
            [[ours[week], Run("dock.peer-milp", "dock", week, 30)] for week in weeks],
            _read_optimum,
        ),
        Row(
            f"{title}, trucks repacked, 10 s",
            "",
            [[Run("dock.ours", "dock", week, 10, REPACK), ours[week]] for week in weeks],
            _read_repacking,
        ),
        Row(
            f"{title}, goal workload, 5 s",
            "",
            [[Run("dock.workload", "dock", week, 5)] for week in weeks],
            _read_workload,
        ),
    ]


def medium(_: Yardstick) -> list[Row]:
    weeks = [
        [Run(each, "dock", (200, seed), 60) for each in ("dock.ours", "dock.peer-milp")]
        for seed in MEDIUM_SEEDS
    ]
    title = f"Cross-dock, {len(weeks)} weeks of 200 containers, 60 s"
    return [Row(title, "peak stock no higher than one whole MILP's", weeks, _read_race)]


def large(_: Yardstick) -> list[Row]:
    ours = Run("dock.ours", "dock", (800, 1), 80, alone=True)
    title = "Cross-dock, 800 containers"
    return [
        Row(
            f"{title}, 80 s",
            "peak stock a third below today's practice, in 2 min and 4 GB",
            [[ours]],
            _read_large,
        ),
        Row(
            f"{title}, trucks repacked, 80 s",
            "",
            [[Run("dock.ours", "dock", (800, 1), 80, REPACK), ours]],
            _read_repacking,
        ),
    ]


def _read_optimum(ours: Column, milp: Column) -> Reading:
    gaps = [change(one[PEAK], other[PEAK]) for one, other in zip(ours, milp, strict=True)]
    proven = sum(result["proven"] for result in milp)
    return Reading(
        f"{max(gaps):+z.2f}% at worst, in {mean(ours, 'seconds'):.1f} s<br>{_against_practice(ours)}",
        f"one whole MILP: {proven} of {len(milp)} proven, in {mean(milp, 'seconds'):.1f} s",
        proven == len(milp) and max(gaps) <= 0.5,
    )


def _read_race(ours: Column, milp: Column) -> Reading:
    is_met = all(one[PEAK] <= other[PEAK] + 0.005 for one, other in zip(ours, milp, strict=True))
    return Reading(f"{_peaks(ours)}, {_above_bound(ours)}<br>{_against_practice(ours)}", _peaks(milp), is_met)


def _read_large(ours: Column) -> Reading:
    seconds, megabytes = mean(ours, "seconds"), mean(ours, "megabytes")
    return Reading(
        f"{_peaks(ours)}, {_above_bound(ours)}, in {seconds:.0f} s and {megabytes:,.0f} MB<br>"
        f"{_against_practice(ours)}",
        f"today's practice: {mean(ours, f'practice_{PEAK}'):,.0f} m³",
        _gain(ours, PEAK) <= -100 / 3 and seconds <= 120 and megabytes <= 4000,
    )


def _read_repacking(repacked: Column, fixed: Column) -> Reading:
    gain = fmean(change(one[PEAK], other[PEAK]) for one, other in zip(repacked, fixed, strict=True))
    return Reading(
        f"{_peaks(repacked)}: {gain:+z.1f}%<br>{_against_practice(repacked)}",
        f"trucks as packed: {_peaks(fixed)}",
    )


def _read_workload(ours: Column) -> Reading:
    return Reading(
        f"spread {mean(ours, SPREAD):,.0f} m³<br>{_against_practice(ours)}",
        f"today's practice: {mean(ours, f'practice_{SPREAD}'):,.0f} m³",
    )


def _peaks(column: Column) -> str:
    return " / ".join(f"{result[PEAK]:,.1f}" for result in column) + " m³"


def _above_bound(column: Column) -> str:
    return f"{fmean(change(result[PEAK], result['bound']) for result in column):.1f}% above the bound"


def _gain(column: Column, figure: str) -> float:
    return fmean(change(result[figure], result[f"practice_{figure}"]) for result in column)


def _against_practice(column: Column) -> str:
    return (
        f"against today's practice: stock {_gain(column, PEAK):+.1f}%, spread {_gain(column, SPREAD):+.1f}%"
    )


SUITES = {"dock-60": small, "dock-200": medium, "dock-800": large}
