"""Turns `--now`, `--done`, `--late` and the other marks into overrides for the planner."""

import difflib
from argparse import Namespace
from collections.abc import Collection, Iterable, Iterator
from dataclasses import replace

from engine.model.overrides import Overrides
from engine.model.problem import Window
from engine.model.words import DAY
from importers.cells import times
from importers.cells.text import Unreadable
from importers.hours import span
from importers.planners.registry import reader
from importers.records import Records
from ridealong.api import RidealongError
from ridealong.work import Work


def has_marks(args: Namespace) -> bool:
    return args.now is not None or any(
        (args.done, args.late, args.cancelled, args.absent, args.pin, args.lock)
    )


def marked(work: Work, args: Namespace) -> Overrides:
    """The overrides that a saved day brings along, and the marks on top."""
    overrides, jobs, workers = work.overrides, work.names(work.planner.jobs), work.names(work.planner.workers)
    pins = list(_pairs("--pin", args.pin, jobs, "J4=W2 or J4=10:30"))
    late = {job: _minutes(text) for job, text in _pairs("--late", args.late, jobs, "J4=20")}
    return replace(
        overrides,
        now=overrides.now if args.now is None else _time("--now", args.now, work),
        done=overrides.done | _names("--done", args.done, jobs, "job"),
        running_late={**overrides.running_late, **late},
        cancelled=overrides.cancelled | _names("--cancelled", args.cancelled, jobs, "job"),
        absent=overrides.absent | _names("--absent", args.absent, workers, "worker"),
        locked=overrides.locked | _names("--lock", args.lock, workers, "worker"),
        pinned_workers={**overrides.pinned_workers, **{job: who for job, who in pins if who in workers}},
        pinned_times={
            **overrides.pinned_times,
            **{job: _time("--pin", text, work, "a worker, or ") for job, text in pins if text not in workers},
        },
    )


def _names(flag: str, values: Iterable[str], known: Collection[str], noun: str) -> set[str]:
    # A name may have a comma in it, as in "Smith, Ann".
    names = [name.strip() for value in values for name in ([value] if value in known else value.split(","))]
    return {_known(flag, name, known, noun) for name in names}


def _pairs(
    flag: str, values: Iterable[str], jobs: Collection[str], example: str
) -> Iterator[tuple[str, str]]:
    for value in values:
        for pair in [value] if value.rpartition("=")[0] in jobs else value.split(","):
            job, equals, text = pair.rpartition("=")
            if not equals:
                raise RidealongError(f"{flag}: “{pair}” should be like {example}.")
            yield _known(flag, job.strip(), jobs, "job"), text.strip()


def _known(flag: str, name: str, known: Collection[str], noun: str) -> str:
    if name not in known:
        near = difflib.get_close_matches(name, known, n=1)
        hint = f" Did you mean “{near[0]}”?" if near else ""
        raise RidealongError(f"{flag}: There is no {noun} called “{name}”.{hint}")
    return name


def _time(flag: str, text: str, work: Work, alternative: str = "") -> float:
    """On a day whose shifts run over midnight, 02:00 means the small hours after it."""
    try:
        time = times.time(text)
    except Unreadable:
        raise RidealongError(f"{flag}: “{text}” should be {alternative}a time such as 11:00.") from None
    shifts = _shifts(work)
    before_all = all(time < shift.opens for shift in shifts)
    return (
        time + DAY if before_all and any(time + DAY <= shift.closes < 2 * DAY for shift in shifts) else time
    )


def _shifts(work: Work) -> list[Window]:
    schema = reader(work.kind).schema[work.planner.workers]
    ends = [
        (row.get("Shift start"), row.get("Shift end")) for _, row in Records.read(schema, work.tables, [])
    ]
    return [Window(*span(*pair)) for pair in ends]


def _minutes(text: str) -> float:
    try:
        minutes = times.duration(text)
    except Unreadable:
        minutes = -1
    if not 0 <= minutes <= DAY:
        raise RidealongError(f"--late: “{text}” should be minutes, such as 20, and at most a day.")
    return minutes
