"""The day engine as the desk sees it."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

import numpy as np

from engine.model.overrides import Overrides
from engine.model.plan import Plan
from engine.model.travel import Place
from engine.planners.day.planner import DayPlanner
from engine.planners.day.problem import DayProblem
from gui.document.presenter import Headline, Presenter
from gui.document.renaming import renamed
from gui.planners.day.headline import headline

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


class DayPresenter(Presenter[DayProblem]):
    planner = DayPlanner()
    job_tables = ("Jobs",)
    worker_tables = ("Workers",)
    on_streets = True
    large = 1500
    guide = _GUIDE

    def same_work(self, before: DayProblem, after: DayProblem) -> bool:
        def facts(day: DayProblem) -> tuple[object, ...]:
            return day.jobs, day.workers, day.vehicles, day.depots, day.settings.costs

        return facts(before) == facts(after) and np.array_equal(
            before.travel.driving.minutes, after.travel.driving.minutes
        )

    def headline(self, problem: DayProblem, plan: Plan | None) -> Headline:
        return headline(problem, plan)

    def renamed(
        self, plan: Plan, overrides: Overrides, table: str, old: str, new: str
    ) -> tuple[Plan, Overrides]:
        if table == "Vehicles":
            lines = (replace(line, vehicle=new) if line.vehicle == old else line for line in plan.timelines)
            return replace(plan, timelines=tuple(lines)), overrides
        if table == "Workers":  # whose home may be a depot of the same name
            return renamed(plan, overrides, jobs={}, workers={old: new}, places={})
        return super().renamed(plan, overrides, table, old, new)

    def travel_note(self, problem: DayProblem) -> str:
        return problem.travel.note

    def places(self, problem: DayProblem) -> Sequence[Place]:
        return problem.travel.places if problem.travel.geographic else ()

    def addresses(self, problem: DayProblem) -> Iterable[tuple[str, str]]:
        yield from ((job.address, job.name) for job in problem.jobs)
        yield from ((depot.address, depot.name) for depot in problem.depots)
