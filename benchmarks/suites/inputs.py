"""How long spreadsheets and street maps take to read."""

from functools import partial

from benchmarks.runs import Run
from benchmarks.table import Column, Reading, Row, mean
from benchmarks.yardstick import Yardstick

ROWS = 1_000, 10_000, 40_000


def reading(_: Yardstick) -> list[Row]:
    def read(*sizes: Column) -> Reading:
        ours = (f"{mean(size, 'seconds'):.2f} s, {mean(size, 'megabytes'):.0f} MB" for size in sizes)
        theirs = (f"pandas, the cells alone: {mean(size, 'pandas_seconds'):.2f} s" for size in sizes)
        return Reading("<br>".join(ours), "<br>".join(theirs), mean(sizes[1], "seconds") < 2)

    return [
        Row(
            f"Reading 1,000, 10,000 and 40,000 jobs from .{form}",
            "10,000 in under 2 s",
            [[Run("reading.list", "", (form, count), 0, alone=True) for count in ROWS]],
            read,
        )
        for form in ("xlsx", "csv")
    ]


def streets(_: Yardstick) -> list[Row]:
    def read(limit: float, ours: Column) -> Reading:
        seconds, megabytes, linked = (mean(ours, name) for name in ("seconds", "megabytes", "linked"))
        return Reading(
            f"{seconds:.1f} s, {megabytes:.0f} MB, {linked:.1%} of pairs linked",
            f"SciPy on one core, searches alone and no turn bans: {mean(ours, 'scipy_seconds'):.1f} s",
            seconds <= limit and not megabytes > 2000 and linked > 0.99,
        )

    cases = ("monaco", "200 places in Monaco", 3), ("generated", "1,000 places on 500,000 nodes", 60)
    return [
        Row(
            f"Driving and walking matrices from the map file, on every core: {label}",
            f"within {limit} s and 2 GB",
            [[Run("streets.matrices", "", (name,), 0, alone=True)]],
            partial(read, limit),
        )
        for name, label, limit in cases
    ]
