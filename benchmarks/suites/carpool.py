"""Walking and carpooling, on the paper's own days and on towns drawn its way."""

from collections.abc import Callable
from functools import partial
from statistics import fmean

from benchmarks.runs import Run
from benchmarks.table import Column, Reading, Row, all_served, change, left_out, mean
from benchmarks.yardstick import Yardstick
from engine.model.words import counted

Published = dict[int, dict[str, str]]  # the paper's results, by day

PAPERS_FEWEST_CARS = 91
DRIVING_ONLY = (("modes", "drive"),)


def paper_driving(yardstick: Yardstick) -> list[Row]:
    published = _published(yardstick)
    read = _against(published, "drive_only_km", "proven optima", at_most=0.1)
    return [
        Row("The paper's 40 days, driving only, 5 s", "within 0.1%", _days(published, modes="drive"), read)
    ]


def paper_walking(yardstick: Yardstick) -> list[Row]:
    published = _published(yardstick)
    days = _days(published, modes="drive, walk")
    papers = _against(published, "walk_km", "the paper", at_most=-1)
    best = _against(published, "walk_best_known_km", "best known", at_most=-0.1)

    def first_plan(ours: Column) -> Reading:
        slowest = max(result["first_plan"] for result in ours)
        return Reading(f"{slowest:.2f} s at most", met=slowest < 1)

    return [
        Row("The paper's 40 days, walking, 5 s", "1% below", days, papers),
        Row("The same", "0.1% below", days, best),
        Row("The same, time to the first plan", "under 1 s", days, first_plan),
    ]


def paper_one_car_less(yardstick: Yardstick) -> list[Row]:
    published = _published(yardstick)

    def read(ours: Column) -> Reading:
        theirs = [result for result in ours if published[result["day"][0]]["one_car_less_km"]]
        solved = counted(sum(not result["unserved"] for result in ours), "day") + " solved"
        if not theirs:
            return Reading(solved, "the paper: none")
        km, against, met = _against(published, "one_car_less_km", "the paper", at_most=-12)(theirs)
        return Reading(f"{solved}; on the paper's, {km}", f"{against} on {counted(len(theirs), 'day')}", met)

    target = "every day that the paper solves, 12% below"
    return [Row("The paper's 40 days, one car less, 5 s", target, _days(published, cars_less=1), read)]


def paper_cars(yardstick: Yardstick) -> list[Row]:
    published = _published(yardstick)

    def read(ours: Column) -> Reading:
        cars, whole = sum(result["vehicles"] for result in ours), len(ours) == len(published)
        driving = sum(int(published[result["day"][0]]["workers"]) for result in ours)
        against = f"the paper: {PAPERS_FEWEST_CARS}; " * whole + f"driving only: {driving}"
        return Reading(
            f"{cars} cars{left_out(ours)}", against, all_served(ours) and cars <= 82 if whole else None
        )

    return [
        Row(
            "The paper's 40 days, goal `cars`, 10 s",
            "82 cars at most",
            _days(published, 10, goal="cars"),
            read,
        )
    ]


def towns(_: Yardstick) -> list[Row]:
    def read(fewer_cars: float, fewer_km: float, ours: Column, *driving: Column) -> Reading:
        best = [
            min(day, key=lambda result: (result["unserved"], result["vehicles"], result["driven_km"]))
            for day in zip(*driving, strict=True)
        ]
        cars, km = (change(mean(ours, figure), mean(best, figure)) for figure in ("vehicles", "driven_km"))
        reached = all(-got > wanted for got, wanted in ((cars, fewer_cars), (km, fewer_km)) if wanted)
        against = "driving only, the better of ours and PyVRP's: "
        against += f"{mean(best, 'vehicles'):.2f} cars, {mean(best):.1f} km"
        return Reading(
            f"{cars:+.1f}% cars, {km:+.1f}% km{left_out(ours)}", against, all_served(ours) and reached
        )

    def line(goal: str, fewer_cars: float, fewer_km: float) -> Row:
        days = [
            [Run("ours", "town", day, 10, (("goal", goal),))]
            + [Run(method, "town", day, 2, DRIVING_ONLY) for method in ("ours", "pyvrp")]
            for day in ((size, windows, size + windows) for size in (20, 30, 40, 50) for windows in (1, 2, 4))
        ]
        wanted = [
            f"{share}% fewer {what}" for share, what in ((fewer_cars, "cars"), (fewer_km, "km")) if share
        ]
        work = f"{len(days)} towns of 20 to 50 jobs with 1, 2 and 4 windows, goal `{goal}`, 10 s"
        return Row(
            work, "over the paper's " + " and ".join(wanted), days, partial(read, fewer_cars, fewer_km)
        )

    return [line("distance", 0, 6.5), line("cars", 18.4, 0), line("balanced", 8.2, 5.4)]


def large_town(_: Yardstick) -> list[Row]:
    def read(ours: Column, driving: Column) -> Reading:
        cars, first, memory = (mean(ours, figure) for figure in ("vehicles", "first_plan", "megabytes"))
        fewer = change(cars, mean(driving, "vehicles"))
        return Reading(
            f"first plan in {first:.1f} s; {cars:.0f} cars ({fewer:+.1f}%), "
            f"{mean(ours, 'workers'):.0f} workers, {mean(ours):.0f} km{left_out(ours)}; {memory:.0f} MB",
            f"driving only: {mean(driving, 'vehicles'):.0f} cars, {mean(driving):.0f} km",
            all_served(ours) and first <= 2 and fewer <= -10 and memory < 1000,
        )

    day = [
        Run("ours", "town", (1000,), 60, options, 2, alone=True)
        for options in ((("goal", "cars"),), DRIVING_ONLY)
    ]
    target = "first plan in 2 s; all served; 10% fewer cars; under 1 GB"
    return [Row("A town of 1,000 jobs, all modes, goal `cars`, 60 s, two threads", target, [day], read)]


def _published(yardstick: Yardstick) -> Published:
    return {int(row["number"]): row for row in yardstick.table("coindreau/results.csv")}


def _days(published: Published, seconds: float = 5, cars_less: int = 0, **options: str) -> list[list[Run]]:
    """With the paper's number of workers."""
    crews = {number: int(row["workers"]) for number, row in published.items()}
    return [
        [
            Run(
                "ours",
                "paper",
                (number,),
                seconds,
                (("workers", crew), ("cars", crew - cars_less), *options.items()),
            )
        ]
        for number, crew in crews.items()
    ]


def _against(published: Published, column: str, whose: str, at_most: float) -> Callable[[Column], Reading]:
    def read(ours: Column) -> Reading:
        theirs = fmean(float(published[result["day"][0]][column]) for result in ours)
        gap = change(mean(ours), theirs)
        met = all_served(ours) and gap <= at_most
        return Reading(f"{mean(ours):.2f} km ({gap:+.2f}%){left_out(ours)}", f"{whose}: {theirs:.2f} km", met)

    return read
