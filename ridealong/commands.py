"""What each command does. Each returns its exit status, and loads a slow library only when it needs it."""

import os
import shutil
from argparse import Namespace
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

import exporters
from engine.model.overrides import Overrides
from engine.model.plan import Plan
from engine.search.budget import Budget
from engine.search.watcher import Watcher
from exporters.atomic import ExportError, replacing
from exporters.report import rules_broken
from importers.plan_file import read_plan
from importers.planners.registry import reader
from resources.samples import sample_path
from ridealong import searching, terminal
from ridealong.api import RidealongError
from ridealong.days import is_saved, named
from ridealong.marks import has_marks, marked
from ridealong.opening import is_before, open_days, open_past
from ridealong.work import Work


def plan(args: Namespace) -> int:
    _check_targets(args.output, args.files)
    earlier = read_plan(args.start) if args.start else None
    opened = open_days(args.files, args, earlier, args.start.name if args.start else "")
    if earlier:
        _check_earlier(earlier, opened.works[0], args.start.name)
    if opened.is_several and has_marks(args):
        raise RidealongError("--now, marks and pins are for one day, so they cannot go with --date all.")
    works = [
        replace(work, start=earlier or work.start, overrides=marked(work, args)) for work in opened.works
    ]
    for work in works:
        _check_overrides(work, args.exact)

    def solve(work: Work, budget: Budget, watcher: Watcher) -> Plan:
        return work.planner.solve(work.problem, budget, watcher, start=work.start, overrides=work.overrides)

    return searching.run(replace(opened, works=works), searching.prove if args.exact else solve, args)


def replay(args: Namespace) -> int:
    _check_targets(args.output, [*args.files, *args.forecast])
    opened = open_days(args.files, args)
    works = [replace(work, start=None) for work in opened.works]
    works[0].planner.require_replay()
    past = [day for file in args.forecast for day in open_past(file, works, args)]

    def play(work: Work, budget: Budget, watcher: Watcher) -> Plan:
        known = [day.problem for day in past if is_before(day, work)]
        return work.planner.replay(work.problem, budget, watcher, known)

    return searching.run(replace(opened, works=works), play, args)


def check(args: Namespace) -> int:
    *files, last = args.files
    if not files and not is_saved(last):
        raise RidealongError("Give the workbook and then the plan: ridealong check FILE... PLAN.json")
    given = read_plan(last) if files else None
    opened = open_days(files or [last], args, given, last.name)
    if not given and not any(work.start for work in opened.works):
        which = "These days were" if opened.is_several else "This day was"
        raise RidealongError(f"{last}: {which} saved before there was a plan.")
    broken = False
    for work in opened.works:
        if checked := given or work.start:
            work.require_kind(checked.kind, last.name)
            broken |= _verdict(work, checked)
        else:
            terminal.show(f"There is no plan for {work.date}.")
    if opened.unusable:
        raise RidealongError(f"Not checked, for the faults above: {named(opened.unusable)}.")
    return int(broken)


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


def _check_overrides(work: Work, exact: bool) -> None:
    overrides = work.overrides
    if work.start is None and (overrides.now is not None or overrides.locked):
        raise RidealongError("--now and --lock need the plan so far: add --from PLAN.json.")
    if overrides.now is None and (overrides.done or overrides.running_late):
        raise RidealongError("--done and --late need the time: add --now, such as --now 11:00.")
    if exact and overrides != Overrides():
        raise RidealongError("--exact plans a whole day afresh, so it cannot go with --now, marks or pins.")


def _verdict(work: Work, checked: Plan) -> bool:
    """Prints the rules that are broken, and says whether there are any."""
    violations = work.planner.check(work.problem, checked)
    subject = f"The plan for {work.date}" if len(work.dates) > 1 else "This plan"
    if violations:
        heading = f"{subject} has {rules_broken(len(violations))}:"
        terminal.show("\n  ".join([heading, *(violation.message for violation in violations)]))
    else:
        terminal.show(f"{subject} keeps every rule.")
    return bool(violations)
