"""The long haul against the crew paper's shuttle costs, on another network than the paper's."""

from functools import partial

from benchmarks.runs import Run
from benchmarks.table import Column, Reading, Row, all_served, change, mean
from benchmarks.yardstick import Yardstick

Size = tuple[int, int, int]  # days, trucks, drivers

PAPER: dict[Size, float | None] = {
    (7, 18, 36): 31.5,
    (7, 25, 50): 4.3,
    (14, 18, 36): 1.3,
    (28, 12, 24): 70.5,
    (28, 16, 32): 14.3,
    (14, 13, 26): None,
    (28, 8, 16): None,
}
SEEDS = (1, 2, 3)
SECONDS, ROUTING_SECONDS = 15, 3


def crews(_: Yardstick) -> list[Row]:
    lines = [
        Row(
            f"100 loads, {_named(size)}, {len(SEEDS)} seeds, {SECONDS} s (60 s allowed)",
            "" if paper is None else f"all served, shuttle cost at most {paper:g}",
            [
                [_run(size, seed), Run("haul.routes", "haul", (*size, 100, seed), ROUTING_SECONDS)]
                for seed in SEEDS
            ],
            partial(_read_crews, paper),
        )
        for size, paper in PAPER.items()
    ]
    pairs = [[_run(size, seed), _run(size, seed, ("crew", 1))] for size in PAPER for seed in SEEDS]
    return [*lines, Row(f"What a second driver saves, on those {len(pairs)} cases", "", pairs, _read_saving)]


def large(_: Yardstick) -> list[Row]:
    return [
        Row(
            f"{loads:,} loads, {_named(size)}, {seconds} s",
            f"all served within {minutes} min and 2 GB",
            [[Run("haul.plan", "haul", (*size, loads, 1), seconds, alone=True)]],
            partial(_read_large, minutes),
        )
        for size, loads, seconds, minutes in (((28, 160, 320), 1000, 60, 2), ((28, 480, 960), 3000, 150, 10))
    ]


def _run(size: Size, seed: int, *options: tuple[str, int]) -> Run:
    return Run("haul.plan", "haul", (*size, 100, seed), SECONDS, options)


def _named(size: Size) -> str:
    return "{} days, {} trucks, {} drivers".format(*size)


def _figures(column: Column) -> str:
    left = sum(result["unserved"] for result in column)
    served = f"{left} left over" if left else "all served"
    return f"{served}, late cost {mean(column, 'late_cost'):.1f}, {mean(column):,.0f} km"


def _with_shuttles(column: Column) -> str:
    return f"shuttle cost {mean(column, 'shuttle_cost'):.1f}, {_figures(column)}"


def _read_crews(paper: float | None, ours: Column, routes: Column) -> Reading:
    theirs = "no plan found" if paper is None else f"shuttle cost {paper:g}"
    return Reading(
        _with_shuttles(ours),
        f"the paper, in an hour on its own network: {theirs}<br>"
        f"our routes with no crews, {ROUTING_SECONDS} s: {_figures(routes)}",
        None if paper is None else all_served(ours) and mean(ours, "shuttle_cost") <= paper,
    )


def _read_saving(pairs: Column, alone: Column) -> Reading:
    two, one = mean(pairs, "shuttle_cost"), mean(alone, "shuttle_cost")
    saving = f"{change(two, one):+.0f}%" if one else "nothing to save"
    return Reading(
        f"{saving}: {_with_shuttles(pairs)}",
        f"one driver a truck: {_with_shuttles(alone)}<br>the paper: -60%",
    )


def _read_large(minutes: int, ours: Column) -> Reading:
    seconds, megabytes = mean(ours, "seconds"), mean(ours, "megabytes")
    met = all_served(ours) and seconds <= 60 * minutes and megabytes <= 2048
    return Reading(f"{_with_shuttles(ours)}, {seconds:.0f} s, {megabytes:.0f} MB", met=met)


SUITES = {"haul": crews, "haul-large": large}
