"""Puts thousands of harsh random days through the day planner, and lists each crash and each illegal plan."""

import argparse
import sys
import time
import traceback
from pathlib import Path

from benchmarks.second_opinion import SecondOpinion
from benchmarks.yardstick import Yardstick
from engine.search.budget import Budget
from tests.engine.planners.day.harsh_days import ITERATIONS, Judge, faults, harsh_day


def main() -> int:
    options, began, failed = _options(), time.perf_counter(), 0
    judge = SecondOpinion(Yardstick(options.data)) if options.data else None
    for seed in range(options.first, options.first + options.days):
        if found := _try_day(seed, options.iterations, judge):
            failed += 1
            print(f"Day {seed}:", *found, sep="\n  ", flush=True)
    print(f"{failed:,} of {options.days:,} days failed, in {time.perf_counter() - began:.0f} s.")
    if judge:
        print(f"The yardstick judged {judge.plans_judged:,} plans.")
    return int(failed > 0)


def _try_day(seed: int, iterations: int, judge: Judge | None) -> list[str]:
    try:
        return list(faults(harsh_day(seed), Budget(iterations=iterations, seed=seed, threads=1), judge))
    except Exception:  # one crash should not hide the next
        return [traceback.format_exc()]


def _options() -> argparse.Namespace:
    parser = argparse.ArgumentParser("python -m benchmarks.harsh", description=__doc__)
    add = parser.add_argument
    add("data", nargs="?", type=Path, help="the folder that holds yardstick/, for a second opinion")
    add("--days", type=int, default=5000)
    add("--first", type=int, default=0, metavar="SEED", help="the first day's number")
    add("--iterations", type=int, default=ITERATIONS, help="of each search")
    return parser.parse_args()


if __name__ == "__main__":
    sys.exit(main())
