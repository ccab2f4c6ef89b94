"""The open workbook: each of its days, the one on screen, and the file that holds them all."""

import datetime
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any, NoReturn

from engine.model.plan import Plan
from engine.model.problem import Problem
from engine.model.words import listed
from exporters.saved import write_saved
from gui.document.document import Build, Document, Wait
from gui.document.presenter import Presenter
from importers.findings import Finding, InputError, Question
from importers.saved import Saved, SavedDay
from importers.tables import Day, Tables

_MOST_NAMED = 5  # days in one sentence


class Days:
    """Only the day on screen holds its problem: a list may have 60 dates, each with its own matrices."""

    def __init__(
        self, saved: Saved, presenter: Presenter[Any], build: Build, path: Path | None = None
    ) -> None:
        self.presenter, self.path, self.sources = presenter, path, saved.sources
        self._title = (path or next(iter(saved.sources), Path("Untitled"))).stem
        self._build = build
        self._wait: Wait | None = None
        self._confirmed: set[Question | None] = set()  # kept out of the history, so that no Undo asks again
        self.all = [Document(day, presenter, build) for day in saved.days]  # earliest first
        self.shown = self.all[saved.shown]
        self.shown.build()
        self._saved_revision: object = self.revision

    @classmethod
    def empty(cls, presenter: Presenter[Any]) -> "Days":
        """Stands in while nothing is open."""

        def refuse(_: Tables) -> NoReturn:
            raise InputError([])

        return cls(Saved((SavedDay(None, {}),)), presenter, refuse)

    @property
    def title(self) -> str:
        return self.path.stem if self.path else self._title

    @property
    def revision(self) -> object:
        """Equal for as long as no day has changed."""
        return [day.state.revision for day in self.all]

    @property
    def modified(self) -> bool:
        return self.revision != self._saved_revision

    @property
    def planned(self) -> list[Document]:
        return [day for day in self.all if day.state.plan]

    @property
    def questions(self) -> list[Finding]:
        """The notes on the day on screen whose questions are open."""
        return [note for note in dict.fromkeys(self._notes(self.shown)) if note.question]

    def on(self, date: datetime.date | None) -> Document | None:
        return next((day for day in self.all if day.date == date), None)

    def beside(self, step: int) -> Document | None:
        number = self.all.index(self.shown) + step
        return self.all[number] if 0 <= number < len(self.all) else None

    def show(self, day: Document) -> None:
        if day is not self.shown:
            day.build()
            self.shown.release()
            self.shown = day

    def start_checking(self, wait: Wait) -> None:
        self._wait = wait
        for day in self.all:
            day.start_checking(wait)

    def rebuild(self) -> None:
        """For when the travel times have changed under the same tables."""
        for day in self.all:
            day.outdate()
        self.shown.build()

    def hand_outs(self, days: Sequence[Document]) -> dict[Document, tuple[Problem, Plan]]:
        """Each day's problem and dated plan, as they are now. Days with faults are left out."""
        found = {}
        for day in days:
            if day is not self.shown:
                day.build()
            if day.problem and day.state.plan and not day.faulty:
                found[day] = day.problem, replace(day.state.plan, date=day.date)
            if day is not self.shown:
                day.release()
        if list(days) != [self.shown]:  # the review of addresses is of the problem that was built last
            self.shown.build()
        return found

    def is_assumed_throughout(self, question: Question) -> bool:
        """Not so once another answer has been undone on only some of the days."""
        return all(any(note.question == question for note in day.state.notes) for day in self.all)

    def confirm(self, question: Question) -> None:
        self._confirmed.add(question)
        if self.path:  # the saved file still asks
            self._saved_revision = None

    def gone_from(self, read: Sequence[Day]) -> list[Document]:
        """The days with work on them that the workbook no longer has."""
        heirs = self._heirs(read)
        return [day for day in self.all if day not in heirs and day.has_work]

    def reload(self, label: str, read: Sequence[Day], sources: Sequence[Path], kept: list[Document]) -> None:
        """Takes the workbook's days as they are now, beside the `kept` ones that it no longer has."""
        heirs = self._heirs(read)
        days = {old or self._new(day): day for old, day in zip(heirs, read, strict=True)}
        shown = self.shown if self.shown in [*days, *kept] else next(iter(days))
        files = {path.name for path in (*self.sources, *sources)}
        if shown is not self.shown:
            shown.build()
        for day in sorted(
            days, key=lambda day: day is not shown
        ):  # only the first builds, and can be stopped
            day.reload(label, days[day], files)
        for day in kept:
            day.take_questions(read[0].notes)
        self.all = sorted([*days, *kept], key=lambda day: day.date or datetime.date.min)
        if shown is not self.shown:
            self.shown.release()
        self.shown, self.sources = shown, tuple(sources)

    def save(self, path: Path) -> None:
        self.write_copy(path)
        self.path, self._saved_revision = path, self.revision

    def write_copy(self, path: Path) -> None:
        days = tuple(replace(day.as_saved(), notes=self._notes(day)) for day in self.all)
        write_saved(path, Saved(days, self.sources, self.all.index(self.shown)))

    def mark_recovered(self, title: str) -> None:
        self._saved_revision, self._title = None, title
        self.shown.mark_by_hand()

    def _notes(self, day: Document) -> tuple[Finding, ...]:
        return tuple(note for note in day.state.notes if note.question not in self._confirmed)

    def _new(self, day: Day) -> Document:
        document = Document(SavedDay(day.date, day.tables, day.notes), self.presenter, self._build)
        if self._wait:
            document.start_checking(self._wait)
        return document

    def _heirs(self, read: Sequence[Day]) -> list[Document | None]:
        """Which open day each becomes. If a list gains or loses its dates, the plan follows its jobs."""
        if bool(read[0].date) == bool(self.shown.date):
            return [self.on(day.date) for day in read]
        jobs = self.presenter.job_names(self.shown.state.tables)
        likest = max(read, key=lambda day: len(jobs & self.presenter.job_names(day.tables)))
        return [self.shown if day is likest else None for day in read]


def day_name(date: datetime.date | None) -> str:
    """`Tue 4 Mar`. Unlike `strftime`, `ctime` is English in every locale, as the words around it are."""
    if not date:
        return "this day"
    weekday, month, *_ = date.ctime().split()
    return f"{weekday} {date.day} {month}"


def day_names(days: Sequence[Document]) -> str:
    names = [day_name(day.date) for day in days]
    if len(names) > _MOST_NAMED:
        names[_MOST_NAMED - 1 :] = [f"{len(names) - _MOST_NAMED + 1} more days"]
    return listed(names)
