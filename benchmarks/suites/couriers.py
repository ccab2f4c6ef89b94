"""Pickups and deliveries: Li and Lim's days in advance, and Grubhub's meal overrides live."""

from statistics import fmean

from benchmarks.runs import Run
from benchmarks.table import Column, Reading, Row, all_served, change, left_out, mean
from benchmarks.yardstick import Yardstick

LARGE_DAY = "5o100t100s1p100"
HINDSIGHT_SECONDS = {"0o50t100s1p100": 5, "0o100t100s1p100": 10, LARGE_DAY: 60}
VARIANTS = {
    "insertion-squared": "insertion by the squares of km",
    "insertion-by-time": "insertion by minutes",
    "insertion-by-time-squared": "insertion by the squares of minutes",
    "balancer": "insertion with the workload balancer",
    "relocation": "insertion with relocation",
    "just-in-time": "the same, and leaving just in time",
    "live": "the same, and ruin and recreate",
}


def li_lim(yardstick: Yardstick) -> list[Row]:
    best = {row["instance"]: row for row in yardstick.table("li-lim/best_known.csv")}

    def read(ours: Column) -> Reading:
        known = [best[result["day"][0]] for result in ours]
        matched = sum(it["workers"] <= int(row["vehicles"]) for it, row in zip(ours, known, strict=True))
        gap = fmean(change(it["driven_km"], float(row["value"])) for it, row in zip(ours, known, strict=True))
        return Reading(
            f"{sum(it['workers'] for it in ours)} couriers, as few as known on {matched} days; "
            f"{mean(ours):,.2f} km ({gap:+.2f}%){left_out(ours)}",
            f"best known: {sum(int(row['vehicles']) for row in known)} couriers, "
            f"{fmean(float(row['value']) for row in known):,.2f} km",
            all_served(ours) and matched == len(ours) and gap <= 0.5,
        )

    days = [[Run("couriers.in-advance", "li_lim", (name,), 10)] for name in best]
    return [Row("Li and Lim's 56 days, 10 s each", "best-known couriers, mean km within 0.5%", days, read)]


def meals(_: Yardstick) -> list[Row]:
    def saving(ours: Column, plain: Column) -> Reading:
        pairs = list(zip(ours, plain, strict=True))
        met = all(
            a["driven_km"] <= 0.92 * b["driven_km"] and a["unserved"] <= b["unserved"] for a, b in pairs
        )
        return Reading(_by_day(ours, plain), f"plain insertion:<br>{_by_day(plain)}", met)

    def adds(variant: Column, plain: Column) -> Reading:
        return Reading(_overall(variant, plain), f"plain insertion: {_overall(plain)}")

    def hindsight(ours: Column, known: Column) -> Reading:
        return Reading(_by_day(ours, known), f"with hindsight:<br>{_by_day(known)}")

    def speed(ours: Column) -> Reading:
        wait, slow, worst = (mean(ours, f"{name}_ms") for name in ("mean", "slow", "worst"))
        seconds, megabytes = mean(ours, "seconds"), mean(ours, "megabytes")
        figures = f"{wait:.2f} ms (99% within {slow:.2f}, the slowest {worst:.1f})"
        figures += f"; {seconds:.0f} s, {megabytes:.0f} MB"
        return Reading(figures, "the paper: 3 to 69 ms", wait < 3 and seconds <= 120 and megabytes <= 1024)

    def beside_plain(method: str) -> list[list[Run]]:
        return [[_live(method, day), _live("insertion", day)] for day in HINDSIGHT_SECONDS]

    known = [
        [_live("live", day), Run("couriers.in-advance", "meals", (day,), seconds)]
        for day, seconds in HINDSIGHT_SECONDS.items()
    ]
    return [
        Row(
            "Meals live: 252, 505 and 2,724 orders",
            "8% fewer km, no fewer served",
            beside_plain("live"),
            saving,
        ),
        *(Row(f"Meals live, {words}", "", beside_plain(method), adds) for method, words in VARIANTS.items()),
        Row("Meals live, against a plan made with every order known", "", known, hindsight),
        Row(
            "2,724 orders live: the first answer, and the whole day",
            "under 3 ms; 2 minutes and 1 GB",
            [[_live("live", LARGE_DAY)]],
            speed,
        ),
    ]


def forecast(_: Yardstick) -> list[Row]:
    def read(learnt: Column, unaided: Column) -> Reading:
        return Reading(_by_day(learnt, unaided), f"no forecast: {_by_day(unaided)}")

    return [
        Row(
            f"The 2,724 orders dealt into five days, each forecast from the other four: {words}",
            "",
            [[_live(f"parts-{method}-forecast", LARGE_DAY), _live(f"parts-{method}", LARGE_DAY)]],
            read,
        )
        for method, words in (("insertion", "plain insertion"), ("live", "every method"))
    ]


def _live(method: str, day: str) -> Run:
    return Run(f"couriers.{method}", "meals", (day,), 0, alone=(method, day) == ("live", LARGE_DAY))


def _by_day(column: Column, against: Column = ()) -> str:
    changes = [
        f" ({change(a['driven_km'], b['driven_km']):+.1f}%)" for a, b in zip(column, against, strict=False)
    ]
    return "<br>".join(
        f"{result['driven_km']:,.0f} km{words}, {result['unserved']} unserved"
        for result, words in zip(column, changes or [""] * len(column), strict=True)
    )


def _overall(column: Column, against: Column = ()) -> str:
    km, hours, unserved = (sum(it[name] for it in column) for name in ("driven_km", "hours", "unserved"))
    words = f" ({change(mean(column), mean(against)):+.1f}%)" if against else ""
    spread = mean(column, "km_spread")
    return f"{km:,.0f} km{words}, {hours:.0f} h, {unserved} unserved; couriers' km ±{spread:.1f}"


SUITES = {"li-lim": li_lim, "meals": meals, "meals-forecast": forecast}
