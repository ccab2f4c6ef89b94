"""Runs the benchmarks, judges every plan, and writes the table and the chart into the docs."""

import argparse
import multiprocessing
import re
import subprocess
import sys
import traceback
from collections.abc import Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor, as_completed
from dataclasses import replace
from pathlib import Path

from benchmarks.runs import Result, Run, Store
from benchmarks.suites import SUITES
from benchmarks.table import Row, markdown, runs_of
from benchmarks.trial import carry_out
from benchmarks.yardstick import Yardstick
from engine.planners.registry import PLANNERS

ROOT = Path(__file__).resolve().parent.parent
SHOWN = (
    "fault",
    "unserved",
    "workers",
    "vehicles",
    "driven_km",
    "cost",
    "shuttle_cost",
    "peak_stock",
    "seconds",
)


def main() -> int:
    options = _options()
    yardstick = Yardstick(options.data.resolve())
    suites = {name: suite(yardstick) for name, suite in SUITES.items()}
    lines = [line for name in options.suites or suites for line in suites[name]]
    runs = runs_of(_chosen(line, options) for line in lines)
    store = Store(options.results / f"time-{options.time:g}-seed-{options.seed}")
    due = [run for run in runs if _is_due(run, store, options)]
    for number, (run, result) in enumerate(_carry_out(due, yardstick, options), 1):
        store.put(run, result)
        figures = ", ".join(f"{name} {_short(result[name])}" for name in SHOWN if name in result)
        print(f"[{number}/{len(due)}] {run.method} {run.name}: {figures}", file=sys.stderr, flush=True)
    print(markdown(lines, Store(store.folder, only=runs)))
    if page := options.page or (_is_full(options) and ROOT / "docs" / "benchmarks.md"):
        from benchmarks.page import write_page  # matplotlib would count as the runs' memory

        write_page(page, suites, store, yardstick)
    return int(any("fault" in (store.get(run) or {}) for run in runs))


def _options() -> argparse.Namespace:
    parser = argparse.ArgumentParser("python -m benchmarks", description=__doc__)
    add = parser.add_argument
    add("data", type=Path, help="the folder that holds data/ and yardstick/")
    add("suites", nargs="*", help=f"all, unless some are named: {', '.join(SUITES)}")
    add("--only", default="", metavar="REGEX", help="days by name, such as 'solomon-R2' or 'paper-(1|21)$'")
    add("--every", type=int, default=1, metavar="N", help="every Nth day of a suite")
    add("--time", type=float, default=1.0, metavar="SHARE", help="multiplies every time limit")
    add("--quick", action="store_true", help="short for --every 10 --time 0.1")
    add("--seed", type=int, default=0)
    add("--cores", type=int, default=2, help="one-thread runs at a time (default: 2)")
    choices = "ours", "all", "missing", "none"
    add(
        "--run",
        choices=choices,
        default="ours",
        help="default: ours, and the peers where results are missing",
    )
    add("--results", type=Path, default=ROOT / "build" / "benchmarks", metavar="FOLDER")
    add("--page", type=Path, help="default: docs/benchmarks.md, unless days, times or the seed were changed")
    options = parser.parse_intermixed_args()
    if not all((options.data / part).is_dir() for part in ("data", "yardstick")):
        parser.error(f"{options.data} does not hold both data/ and yardstick/")
    if unknown := set(options.suites) - SUITES.keys():
        parser.error(f"there is no suite {', '.join(sorted(unknown))}; choose from {', '.join(SUITES)}")
    if min(options.every, options.time, options.cores) <= 0:
        parser.error("--every, --time and --cores must be above 0")
    if options.quick:
        options.every, options.time = 10, 0.1
    return options


def _is_full(options: argparse.Namespace) -> bool:
    return (options.only, options.every, options.time, options.seed) == ("", 1, 1, 0)


def _chosen(line: Row, options: argparse.Namespace) -> Row:
    days = [day for day in line.days if re.search(options.only, day[0].day_name, re.IGNORECASE)]
    return replace(line, days=days[:: options.every])


def _is_due(run: Run, store: Store, options: argparse.Namespace) -> bool:
    missing = "fault" in (store.get(run) or {"fault": "no result"})
    due = {"all": True, "ours": missing or not run.is_peer, "missing": missing, "none": False}
    return due[options.run]


def _carry_out(
    runs: Sequence[Run], yardstick: Yardstick, options: argparse.Namespace
) -> Iterator[tuple[Run, Result]]:
    for kind in {run.kind for run in runs if not PLANNERS[run.kind].is_compiled}:
        subprocess.run(PLANNERS[kind].compile_command(), check=True)
    shared = [run for run in runs if not run.alone]
    batches = [(max(1, options.cores // n), [run for run in shared if run.threads == n]) for n in (1, 2)]
    for processes, batch in batches + [(1, [run]) for run in runs if run.alone]:
        pool = ProcessPoolExecutor(processes, multiprocessing.get_context("spawn"))
        try:
            begun = {pool.submit(carry_out, run, yardstick, options.time, options.seed): run for run in batch}
            for done in as_completed(begun):
                if error := done.exception():  # one crash should not cost the other runs
                    traceback.print_exception(error)
                yield begun[done], {"fault": repr(error)} if error else done.result()
        finally:
            pool.shutdown(cancel_futures=True)


def _short(value: float | str) -> str:
    return value if isinstance(value, str) else f"{round(value, 2):g}"


if __name__ == "__main__":
    sys.exit(main())
