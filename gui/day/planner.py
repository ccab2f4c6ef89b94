"""The day engine as the desk sees it. The engine's modules load numba, so they are imported on first use."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from importlib import import_module
from typing import TYPE_CHECKING

import numpy as np

from engine.control import Watcher
from engine.day.problem import DayProblem
from engine.orders import Orders
from engine.plan import Plan
from engine.travel import Place
from gui.day.headline import headline
from gui.document.planner import Headline, Planner
from gui.document.renaming import renamed
from importers.tables import Tables

if TYPE_CHECKING:
    from engine.day.board import Board


LARGE = 1500  # jobs

_GUIDE = """\
In the morning
1. Drop your workbook on the window.
2. Press Plan. Stop keeps the best plan so far.
3. Drag jobs on the Gantt chart or the map, or select one and choose Job > Move to.
4. Export or print the schedules.

During the day
1. Press During the day, and set the time.
2. Mark what is done, late or cancelled and who is absent, or add a job.
3. Press Replan the rest. To phone lists whose day has changed.

Right-click a job or a worker for all that you can do to it. Undo takes back anything."""


class DayPlanner(Planner[DayProblem]):
    kind = "day"
    job_tables = ("Jobs",)
    worker_tables = ("Workers",)
    on_streets = True
    guide = _GUIDE
    _board: "tuple[DayProblem, Orders, Board] | None" = None

    def load(self) -> None:
        super().load()
        import_module("engine.day.board")

    def board(self, problem: DayProblem, orders: Orders) -> "Board":
        """Only for the window's thread, or one that it waits for."""
        from engine.day.board import Board

        if not self._board or self._board[:2] != (problem, orders):
            self._board = problem, orders, Board(problem, orders)
        return self._board[2]

    def repair(self, problem: DayProblem, plan: Plan, orders: Orders, watcher: Watcher) -> Plan:
        from engine.day.solve import repair

        return repair(problem, plan, orders, watcher)

    def explain(self, problem: DayProblem, plan: Plan, orders: Orders) -> Plan:
        from engine.day.board import Board

        return Board(problem, orders).explain(plan)

    def recheck(self, problem: DayProblem, plan: Plan, orders: Orders) -> Plan:
        return self.board(problem, orders).recheck(plan)

    def is_large(self, tables: Tables) -> bool:
        return "Jobs" in tables and len(tables["Jobs"].rows) >= LARGE

    def same_work(self, before: DayProblem, after: DayProblem) -> bool:
        def facts(day: DayProblem) -> tuple[object, ...]:
            return day.jobs, day.workers, day.vehicles, day.depots, day.settings.costs

        return facts(before) == facts(after) and np.array_equal(
            before.travel.driving.minutes, after.travel.driving.minutes
        )

    def headline(self, problem: DayProblem, plan: Plan | None) -> Headline:
        return headline(problem, plan)

    def renamed(self, plan: Plan, orders: Orders, table: str, old: str, new: str) -> tuple[Plan, Orders]:
        if table == "Vehicles":
            lines = (replace(line, vehicle=new) if line.vehicle == old else line for line in plan.timelines)
            return replace(plan, timelines=tuple(lines)), orders
        if table == "Workers":  # whose home may be a depot of the same name
            return renamed(plan, orders, jobs={}, workers={old: new}, places={})
        return super().renamed(plan, orders, table, old, new)

    def travel_note(self, problem: DayProblem) -> str:
        return problem.travel.note

    def places(self, problem: DayProblem) -> Sequence[Place]:
        return problem.travel.places if problem.travel.geographic else ()

    def addresses(self, problem: DayProblem) -> Iterable[tuple[str, str]]:
        yield from ((job.address, job.name) for job in problem.jobs)
        yield from ((depot.address, depot.name) for depot in problem.depots)


PLANNER = DayPlanner
