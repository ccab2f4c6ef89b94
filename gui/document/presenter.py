"""What the document and the desk ask of a planner. `gui.planners.registry` has each one's."""

import math
from abc import ABC, abstractmethod
from collections.abc import Iterable, Sequence
from typing import Generic, NamedTuple, TypeVar

from engine.model.overrides import Overrides
from engine.model.plan import Plan, Unserved
from engine.model.problem import Problem
from engine.model.travel import Place
from engine.model.words import counted
from engine.planners.contract import Planner
from engine.planners.editor import Editor
from engine.search.budget import Budget
from engine.search.watcher import Watcher
from gui.document.renaming import renamed
from importers.cells.statuses import is_off
from importers.planners.registry import reader
from importers.tables import Row, Tables

P = TypeVar("P", bound=Problem)


class Figure(NamedTuple):
    """One number of the headline, such as `59 km`, `driven`, `−13%`."""

    value: str
    caption: str
    change: str = ""
    good: bool = True  # whether the change is for the better
    tip: str = ""


class Headline(NamedTuple):
    figures: list[Figure]
    notes: list[str]


class Presenter(ABC, Generic[P]):
    """`solve` and `repair` run on another thread."""

    planner: Planner[P]
    job_word = "job"
    job_tables: tuple[str, ...] = ()  # whose rows are selected as jobs
    worker_tables: tuple[str, ...] = ()
    on_streets = False  # whether a street map or a routing server can give its travel times
    large = math.inf  # rows of jobs, from which the window waits for another thread to build and recheck
    guide = ""

    def __init__(self, budget: Budget = Budget()) -> None:
        self.budget = budget
        self.kind, self.reader = self.planner.kind, reader(self.planner.kind)
        self._editor: Editor[P] | None = None

    def editor(self, problem: P, plan: Plan | None, overrides: Overrides) -> Editor[P]:
        """Each shares the caches of the last, so it is for the window's thread or one that it waits for."""
        last = (
            self._editor if self._editor and self._editor.problem is problem else self.planner.editor(problem)
        )
        self._editor = editor = last.on(plan, overrides)
        return editor

    @abstractmethod
    def headline(self, problem: P, plan: Plan | None) -> Headline: ...

    def solve(self, problem: P, plan: Plan | None, overrides: Overrides, watcher: Watcher) -> Plan:
        return self.planner.solve(problem, self.budget, watcher, start=plan, overrides=overrides)

    def repair(self, problem: P, plan: Plan, overrides: Overrides, watcher: Watcher) -> Plan:
        return self.planner.repair(problem, plan, self.budget, watcher, overrides)

    def renamed(
        self, plan: Plan, overrides: Overrides, table: str, old: str, new: str
    ) -> tuple[Plan, Overrides]:
        job = {old: new} if table in self.job_tables else {}
        worker = {old: new} if table in self.worker_tables else {}
        return renamed(plan, overrides, jobs=job, workers=worker, places=job | worker or {old: new})

    def is_off(self, table: str, row: Row) -> bool:
        """Whether its status keeps the row out of the problem."""
        return "Status" in self.reader.schema[table].column_named and is_off(row["Status"])

    def off_status(self, tables: Tables, names: Iterable[str], name: str) -> str:
        """The status that keeps a job or a worker of that name, in these tables, out of the problem."""
        rows = [
            (table, row)
            for table in names
            if table in tables
            for row in tables[table].rows
            if row[self.reader.schema[table].key] == name
        ]
        return rows[0][1]["Status"] if rows and all(self.is_off(*each) for each in rows) else ""

    def job_names(self, tables: Tables) -> set[str]:
        """Without building the problem."""
        main = self.reader.main
        rows = tables[main.name].rows if main.name in tables else ()
        return {row[main.key] for row in rows if not self.is_off(main.name, row)} - {""}

    def needs_attention(self, problem: P, left_out: Unserved) -> bool:
        """Whether an unplanned job belongs on the To do list."""
        return True

    def is_large(self, tables: Tables) -> bool:
        jobs = tables.get(self.planner.jobs)
        return jobs is not None and len(jobs.rows) >= self.large

    def same_work(self, before: P, after: P) -> bool:
        """Whether a plan for the one is a fair yardstick for a plan for the other."""
        return False

    def cost(self, before: Plan, after: Plan) -> str:
        """What an edit has cost or saved, in a few words."""
        km = after.totals.driven_km - before.totals.driven_km
        return f"{abs(km):.1f} km {'more' if km > 0 else 'less'}" if abs(km) >= 0.05 else ""

    def travel_note(self, problem: P) -> str:
        return ""

    def places(self, problem: P) -> Sequence[Place]:
        """For the street map: none unless they are longitudes and latitudes."""
        return ()

    def addresses(self, problem: P) -> Iterable[tuple[str, str]]:
        """Each with the name of its site."""
        return ()


def left_out_for(status: str) -> str:
    return f"Left out of the plan, because its Status is “{status}”. Clear that cell to bring it back."


def amount(value: float) -> str:
    return f"{value:,.0f}" if value >= 100 else f"{value:.1f}"


def count(number: int, noun: str, base: int | None = None) -> Figure:
    """Fewer than the `base` is better."""
    difference = 0 if base is None else number - base
    value, caption = counted(number, noun).split(maxsplit=1)
    return Figure(value, caption, signed(difference), difference < 0)


def change(value: float, base: float | None) -> tuple[str, bool]:
    """A figure's `change` and `good`, where less is better."""
    percent = round(100 * (value / base - 1)) if base else 0
    return signed(percent) + "%" * bool(percent), percent < 0


def signed(number: int) -> str:
    return f"{number:+}".replace("-", "−") if number else ""
