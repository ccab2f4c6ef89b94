"""Why a job is unplanned, and which remedies are worth trying for it."""

import math
from collections.abc import Callable
from dataclasses import replace
from functools import cache, partial

from engine.model.plan import Plan, Unserved
from engine.model.words import clock, counted, distance, listed
from engine.planners.day.core.model import NONE
from engine.planners.day.problem import Job, Worker
from engine.planners.day.remedies import Remedies
from engine.planners.day.rules import eligibility
from engine.planners.day.rules.rule import Known
from engine.planners.day.rules.windows import windows_of
from engine.planners.day.solution.finishing import NOT_PLANNED
from engine.planners.day.solution.solution import Solution
from engine.planners.day.solution.violations import tolerate_violations

# Trying remedies takes about as long as a job has gaps to try. On a large day, the first few jobs get one.
_GAPS_FOR_REMEDIES = 12_000

_Obstacle = tuple[str, list[Callable[[], str]]]  # a reason, and the remedies worth trying


def explain(solution: Solution, plan: Plan) -> Plan:
    """Loads the plan into the solution."""
    if not plan.unserved:
        return plan
    solution.load(plan)
    tolerate_violations(solution)
    in_depth = max(3, _GAPS_FOR_REMEDIES // (solution.names.services + solution.names.routes))
    cases = [_Case(solution, solution.problem.job_named[entry.job]) for entry in plan.unserved]
    return replace(plan, unserved=tuple(case.verdict(number < in_depth) for number, case in enumerate(cases)))


class _Case:
    def __init__(self, solution: Solution, job: Job) -> None:
        self.solution, self.problem, self.names, self.job = solution, solution.problem, solution.names, job
        self.remedy, self.place = Remedies(solution, job), solution.names.place_of[job.name]
        self.lighter: Callable[[], str] = cache(self.remedy.lighter)  # tried as a reason and as a remedy
        self.overrides, self.now = solution.overrides, solution.overrides.now or 0.0
        self.objection = partial(eligibility.objection, self.problem, self.overrides, job)
        self.present = [worker for worker in self.problem.workers if worker.name not in self.overrides.absent]
        self.able = [worker for worker in self.present if not self.objection(worker, leads=False)]
        self.leaders = [worker for worker in self.able if not self.objection(worker)]

    def verdict(self, in_depth: bool) -> Unserved:
        job = self.job
        if job.name in self.overrides.cancelled:
            return Unserved(job.name, "Cancelled.")
        if job.place_fault:
            return Unserved(job.name, job.place_fault)
        if in_depth and (slot := self.remedy.best_slot()) is not None:
            return Unserved(job.name, NOT_PLANNED, f"Fits as things are: {self.remedy.where(slot)}.")
        obstacles = (
            self._nobody_able,
            self._waits_for_unplanned,
            self._too_heavy,
            self._outside_hours,
            self._out_of_reach,
        )
        found = next((found for obstacle in obstacles if (found := obstacle())), None)
        reason, remedies = found or self._other_rule(in_depth) or self._too_full(in_depth) or self._no_room()
        tried = (remedy() for remedy in remedies if in_depth)
        return Unserved(job.name, reason, next(filter(None, tried), ""))

    def _nobody_able(self) -> _Obstacle | None:
        job, named = self.job, eligibility.named_worker(self.problem, self.overrides, self.job)
        skills = f"the skill{'s' * (len(job.skills) > 1)} {listed(sorted(job.skills))}"
        remedies = [self.remedy.anyone]
        if not self.present:
            return "Nobody is at work.", []
        if named and not self.leaders:
            return f"{named} must do it, but {self.objection(self.problem.worker_named[named])}.", remedies
        if not self.able:
            return f"Nobody {'at work ' * bool(self.overrides.absent)}has {skills}.", remedies
        if len(self.able) < job.workers_needed:
            have = f"only {len(self.able)} {'is' if len(self.able) == 1 else 'are'} at work"
            have += f" with {skills}" * bool(job.skills)
            return f"It needs {job.workers_needed} workers, and {have}.", remedies
        if not any(car.suits(worker) for worker in self.present for car in self.problem.vehicles):
            return "Nobody has a vehicle that they may drive.", []
        return None

    def _waits_for_unplanned(self) -> _Obstacle | None:
        routes = self.solution.nodes["route"]
        if not (missing := [name for name in self.job.after if routes[self.names.lead_of[name]] == NONE]):
            return None
        verb = "is" if len(missing) == 1 else "are"
        return f"It must follow {listed(missing)}, which {verb} not planned.", [self.remedy.in_any_order]

    def _too_heavy(self) -> _Obstacle | None:
        load, remedies = self.job.load, [self.lighter]
        has_porter = self.names.carrier_of[self.job.name] != self.names.lead_of[self.job.name]
        carriers = self.able if has_porter else self.leaders
        cars = [car for car in self.problem.vehicles if any(car.suits(w) for w in carriers)]
        if self.job.has_cargo and not cars:
            return "Its load must go with a driver, and nobody who can do it has a vehicle.", remedies
        if cars and load > (largest := max(car.capacity for car in cars)):
            return f"Its load of {load:g} is more than any vehicle holds ({largest:g}).", remedies
        if cars and self.job.collect > largest:
            return f"The {self.job.collect:g} to collect is more than any vehicle holds ({largest:g}).", []
        return None

    def _outside_hours(self) -> _Obstacle | None:
        remedy = self.remedy
        if reason := self._missed_window():
            return reason, [remedy.later, remedy.earlier, remedy.longer_day, remedy.much_longer_day]
        if self._arrivals() and not any(map(self._has_time_for, self.leaders)):
            reason = "With the way there and back, it does not fit into anyone's working hours."
            return reason, [remedy.longer_day, remedy.earlier, remedy.later, remedy.much_longer_day]
        return None

    def _missed_window(self) -> str:
        windows = windows_of(self.job, self.overrides)
        opens, closes = windows[0].opens, windows[-1].closes
        if closes < self.now:
            return f"Its window closed at {clock(closes)}."
        if closes < (first := min(worker.shift.opens for worker in self.leaders)):
            return f"Its window closes at {clock(closes)}, before the first shift starts at {clock(first)}."
        if opens > (last := max(worker.shift.closes for worker in self.leaders)):
            return f"Its window opens at {clock(opens)}, after the last shift ends at {clock(last)}."
        if (soonest := min(self._arrivals(), default=0)) > closes:
            return f"Nobody can be there before {clock(soonest)}, and its window closes at {clock(closes)}."
        return ""

    def _arrivals(self) -> list[float]:
        """When each could arrive by driving straight there. None where a walk or a flight may be quicker."""
        if not self.job.car_access or self.job.drone:
            return []
        trips = ((max(self.now, worker.shift.opens), *self._trip(worker)) for worker in self.leaders)
        return [leaves + there for leaves, there, back in trips if math.isfinite(there + back)]

    def _trip(self, worker: Worker) -> tuple[float, float]:
        minutes, places = self.problem.travel.driving.minutes, self.names.place_of
        depot, end_depot = places[worker.depot], places[worker.end_depot]
        return float(minutes[depot, self.place]), float(minutes[self.place, end_depot])

    def _has_time_for(self, worker: Worker) -> bool:
        there, back = self._trip(worker)
        arrives, rest = max(self.now, worker.shift.opens) + there, self.job.duration + back
        windows = windows_of(self.job, self.overrides)
        return there + rest <= worker.max_minutes and any(
            max(arrives, w.opens) <= min(w.closes, worker.shift.closes - rest) for w in windows
        )

    def _out_of_reach(self) -> _Obstacle | None:
        if self.job.car_access and any(math.isfinite(sum(self._trip(worker))) for worker in self.leaders):
            return None
        cause = "No road leads there and back" if self.job.car_access else "Cars cannot get there"
        if not self.solution.day.terms.may_walk:
            return f"{cause}, and walking is turned off.", [self.remedy.by_car]
        drivable = (at for at, job in enumerate(self.problem.jobs) if job.car_access and not job.place_fault)
        others = [place for place in drivable if place != self.place]
        nearest = float(self.problem.travel.walking.km[others, self.place].min(initial=math.inf))
        reach = min(self.problem.settings.max_walk_leg_km, max(w.max_walk_km for w in self.leaders) / 2)
        if nearest <= reach:
            reason = f"{cause}, and nobody near it has the time or the km left to walk there."
            return reason, [*self._no_room()[1], self.remedy.by_car]
        if math.isinf(nearest):
            return f"{cause}, and there is no job to walk from.", [self.remedy.by_car]
        return f"{cause}, and the nearest job to walk from is {distance(nearest)} away.", [self.remedy.by_car]

    def _other_rule(self, in_depth: bool) -> _Obstacle | None:
        """Those that have no test of their own here."""
        if not (rules := self.solution.day.rules.unknown_to(Known.BUILT_IN)):
            return None
        if not in_depth:
            limits = listed(["the working hours", *(rule.name for rule in rules)])
            return f"There is no room for it within {limits}.", []
        causes = ", or ".join(filter(None, map(self.remedy.blocked_by, rules)))
        if not causes and len(rules) > 1:
            causes = self.remedy.blocked_by(*rules)
        return (f"There is time for it, but {causes}.", self._no_room()[1]) if causes else None

    def _too_full(self, in_depth: bool) -> _Obstacle | None:
        if in_depth and self.lighter():
            return "Whoever has the time for it has no room for its load.", self._no_room()[1]
        return None

    def _no_room(self) -> _Obstacle:
        remedies = [
            self.remedy.later,
            self.remedy.longer_day,
            self.remedy.instead_of_another,
            self.remedy.earlier,
            self.lighter,
            self.remedy.in_any_order,
            self.remedy.much_longer_day,
        ]
        if self.job.workers_needed > 1:
            team = counted(self.job.workers_needed, "worker")
            return f"{team} are never free for it at the same time.", remedies
        alone = f"{self.leaders[0].name}, who alone can do it,"
        who = "everyone who can do it" if len(self.leaders) > 1 else alone
        return f"There is no room: {who} is fully booked.", remedies
