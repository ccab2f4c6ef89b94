"""What each command does. Each returns its exit status, and loads a slow library only when it needs it."""

import os
import shutil
import time
from argparse import Namespace
from collections.abc import Sequence
from dataclasses import replace
from datetime import datetime
from pathlib import Path

import exporters
from engine.control import Budget, CannotPlan, Watcher
from engine.day.orders import Orders
from engine.day.problem import DayProblem
from engine.plan import Plan
from exporters.atomic import ExportError, replacing
from exporters.summary import rules_broken
from importers.plan_file import read_plan
from resources.samples import sample_path
from ridealong import terminal
from ridealong.api import RidealongError
from ridealong.day import Day, is_saved_day, open_day

_SEARCH_BEFORE_PROOF = 0.2  # the share of --seconds that the search gets with --exact


def plan(args: Namespace) -> int:
    from ridealong.marks import marked
    from ridealong.report import summary

    _check_targets(args.output, args.files)
    earlier = read_plan(args.start) if args.start else None
    day = _open(args.files, args)
    start, orders = earlier or day.saved_plan, marked(day.orders, day.problem, args)
    if earlier and _is_for_another_day(earlier, day.problem):
        raise RidealongError(f"{args.start.name}: This plan is for another day: it has none of these jobs.")
    _check_orders(orders, start, args.exact)
    _load_planner()
    budget = Budget(args.seconds, args.iterations, args.seed, args.threads)
    best = _search(day.problem, budget, start, orders, args.exact)
    terminal.show(summary(day.problem, best, start))
    _write_all(day.problem, best, args.output)
    return 0


def check(args: Namespace) -> int:
    from engine.day.check import check as broken_rules

    *files, last = args.files
    if not files and not is_saved_day(last):
        raise RidealongError("Give the workbook and then the plan: ridealong check FILE... PLAN.json")
    given = read_plan(last) if files else None
    day = _open(files or [last], args)
    if (checked := given or day.saved_plan) is None:
        raise RidealongError(f"{last}: This day was saved before it had a plan.")
    if violations := broken_rules(day.problem, checked):
        heading = f"This plan has {rules_broken(len(violations))}:"
        terminal.show("\n  ".join([heading, *(violation.message for violation in violations)]))
        return 1
    terminal.show("This plan keeps every rule.")
    return 0


def sample(args: Namespace) -> int:
    with replacing(_workbook(args.output)) as draft:
        shutil.copyfile(sample_path(args.kind), draft)
    terminal.tell(f"Wrote {args.output}")
    return 0


def template(args: Namespace) -> int:
    from exporters.template import write_template
    from importers.schema import TABLES

    write_template(_workbook(args.output), TABLES.values())
    terminal.tell(f"Wrote {args.output}")
    return 0


def _workbook(path: Path) -> Path:
    if path.suffix.lower() != ".xlsx":
        raise ExportError(path, "its name should end in .xlsx")
    return path


def _open(files: Sequence[Path], args: Namespace) -> Day:
    with terminal.progress() as watcher:
        servers = {"car_server": args.car_server, "foot_server": args.foot_server}
        day = open_day(files, args.goal, args.modes, args.map, watcher=watcher, **servers)
    for note in filter(None, (*day.warnings, day.problem.travel.note)):
        terminal.tell(note)
    return day


def _check_targets(targets: Sequence[Path], inputs: Sequence[Path]) -> None:
    for target in targets:
        exporters.check_target(target)
        if target.exists() and any(map(target.samefile, filter(os.path.exists, inputs))):
            raise ExportError(target, "the day is read from it. Choose another name")


def _is_for_another_day(earlier: Plan, problem: DayProblem) -> bool:
    jobs = {step.job for line in earlier.timelines for step in line.steps if step.job}
    return bool(jobs) and jobs.isdisjoint(problem.job_named)


def _check_orders(orders: Orders, start: Plan | None, exact: bool) -> None:
    if start is None and (orders.now is not None or orders.locked):
        raise RidealongError("--now and --lock need the plan so far: add --from PLAN.json.")
    if orders.now is None and (orders.done or orders.running_late):
        raise RidealongError("--done and --late need the time: add --now, such as --now 11:00.")
    if exact and orders != Orders():
        raise RidealongError("--exact plans a whole day afresh, so it cannot go with --now, marks or pins.")


def _load_planner() -> None:
    from engine import warmup

    if not warmup.is_compiled():
        terminal.tell("Compiling the planner for this computer. This happens once, and takes up to a minute.")
    warmup.load()


def _search(problem: DayProblem, budget: Budget, start: Plan | None, orders: Orders, exact: bool) -> Plan:
    from engine.day.solve import solve

    with terminal.progress() as watcher, terminal.stopping_on_ctrl_c(watcher.stop):
        if exact:
            best, note = _prove(problem, budget, watcher, start)
        else:
            best, note = solve(problem, budget, watcher, start=start, orders=orders), ""
    if note:
        terminal.tell(note)
    if watcher.stop.is_set():
        terminal.tell("Stopped early. This is the best plan so far.")
    return best


def _prove(problem: DayProblem, budget: Budget, watcher: Watcher, start: Plan | None) -> tuple[Plan, str]:
    """A day that cannot be proven still gets the search's plan, with the reason."""
    from engine.day.exact import prove
    from engine.day.solve import solve

    def taking(seconds: float) -> Budget:
        return budget if budget.seconds is None else replace(budget, seconds=max(seconds, 0.0))

    seconds, began = budget.seconds or 0.0, time.monotonic()
    found = solve(problem, taking(_SEARCH_BEFORE_PROOF * seconds), watcher, start=start)
    rest = taking(seconds - (time.monotonic() - began))
    try:
        return prove(problem, found, rest, watcher), ""
    except CannotPlan as refusal:
        if rest.seconds:
            found = solve(problem, rest, watcher, start=found)
        unproven = replace(found, totals=replace(found.totals, optimal=False, bound=0.0))
        return unproven, f"{refusal} This is the search's plan, not proven best."


def _write_all(problem: DayProblem, best: Plan, targets: Sequence[Path]) -> None:
    """One target that fails does not cost the others."""
    failures = []
    for target in dict.fromkeys(targets):
        try:
            exporters.write(problem, best, target)
            terminal.tell(f"Wrote {target}{_date_note(best, target)}")
        except ExportError as error:
            failures.append(str(error))
    if failures:
        raise RidealongError("\n".join(failures))


def _date_note(best: Plan, target: Path) -> str:
    if target.suffix.lower() != ".ics":
        return ""
    from exporters.ics import day_of

    return f", for {day_of(best, target.name, datetime.now())}. A date in the file's name picks the day."
