"""The goal as figures that are compared in order: jobs left out, then the crew's size, then km or cost."""

from collections import Counter
from collections.abc import Iterable
from typing import NamedTuple

from engine.model.plan import Plan
from engine.planners.day.exact.crews import Crew, count_cars
from engine.planners.day.problem import Costs, DayProblem, Goal, Job
from engine.planners.day.totals import amounts

Lost = tuple[int, ...]  # the number of jobs left out at each priority, the highest first


class Score(NamedTuple):
    lost: Lost
    size: tuple[int, ...]
    price: float


class Scorer:
    def __init__(self, problem: DayProblem) -> None:
        self.goal, costs = problem.settings.goal, problem.settings.costs
        self.prices = costs if costs and self.goal is Goal.COST else Costs(km=1)
        self.problem = problem
        self.priorities = sorted(problem.level_of, reverse=True) or [0.0]
        self.lost_anyway = self._count(job for job in problem.jobs if _is_hopeless(problem, job))

    def of_plan(self, plan: Plan) -> Score:
        used = amounts(plan.timelines)._replace(km=plan.totals.driven_km)
        price = sum(price * amount for price, amount in zip(self.prices, used, strict=True))
        lost = self._count(self.problem.job_named[left.job] for left in plan.unserved)
        return Score(lost, self._size(int(used.worker), int(used.vehicle)), price)

    def at_best(self, crew: Crew) -> Score:
        """What no plan of this crew can beat."""
        fixed = self.prices.worker * len(crew) + self.prices.vehicle * count_cars(crew)
        return Score(self.lost_anyway, self._size(len(crew), count_cars(crew)), fixed)

    def _count(self, jobs: Iterable[Job]) -> Lost:
        counts = Counter(job.priority for job in jobs)
        return tuple(counts[priority] for priority in self.priorities)

    def _size(self, workers: int, cars: int) -> tuple[int, ...]:
        return {Goal.COST: (), Goal.DISTANCE: (workers,)}.get(self.goal, (workers, cars))


def _is_hopeless(problem: DayProblem, job: Job) -> bool:
    """Plainly so. Knowing it saves trying ever larger crews for the job's sake."""
    able = [
        worker
        for worker in problem.workers
        if job.skills <= worker.skills
        and any(
            opens <= worker.shift.closes and worker.shift.opens <= closes
            for opens, closes in job.windows or [worker.shift]
        )
    ]
    is_too_heavy = all(job.load > vehicle.capacity for vehicle in problem.vehicles)
    return bool(job.place_fault) or is_too_heavy or len(able) < job.workers_needed
