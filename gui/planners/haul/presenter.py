"""The long-haul engine as the desk sees it."""

from engine.model.overrides import Overrides
from engine.model.plan import Do, Plan, Role
from engine.model.travel import Place
from engine.model.words import counted
from engine.planners.haul.planner import HaulPlanner
from engine.planners.haul.problem import HaulProblem
from engine.planners.haul.tasks import Task, every_task, routes_of
from engine.planners.haul.words import cost_words, money
from gui.document.presenter import Figure, Headline, Presenter, count
from gui.document.renaming import renamed

_GUIDE = """\
1. Drop the workbook on the window, and press Plan.
2. The chart has a row for each truck, and then one for each driver. Ctrl and the wheel zoom in on a day.
3. Drag a bar sideways to another time, or onto another driver. A hint says at once which rule it would break.
4. Pin what has to stay. Plan and Repair then work around it.
5. Export gives a roster for each driver and a sheet for each truck."""


class HaulPresenter(Presenter[HaulProblem]):
    planner = HaulPlanner()
    job_word = "load"
    job_tables = ("Loads",)
    worker_tables = ("Drivers", "Trucks")
    large = 800
    guide = _GUIDE

    _named: tuple[HaulProblem, Plan, dict[str, Task]] | None = None

    def tasks(self, problem: HaulProblem, plan: Plan | None) -> dict[str, Task]:
        """By name. Unlike the editor, this needs no kernels."""
        if plan is None:
            return {}
        if not self._named or self._named[0] is not problem or self._named[1] is not plan:
            self._named = problem, plan, {task.name: task for task in every_task(routes_of(problem, plan))}
        return self._named[2]

    def renamed(
        self, plan: Plan, overrides: Overrides, table: str, old: str, new: str
    ) -> tuple[Plan, Overrides]:
        """A task is named after its load and its places, so its pins follow those."""
        job = {old: new} if table == "Loads" else {}
        place = {old: new} if table == "Places" else {}
        worker = {old: new} if table in self.worker_tables else {}

        def new_name(task: Task) -> str:
            origin, destination = (place.get(end, end) for end in (task.origin, task.destination))
            return task._replace(
                load=job.get(task.load, task.load), origin=origin, destination=destination
            ).name

        names = {name: new_name(task) for name, task in self._named[2].items()} if self._named else {}
        return renamed(plan, overrides, jobs=names | job, workers=worker, places=place)

    def headline(self, problem: HaulProblem, plan: Plan | None) -> Headline:
        days = count(problem.settings.days, "day")
        if plan is None:
            sizes = (
                (len(problem.loads), "load"),
                (len(problem.trucks), "truck"),
                (len(problem.drivers), "driver"),
            )
            return Headline([*(count(*size) for size in sizes), days], ["Not planned yet. Press Plan."])
        totals, loads = plan.totals, len(problem.loads)
        steps = [step for line in plan.timelines for step in line.steps]
        hauled = [step for line in plan.timelines if line.role is Role.TRUCK for step in line.steps]
        empty_km = sum(step.km for step in hauled if not step.job)
        late = sum(_is_late(problem, step.job, step.start) for step in hauled if step.do is Do.DELIVER)
        shuttles = sum(step.do is Do.SHUTTLE for step in steps)
        figures = [
            Figure(f"{loads - len(plan.unserved)} of {loads}", "loads"),
            Figure(f"{totals.vehicles} of {len(problem.trucks)}", "trucks"),
            Figure(f"{totals.workers} of {len(problem.drivers)}", "drivers"),
            Figure(f"{totals.driven_km:,.0f} km", "driven", tip=f"{empty_km:,.0f} km of them empty"),
            Figure(money(totals.late_cost), "late cost", tip=f"{counted(late, 'load')} late"),
            Figure(money(totals.shuttle_cost), "shuttle cost", tip=counted(shuttles, "shuttle")),
        ]
        return Headline(figures, [f"The plan covers {days.value} {days.caption}."])

    def cost(self, before: Plan, after: Plan) -> str:
        shuttles = after.totals.shuttle_cost - before.totals.shuttle_cost
        costs = cost_words(shuttles, after.totals.late_cost - before.totals.late_cost)
        words = ", ".join(filter(None, (super().cost(before, after), costs)))
        return words[:1].upper() + words[1:]

    def places(self, problem: HaulProblem) -> list[Place]:
        return [place for place in problem.places.values() if place and problem.geographic]


def _is_late(problem: HaulProblem, load: str, start: float) -> bool:
    return load in problem.load_named and problem.load_named[load].delivery.days_late(start) > 0
