"""What each command does. Each returns its exit status, and loads a slow library only when it needs it."""

import os
import shutil
import time
from argparse import Namespace
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from datetime import datetime
from pathlib import Path

import exporters
from engine import warmup
from engine.control import Budget, CannotPlan, Watcher
from engine.orders import Orders
from engine.plan import Plan
from engine.planners import Problem
from exporters.atomic import ExportError, replacing
from exporters.report import AnyReport, rules_broken
from importers.plan_file import read_plan
from importers.readers import reader
from resources.samples import sample_path
from ridealong import terminal
from ridealong.api import RidealongError
from ridealong.marks import marked
from ridealong.report import summary
from ridealong.work import Work, is_saved, open_work

_SEARCH_BEFORE_PROOF = 0.2  # the share of --seconds that the search gets with --exact


def plan(args: Namespace) -> int:
    _check_targets(args.output, args.files)
    earlier = read_plan(args.start) if args.start else None
    work = _open(args.files, args)
    if earlier:
        _check_earlier(earlier, work, args.start.name)
    start, orders = earlier or work.saved_plan, marked(work, args)
    _check_orders(orders, start, args.exact)
    with _searching(work, args) as (budget, watcher):
        if args.exact:
            best = _prove(work, budget, watcher, start)
        else:
            best = work.planner.solve(work.problem, budget, watcher, start=start, orders=orders)
    return _hand_over(work, best, start, args.output)


def replay(args: Namespace) -> int:
    _check_targets(args.output, [*args.files, *args.forecast])
    work = _open(args.files, args)
    work.planner.require_replay()
    past = [_past_day(file, work, args) for file in args.forecast]
    with _searching(work, args) as (budget, watcher):
        played = work.planner.replay(work.problem, budget, watcher, past)
    return _hand_over(work, played, None, args.output)


def check(args: Namespace) -> int:
    *files, last = args.files
    if not files and not is_saved(last):
        raise RidealongError("Give the workbook and then the plan: ridealong check FILE... PLAN.json")
    given = read_plan(last) if files else None
    work = _open(files or [last], args)
    if (checked := given or work.saved_plan) is None:
        raise RidealongError(f"{last}: This day was saved before it had a plan.")
    work.require_kind(checked.kind, last.name)
    if violations := work.planner.check(work.problem, checked):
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

    write_template(_workbook(args.output), reader(args.kind).schema.values())
    terminal.tell(f"Wrote {args.output}")
    return 0


def _workbook(path: Path) -> Path:
    if path.suffix.lower() != ".xlsx":
        raise ExportError(path, "its name should end in .xlsx")
    return path


def _open(files: Sequence[Path], args: Namespace, quietly: bool = False) -> Work:
    from importers.streets.source import TravelSource

    with terminal.progress() as watcher:
        source = TravelSource(args.map, args.car_server, args.foot_server, watcher)
        work = open_work(files, {"Goal": args.goal, "Modes": args.modes}, source)
    if not quietly:
        for note in work.warnings:
            terminal.tell(note)
    return work


def _past_day(file: Path, today: Work, args: Namespace) -> Problem:
    day = _open([file], args, quietly=True)
    today.require_kind(day.kind, file.name)
    ours, theirs = ([row.cells for row in it.tables[today.planner.jobs].rows] for it in (today, day))
    if ours == theirs:
        raise RidealongError(
            f"{file.name}: This is the day being played. A forecast learns from earlier days."
        )
    return day.problem


def _check_targets(targets: Sequence[Path], inputs: Sequence[Path]) -> None:
    for target in targets:
        exporters.check_target(target)
        if target.exists() and any(map(target.samefile, filter(os.path.exists, inputs))):
            raise ExportError(target, "the day is read from it. Choose another name")


def _check_earlier(earlier: Plan, work: Work, file: str) -> None:
    work.require_kind(earlier.kind, file)
    jobs = {step.job for line in earlier.timelines for step in line.steps if step.job}
    if jobs and jobs.isdisjoint(work.names(work.planner.jobs)):
        raise RidealongError(f"{file}: This plan is for another day: it has none of these jobs.")


def _check_orders(orders: Orders, start: Plan | None, exact: bool) -> None:
    if start is None and (orders.now is not None or orders.locked):
        raise RidealongError("--now and --lock need the plan so far: add --from PLAN.json.")
    if orders.now is None and (orders.done or orders.running_late):
        raise RidealongError("--done and --late need the time: add --now, such as --now 11:00.")
    if exact and orders != Orders():
        raise RidealongError("--exact plans a whole day afresh, so it cannot go with --now, marks or pins.")


@contextmanager
def _searching(work: Work, args: Namespace) -> Iterator[tuple[Budget, Watcher]]:
    for target in args.output:
        exporters.check_target(target, work.kind)
    if not warmup.is_compiled(work.kind):
        terminal.tell("Compiling the planner for this computer. This happens once, and takes up to a minute.")
    work.planner.load()
    with terminal.progress() as watcher, terminal.stopping_on_ctrl_c(watcher.stop):
        yield Budget(args.seconds, args.iterations, args.seed, args.threads), watcher
    if watcher.stop.is_set():
        terminal.tell("Stopped early. This is the best plan so far.")


def _prove(work: Work, budget: Budget, watcher: Watcher, start: Plan | None) -> Plan:
    """What cannot be proven still gets the search's plan, with the reason."""

    def taking(seconds: float) -> Budget:
        return budget if budget.seconds is None else replace(budget, seconds=max(seconds, 0.0))

    planner, seconds, began = work.planner, budget.seconds or 0.0, time.monotonic()
    found = planner.solve(work.problem, taking(_SEARCH_BEFORE_PROOF * seconds), watcher, start=start)
    rest = taking(seconds - (time.monotonic() - began))
    try:
        return planner.prove(work.problem, found, rest, watcher)
    except CannotPlan as refusal:
        terminal.tell(f"{refusal} This is the search's plan, not proven best.")
        if rest.seconds:
            found = planner.solve(work.problem, rest, watcher, start=found)
        totals = found.totals
        return replace(found, totals=replace(totals, optimal=bool(totals.optimal), bound=totals.bound or 0.0))


def _hand_over(work: Work, best: Plan, before: Plan | None, targets: Sequence[Path]) -> int:
    """One target that fails does not cost the others."""
    report = exporters.report_of(work.problem, best)
    if report.note:
        terminal.tell(report.note)
    terminal.show(summary(report, before))
    failures = []
    for target in dict.fromkeys(targets):
        try:
            exporters.write(work.problem, best, target)
            terminal.tell(f"Wrote {target}{_date_note(report, target)}")
        except ExportError as error:
            failures.append(str(error))
    if failures:
        raise RidealongError("\n".join(failures))
    return 0


def _date_note(report: AnyReport, target: Path) -> str:
    if target.suffix.lower() != ".ics":
        return ""
    from exporters.ics import day_of

    day = day_of(report, target.name, datetime.now())
    return f", {'from' if report.many_days else 'for'} {day}. A date in the file's name picks the day."
