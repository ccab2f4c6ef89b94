"""Asks each crew's program for a plan that beats the best so far, until none has one or time is up."""

import time
from collections import Counter
from collections.abc import Hashable
from contextlib import suppress
from dataclasses import replace

from engine.mip.deadline import Deadline, proof_seconds
from engine.mip.program import GAP, Result
from engine.mip.scheduling import Sum
from engine.model.plan import Do, Plan, Timeline, Unserved
from engine.model.problem import CannotPlan
from engine.model.words import counted
from engine.planners.day.check import check, measure
from engine.planners.day.exact.crews import Crew, count_cars, list_crews
from engine.planners.day.exact.cuts import tighten
from engine.planners.day.exact.goal import Lost, Scorer
from engine.planners.day.exact.ground import Ground
from engine.planners.day.exact.model import Model
from engine.planners.day.exact.scope import refuse_if_unfit
from engine.planners.day.exact.workloads import Workloads
from engine.planners.day.problem import Costs, DayProblem, Goal, Mode
from engine.search.budget import Budget
from engine.search.watcher import Stopped, Watcher

CALLS = 2  # how often a car may call at one place, unless the plan to beat calls more often


def prove(problem: DayProblem, plan: Plan, budget: Budget, watcher: Watcher | None = None) -> Plan:
    """Returns `plan` or a better one, with `totals.optimal` and `totals.bound`. `plan` may be empty."""
    refuse_if_unfit(problem)
    return Proof(problem, plan, watcher or Watcher(), proof_seconds(budget)).run()


