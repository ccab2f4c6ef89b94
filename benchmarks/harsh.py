"""Puts thousands of harsh random days through a planner, and lists each crash and each illegal plan."""

import argparse
import os
import subprocess
import sys
import time
import traceback
from functools import partial
from pathlib import Path

from benchmarks.second_opinion import SecondOpinion
from benchmarks.yardstick import Yardstick
from engine.search.budget import Budget
from tests.engine.planners.couriers import harsh_days as couriers
from tests.engine.planners.day import harsh_days as day
from tests.engine.planners.haul import harsh_days as haul

HARSH_DAYS = {"day": day, "couriers": couriers, "haul": haul}
# The most jobs, and the iterations, with bounds checks: plain Python is a thousand times slower.
UNCOMPILED = {"day": (8, 20), "couriers": (8, 20), "haul": (4, 3)}


def main() -> int:
    options, began, failed = _options(), time.perf_counter(), 0
    if options.check_bounds and os.environ.get("NUMBA_DISABLE_JIT") != "1":  # numba reads it as it loads
        return subprocess.call(sys.orig_argv, env=os.environ | {"NUMBA_DISABLE_JIT": "1"})
    harsh = HARSH_DAYS[options.planner]
    jobs, iterations = (
        UNCOMPILED[options.planner] if options.check_bounds else (harsh.MAX_JOBS, harsh.ITERATIONS)
    )
    judge = SecondOpinion(Yardstick(options.data)) if options.data else None
    failures = partial(harsh.failures, judge=judge) if judge else harsh.failures
    for seed in range(options.first, options.first + options.days):
        budget = Budget(iterations=options.iterations or iterations, seed=seed, threads=1)
        try:
            found = list(failures(harsh.harsh_day(seed, options.jobs or jobs), budget))
        except Exception:  # one crash should not hide the next
            found = [traceback.format_exc()]
        if found:
            failed += 1
            print(f"Day {seed}:", *found, sep="\n  ", flush=True)
    print(f"{failed:,} of {options.days:,} days failed, in {time.perf_counter() - began:.0f} s.")
    if judge:
        print(f"The yardstick judged {judge.plans_judged:,} plans.")
    return int(failed > 0)


def _options() -> argparse.Namespace:
    parser = argparse.ArgumentParser("python -m benchmarks.harsh", description=__doc__)
    add = parser.add_argument
    add("data", nargs="?", type=Path, help="the folder that holds yardstick/, for a second opinion")
    add("--planner", choices=HARSH_DAYS, default="day")
    add("--days", type=int, default=5000)
    add("--first", type=int, default=0, metavar="SEED", help="the first day's number")
    add("--jobs", type=int, help="the most in a day")
    add("--iterations", type=int, help="of each search")
    add("--check-bounds", action="store_true", help="run the kernels as plain Python, on smaller days")
    options = parser.parse_args()
    if options.data and options.planner != "day":
        parser.error("only the day planner has a second opinion")
    return options


if __name__ == "__main__":
    sys.exit(main())
