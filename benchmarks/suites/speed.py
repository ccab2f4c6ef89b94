"""How long the dispatcher waits, and how the search grows with the day."""

from functools import partial

from benchmarks.runs import Run
from benchmarks.table import Column, Reading, Row, mean
from benchmarks.yardstick import Yardstick

SIZES = 100, 1000, 5000


def iteration(_: Yardstick) -> list[Row]:
    def read(*sizes: Column) -> Reading:
        each = [f"{mean(size, 'microseconds'):.1f} µs, {mean(size, 'megabytes'):.0f} MB" for size in sizes]
        growth = mean(sizes[1], "microseconds") / mean(sizes[0], "microseconds")
        return Reading("<br>".join(each), f"{growth:.1f} times", growth <= 3)

    return [
        Row(
            f"An iteration and peak memory at 100, 1,000 and 5,000 jobs, {label}",
            "at 1,000 at most 3 times that at 100",
            [[Run("iteration", "town", (size,), 2, (("modes", modes),), alone=True) for size in SIZES]],
            read,
        )
        for label, modes in (("driving only", "drive"), ("all modes", "drive, walk, carpool"))
    ]


def desk(_: Yardstick) -> list[Row]:
    small, large = (Run("desk", "town", (size,), 3, (("goal", "cars"),), alone=True) for size in (200, 1000))

    def read(ours: Column) -> Reading:
        recheck, timelines, drop = (mean(ours, f"{name}_ms") for name in ("recheck", "timelines", "drop"))
        summary = (
            f"every leg, time and rule: {recheck:.2f} ms<br>with timelines written: {timelines:.1f} ms<br>"
            f"a whole drop: {drop:.1f} ms<br>a plan read from a file: {mean(ours, 'reload_ms'):.1f} ms"
        )
        return Reading(summary, met=recheck < 1)

    return [
        Row("A recheck of the whole plan at 200 jobs, median", "under 1 ms", [[small]], read),
        _timing("All slots for a dragged job at 200 jobs, median", small, "slots_ms", 16, "ms"),
        _timing("The same at 1,000 jobs", large, "slots_ms", 50, "ms"),
    ]


def start_up(_: Yardstick) -> list[Row]:
    run = Run("start-up", "paper", (31,), 1, (("workers", 4),), alone=True)
    return [
        _timing("The window appears", run, "window", 3, "s"),
        _timing("The one-off compile", run, "compile", 60, "s"),
        _timing("A warm `plan --seconds 1`, in all", run, "warm_plan", 5, "s"),
    ]


def _timing(work: str, run: Run, figure: str, limit: float, unit: str) -> Row:
    return Row(work, f"under {limit} {unit}", [[run]], partial(_read_timing, figure, limit, unit))


def _read_timing(figure: str, limit: float, unit: str, ours: Column) -> Reading:
    return Reading(f"{mean(ours, figure):.3g} {unit}", met=mean(ours, figure) < limit)
