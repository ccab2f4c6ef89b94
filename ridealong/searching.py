"""Runs a search for each day that was opened, and prints and writes the plans."""

import threading
import time
from argparse import Namespace
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from datetime import datetime
from pathlib import Path

import exporters
from engine.model.plan import Plan
from engine.model.problem import CannotPlan
from engine.search.budget import Budget
from engine.search.watcher import Stopped, Watcher
from exporters.atomic import ExportError
from exporters.report import AnyReport
from ridealong import terminal
from ridealong.api import RidealongError
from ridealong.arguments import ALL
from ridealong.days import named
from ridealong.opening import Opened
from ridealong.report import days_summary, summary
from ridealong.work import Work

_SEARCH_BEFORE_PROOF = 0.2  # the share of --seconds that the search gets with --exact

Search = Callable[[Work, Budget, Watcher], Plan]


def run(opened: Opened, search: Search, args: Namespace) -> int:
    """Each day gets the whole budget. A day or a target that fails does not cost the others."""
    _prepare(opened.works, args)
    budget, stop = Budget(args.seconds, args.iterations, args.seed, args.threads), threading.Event()
    reports: list[AnyReport] = []
    unusable, waiting = list(opened.unusable), list(opened.works)
    with terminal.stopping(stop):
        while waiting and not stop.is_set():
            try:
                reports.append(_search_day(waiting[0], search, budget, stop, reports))
            except Stopped:
                break
            except CannotPlan as refusal:
                if not opened.is_several:
                    raise
                terminal.tell(f"{waiting[0].date}: {refusal}")
                unusable.append(waiting[0].date)
            del waiting[0]
        if waiting and not reports:
            raise Stopped
        with terminal.stopping(threading.Event()):  # the files are finished, even after an earlier Ctrl+C
            if stop.is_set():
                left = f" Not planned: {named(work.date for work in waiting)}." if waiting else ""
                terminal.tell(f"Stopped early. This is the best plan so far.{left}")
            if len(reports) > 1:
                terminal.show(f"\n{days_summary(reports)}")
            failures = list(_write(reports, args.output, args.date == ALL)) if reports else []
    if unusable:
        failures.append(f"Not planned, for the faults above: {named(sorted(unusable, key=str))}.")
    if failures:
        raise RidealongError("\n".join(failures))
    return 0


def prove(work: Work, budget: Budget, watcher: Watcher) -> Plan:
    """What cannot be proven still gets the search's plan, with the reason."""

    def taking(seconds: float) -> Budget:
        return budget if budget.seconds is None else replace(budget, seconds=max(seconds, 0.0))

    planner, seconds, began = work.planner, budget.seconds or 0.0, time.monotonic()
    found = planner.solve(work.problem, taking(_SEARCH_BEFORE_PROOF * seconds), watcher, start=work.start)
    rest = taking(seconds - (time.monotonic() - began))
    try:
        return planner.prove(work.problem, found, rest, watcher)
    except CannotPlan as refusal:
        terminal.tell(f"{refusal} This is the search's plan, not proven best.")
        if rest.seconds:
            found = planner.solve(work.problem, rest, watcher, start=found)
        totals = found.totals
        return replace(found, totals=replace(totals, optimal=bool(totals.optimal), bound=totals.bound or 0.0))


def _prepare(works: Sequence[Work], args: Namespace) -> None:
    for target in args.output:
        for date in [work.date for work in works] if args.date == ALL else [None]:
            exporters.check_target(exporters.path_for(target, date), works[0].kind)
    if not works[0].planner.is_compiled:
        terminal.tell("Compiling the planner for this computer. This happens once, and takes up to a minute.")
    works[0].planner.load()


def _search_day(
    work: Work, search: Search, budget: Budget, stop: threading.Event, earlier: Sequence[AnyReport]
) -> AnyReport:
    with terminal.progress(f"{work.date}  " if len(work.dates) > 1 else "") as watcher:
        best = work.dated(search(work, budget, replace(watcher, stop=stop)))
    report = exporters.report_of(work.problem, best)
    if report.note and all(report.note != each.note for each in earlier):
        terminal.tell(report.note)
    terminal.show("\n" * bool(earlier) + summary(report, work.start))
    return report


def _write(reports: Sequence[AnyReport], targets: Sequence[Path], every_day: bool) -> Iterator[str]:
    """Yields why a target was not written."""
    days = [(report.problem, report.plan) for report in reports]
    for target in dict.fromkeys(targets):
        try:
            if every_day:
                files = exporters.write_days(days, target)
            else:
                files = [target]
                exporters.write(*days[0], target)
        except ExportError as error:
            yield str(error)
        else:
            for file in files:
                terminal.tell(f"Wrote {file}{_date_note(reports[0], file)}")


def _date_note(report: AnyReport, target: Path) -> str:
    if target.suffix.lower() != ".ics" or report.plan.date:
        return ""
    from exporters.formats.ics import day_of

    day = day_of(report, target.name, datetime.now())
    return f", {'from' if report.many_days else 'for'} {day}. --date picks another day."