class Proof:
    def __init__(self, problem: DayProblem, start: Plan, watcher: Watcher, seconds: float) -> None:
        self.problem, self.start, self.watcher = problem, start, watcher
        self.deadline = Deadline(seconds, watcher)
        self.ground, self.scorer = Ground(problem), Scorer(problem)
        self._adopt(replace(self._plan_of(start.timelines), slack=start.slack))
        if broken := check(problem, self.best):
            raise CannotPlan(f"Only a plan that keeps the rules can be proved. {broken[0].message}")
        steps = ((line.who, step) for line in start.timelines for step in line.steps)
        visits = Counter((who, step.destination) for who, step in steps if step.do is Do.DRIVE)
        self.calls = max([CALLS, *visits.values()])
        self.ceiling: tuple[Lost, float] | None = None  # km that no plan may pass unless it loses less
        self.workloads: dict[Hashable, Workloads | None] = {}
        self.bounds: dict[Crew, float] = {}  # on the price, for each crew that may still have a better plan

    def run(self) -> Plan:
        if self.problem.settings.goal is Goal.BALANCED:
            self._set_ceiling()
        for crew in list_crews(self.problem, self._may_pay):
            self.bounds[crew] = self.scorer.at_best(crew).price
        # First an even share of the time for each, so that all have a bound; then the rest for the hard ones.
        for even in True, False:
            crews = list(self.bounds)
            for number, crew in enumerate(crews):
                size = f"{counted(len(crew), 'worker')} and {counted(count_cars(crew), 'car')}"
                self.deadline.activity = f"Trying every plan for {size}"
                if not self._may_pay(crew):
                    del self.bounds[crew]
                elif self.deadline.go_on():
                    seconds = self.deadline.left() / (len(crews) - number if even else 1)
                    with suppress(Stopped):
                        self._try(crew, time.monotonic() + seconds)
        rivals = [bound for crew, bound in self.bounds.items() if self._may_pay(crew)]
        totals = replace(self.best.totals, optimal=not rivals, bound=min([self.score.price, *rivals]))
        return replace(self.best, totals=totals)

    def _set_ceiling(self) -> None:
        known = self.start.driving_only
        if known and (self.problem.levels == 1 or not known.unserved):  # totals do not say which jobs it lost
            if known.unserved <= len(self.best.unserved):
                self.ceiling = self.score.lost, max(known.driven_km, self.score.price)
            return
        settings = replace(self.problem.settings, goal=Goal.CARS, modes=frozenset({Mode.DRIVE}))
        half, quiet = self.deadline.left() / 2, replace(self.watcher, on_plan=None)
        driving = Proof(replace(self.problem, settings=settings), Plan(), quiet, half).run()
        self.start = replace(self.start, driving_only=replace(driving.totals, optimal=None, bound=None))
        lost, _, km = self.scorer.of_plan(driving)
        self.ceiling = lost, km
        beaten = (lost, km + GAP) < (self.score.lost, self.score.price)
        if beaten:
            self._adopt(self._plan_of(driving.timelines))
        else:
            self._adopt(replace(self.best, driving_only=self.start.driving_only))

    def _may_pay(self, crew: Crew) -> bool:
        return self.scorer.at_best(crew) < self.score._replace(price=self.score.price - GAP)

    def _try(self, crew: Crew, until: float) -> None:
        """One priority at a time, from the top: weights for them all would drown the price in tolerances."""
        lowest = len(self.scorer.priorities) - 1
        for rank in range(lowest):
            may_lose_less = self.score.lost[rank] > self.scorer.lost_anyway[rank]
            if may_lose_less and not self._serve_more(crew, rank, until):
                return
        model = self._model(crew, lowest)
        objective, penalty, cutoff = self._objective(model)
        if result := self._solve(model, objective, cutoff, until):
            self.bounds[crew] = max(self.bounds[crew], result.bound - penalty * self.score.lost[-1])
            if result.finished:
                del self.bounds[crew]

    def _serve_more(self, crew: Crew, rank: int, until: float) -> bool:
        """True once it is proved that the crew cannot lose less than the best plan at this priority."""
        model, weight = self._model(crew, rank), len(self.problem.jobs)
        lost, *lower = map(model.lost, self.scorer.priorities[rank:])
        objective = weight * lost + model.program.total(lower)  # the lower count too, in case time runs out
        result = self._solve(model, objective, weight * self.score.lost[rank] - 0.5, until)
        return result is not None and result.finished

    def _model(self, crew: Crew, rank: int) -> Model:
        """Of the plans that lose no more than the best at each priority above this one."""
        model = Model(self.ground, crew, self.calls, self.deadline.go_on)
        tighten(model, self.scorer.prices, self.workloads)
        for priority, most in zip(self.scorer.priorities[:rank], self.score.lost, strict=False):
            model.program.require(model.lost(priority) <= most)
        return model

    def _solve(self, model: Model, objective: Sum, cutoff: float, until: float) -> Result | None:
        """Adopts the plan that it finds. None if the solver's tolerances let an illegal one through."""
        result = model.program.minimise(objective, until - time.monotonic(), below=cutoff)
        if result.values:
            model.program.tidy(objective, model.away + model.airborne)
            plan = self._plan_of(model.timelines())
            if check(self.problem, plan):
                return None
            self._adopt(plan)
            if self.watcher.on_plan:
                self.watcher.on_plan(plan)
        return result

    def _objective(self, model: Model) -> tuple[Sum, float, float]:
        """The price plus a penalty for lost jobs of the lowest priority; that penalty; and the cutoff."""
        program, best, penalty = model.program, self.score, self._highest_price(model) + 1
        lost, size = model.lost(self.scorer.priorities[-1]), self.scorer.at_best(model.crew).size
        program.require(lost <= best.lost[-1] - (size > best.size))
        if self.ceiling and self.ceiling[0][:-1] == best.lost[:-1]:
            most_lost, most_km = self.ceiling
            program.require(model.km <= most_km + GAP + penalty * (most_lost[-1] - lost))
        cutoff = penalty * best.lost[-1] + (best.price - GAP if size == best.size else penalty)
        return model.cost(self.scorer.prices) + penalty * lost, penalty, cutoff

    def _highest_price(self, model: Model) -> float:
        hours = sum(worker.shift.closes - worker.shift.opens for worker, _, _ in model.crew) / 60
        calls = (call for car in model.cars for call in car.calls)
        km = sum(max((leg.km for leg in call.legs_out), default=0) for call in calls)
        drones = len(model.drones)
        most = Costs(len(model.people), len(model.cars), drones, km, hours, drones * hours)
        price = sum(price * amount for price, amount in zip(self.scorer.prices, most, strict=True))
        return max(price, self.score.price)

    def _adopt(self, plan: Plan) -> None:
        self.best, self.score = plan, self.scorer.of_plan(plan)

    def _plan_of(self, lines: tuple[Timeline, ...]) -> Plan:
        served = {step.job for line in lines for step in line.steps if step.do is Do.SERVE}
        known = {left.job: left for left in self.start.unserved}
        unserved = tuple(
            known.get(job.name, Unserved(job.name, job.place_fault or "The best plan has no room for it."))
            for job in self.problem.jobs
            if job.name not in served
        )
        plan = Plan(timelines=lines, unserved=unserved, driving_only=self.start.driving_only)
        return replace(plan, totals=measure(self.problem, plan))
