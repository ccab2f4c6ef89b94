"""Opens the days that a command's arguments ask for, and tells what was assumed in reading them."""

import datetime
from argparse import Namespace
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

from engine.model.plan import Plan
from importers.columns.answers import gathered
from importers.findings import Finding, InputError
from importers.planners.registry import kind_of
from importers.saved import SavedDay
from importers.streets.source import TravelSource
from ridealong import terminal
from ridealong.api import RidealongError
from ridealong.arguments import ALL
from ridealong.days import dates_of, named, pick, read_list
from ridealong.work import Work, build_work, require_date

_Date = datetime.date | None


@dataclass(frozen=True)
class Opened:
    works: Sequence[Work]  # at least one
    unusable: Sequence[_Date] = ()  # the other days of `--date all`, whose faults have been told

    @property
    def is_several(self) -> bool:
        return len(self.works) + len(self.unusable) > 1


def open_days(
    files: Sequence[Path], args: Namespace, plan: Plan | None = None, plan_file: str = ""
) -> Opened:
    """A plan that is given picks its own day."""
    wanted = args.date if isinstance(args.date, datetime.date) else plan.date if plan else None
    days = read_list(files, gathered(args.column), week_of=wanted)
    chosen = _chosen(days, args.date, plan, plan_file)
    works, faults = [], {}
    for day in chosen:
        try:
            works.append(_build(day, args, dates_of(days)))
        except InputError as error:
            if len(chosen) == 1:
                raise
            faults[day.date] = error.findings
    _tell_once({work.date: work.findings for work in works} | faults)
    if args.strict:
        _require_no_questions(works)
    if not works:
        raise RidealongError("None of the days can be used.")
    if len(days) > 1 and not args.date and not (plan and plan.date):
        others = named(dates_of(days[1:]))
        terminal.tell(f"This is {days[0].date}. The list also has {others}: add --date DATE, or --date all.")
    return Opened(works, list(faults))


def open_past(file: Path, played: Sequence[Work], args: Namespace) -> list[Work]:
    """The days of a `--forecast` file that come before any of those being played."""
    try:
        days = read_list([file], gathered(args.column))
    except InputError:  # it may be in another layout than the one that the answers are for
        days = read_list([file], {})
    played[0].require_kind(kind_of(days[0].tables), file.name)
    past = [_build(day, args) for day in days if any(is_before(day, today) for today in played)]
    if not past:
        what = f"It has no day before {played[-1].date}"
        what = what if days[0].date and played[-1].date else "This is the day being played"
        raise RidealongError(f"{file.name}: {what}. A forecast learns from earlier days.")
    for question in dict.fromkeys(line for work in past for line in work.questions):
        terminal.tell(question)
    if args.strict:
        _require_no_questions(past)
    return past


def is_before(day: SavedDay | Work, today: Work) -> bool:
    """Without both dates, any day with other requests is taken to be."""
    if day.date and today.date:
        return day.date < today.date
    jobs = today.planner.jobs
    ours, theirs = ([row.cells for row in it.tables[jobs].rows] for it in (today, day))
    return ours != theirs


def _chosen(
    days: Sequence[SavedDay], date: datetime.date | str | None, plan: Plan | None, plan_file: str
) -> Sequence[SavedDay]:
    if isinstance(date, datetime.date):
        if plan:
            require_date(plan, date, plan_file)
        return [pick(days, date)]
    if date == ALL and len(days) > 1:
        if plan:
            raise RidealongError(f"{plan_file}: A plan file is for one day, so it cannot go with --date all.")
        return days
    return [pick(days, plan.date if plan else None, plan_file)]


def _build(day: SavedDay, args: Namespace, dates: tuple[datetime.date, ...] = ()) -> Work:
    with terminal.progress() as watcher:
        source = TravelSource(args.map, args.car_server, args.foot_server, watcher)
        return build_work(day, dates, {"Goal": args.goal, "Modes": args.modes}, source)


def _require_no_questions(works: Iterable[Work]) -> None:
    if any(work.questions for work in works):
        raise RidealongError("Stopped by --strict, rather than guess. Each question above says what to add.")


def _tell_once(findings: Mapping[_Date, Iterable[Finding]]) -> None:
    """What holds for only some of the days starts with their dates. A question keeps its `Check:`."""
    dates: dict[str, dict[_Date, None]] = defaultdict(dict)
    questions = set()
    for date, its in findings.items():
        for finding in its:
            dates[str(finding)][date] = None
            if finding.question:
                questions.add(str(finding))
    for line, its_dates in dates.items():
        is_general = line in questions or len(its_dates) == len(findings)
        terminal.tell(line if is_general else f"{named(its_dates)}: {line}")
