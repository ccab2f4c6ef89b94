"""The dispatcher's edits, each with an instant answer. One that breaks a rule is made, and shows as such."""

from collections.abc import Container, Iterable, Iterator
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from engine.model.overrides import Overrides
from engine.model.plan import Do, Plan, Role, Rule, Step, Timeline, Violation
from engine.planners.day.core import model
from engine.planners.day.core.model import NONE
from engine.planners.day.problem import DayProblem, Mode, drone_name
from engine.planners.day.reasons import explain
from engine.planners.day.rules.rule import Logged
from engine.planners.day.solution.finishing import finish
from engine.planners.day.solution.solution import Snapshot, Solution, changed
from engine.planners.day.solution.violations import (
    describe,
    old_violations_tolerated,
    tolerate_violations,
    unmet_waits,
)

__all__ = ["Board", "EditRefused", "Slot", "drone_name"]


class EditRefused(Exception):
    """The edit cannot be made at all. The message says why."""


@dataclass(slots=True)
class Slot:
    """A gap in someone's day, and what a job would do there."""

    job: str
    who: str
    driver: str  # of a drone
    after: str
    before: str
    start: float
    how: Do
    extra_km: float
    legal: bool
    cause: str
    gap: int = field(default=NONE, repr=False)  # the node that it follows, once the job is out


class Board:
    """Keep one for as long as the problem and the overrides stay the same."""

    def __init__(self, problem: DayProblem, overrides: Overrides = Overrides()) -> None:
        self.problem, self.overrides = problem, overrides
        self._solution = Solution(problem, overrides)
        self._names = self._solution.names
        self._last: tuple[Plan, Snapshot] | None = None

    def recheck(self, plan: Plan) -> Plan:
        """Retimes any plan against this problem. It keeps what still applies, and lists the other jobs."""
        self._open(plan)
        return self._close(plan)

    def explain(self, plan: Plan) -> Plan:
        return explain(self._solution, self.recheck(plan))

    def slots(self, plan: Plan, job: str) -> list[Slot]:
        """Every gap that the job could be dropped into, legal or not. A job that is fixed has none."""
        solution = self._solution
        self._open(plan)
        if self._hindrance(job):
            return []
        km, before = (
            self._driven_km(),
            {violation[:2]: violation.amount for violation in tolerate_violations(solution)},
        )
        waits_before = {(each.rule, each.job) for each in unmet_waits(solution)}
        self._open(plan)
        self._lift_out(job)
        left_behind = [
            violation
            for violation in tolerate_violations(solution)
            if violation.amount > before.get(violation[:2], -1) + 0.01
        ]
        upset = [each for each in self._unmet_waits_besides(job) if (each.rule, each.job) not in waits_before]
        saved = km - self._driven_km()
        trials = solution.try_gaps(self._names.lead_of[job], solution.gaps(), regardless=True)
        slots = self._slots_of(job, trials[trials["placed"]], saved)
        if left_behind:
            harmed = {self._names.worker_of_route[violation.route].name for violation in left_behind}
            self._heed_left_behind(
                plan, slots, describe(solution, min(left_behind), is_tolerated=True), harmed
            )
        if upset:
            self._heed_left_behind(plan, slots, upset[0].message.rstrip("."), self.problem.worker_named)
        return slots

    def _unmet_waits_besides(self, job: str) -> Iterator[Violation]:
        """Those who follow the job only wait for it to come back."""
        for violation in unmet_waits(self._solution):
            if violation.rule is Rule.TEAM or job not in self.problem.job_named[violation.job].after:
                yield violation

    def _heed_left_behind(self, plan: Plan, slots: list[Slot], cause: str, harmed: Container[str]) -> None:
        """Routes may break a rule once the job has left. Only a slot in one of them cures that."""
        for slot in (slot for slot in slots if slot.legal):
            if (slot.driver or slot.who) not in harmed or len(self.move(plan, slot).violations) > len(
                plan.violations
            ):
                slot.legal, slot.cause = False, cause

    def move(self, plan: Plan, slot: Slot) -> Plan:
        self._open_for(plan, slot.job)
        self._lift_out(slot.job)
        if not self._place(self._names.lead_of[slot.job], [slot.gap]):
            raise EditRefused(f"{slot.job} cannot go there.")
        return self._close(plan)

    def unplan(self, plan: Plan, job: str) -> Plan:
        self._open_for(plan, job)
        self._lift_out(job)
        return self._close(plan)

    def switch_leg(self, plan: Plan, job: str) -> Plan:
        """Between coming to the job on foot and by car."""
        solution, service = self._solution, self._names.lead_of[job]
        self._open_for(plan, job)
        node = solution.nodes[service].copy()
        if node["route"] == NONE or solution.routes["role"][node["route"]] == model.DRONE:
            raise EditRefused(f"Nobody drives or walks to {job}.")
        is_driver = solution.routes["role"][node["route"]] == model.DRIVER
        on_foot = node["car"] != node["place"] if is_driver else node["drop"] == NONE
        if not on_foot and Mode.WALK not in self.problem.settings.modes:
            raise EditRefused("Walking is turned off.")
        earlier = [each for each in solution.chain(node["route"]) if each < self._names.services]
        earlier = earlier[: earlier.index(service)]
        if not on_foot and not earlier:
            raise EditRefused(f"{job} is the first job of the day, and nobody walks from a depot.")
        self._lift_out(job)
        gaps = [earlier[-1] if earlier else self._names.start(node["route"])]
        if is_driver and on_foot:  # the car cannot leave in the middle of a walk
            while solution.nodes["car"][solution.nodes["next"][gaps[0]]] == solution.nodes["car"][gaps[0]]:
                gaps = [solution.nodes["next"][gaps[0]]]
        if not self._place(
            service, gaps, may_walk=not on_foot, may_ride=bool(on_foot)
        ) and not self._split_walk(service, gaps[0], is_driver):
            raise EditRefused(f"{job} cannot be reached {'by car' if on_foot else 'on foot'} from there.")
        return self._close(plan)

    def give_car(self, plan: Plan, worker: str) -> Plan:
        timeline = self._timeline_of(plan, worker, Role.PASSENGER)
        taken = {line.vehicle for line in plan.timelines}
        person = self.problem.worker_named[worker]
        free = [car for car in self._names.vehicles if car.name not in taken and car.suits(person)]
        if not free:
            raise EditRefused(
                f"No vehicle is free for {worker}." if person.can_drive else f"{worker} cannot drive."
            )
        steps = tuple(step for step in timeline.steps if step.do in (Do.SERVE, Do.BREAK))
        return self._with(plan, [Timeline(worker, Role.DRIVER, tuple(_driven(steps)), free[0].name)])

    def take_car(self, plan: Plan, worker: str) -> Plan:
        timeline = self._timeline_of(plan, worker, Role.DRIVER)
        if Mode.CARPOOL not in self.problem.settings.modes:
            raise EditRefused("Carpooling is turned off.")
        if sum(line.role is Role.DRIVER for line in plan.timelines) == 1:
            raise EditRefused(f"{worker} has the only car, so nobody could give them a lift.")
        steps = tuple(step for step in timeline.steps if step.do in (Do.SERVE, Do.BREAK))
        return self._with(plan, [Timeline(worker, Role.PASSENGER, steps)])

    def set_lift(self, plan: Plan, passenger: str, destination: str, driver: str) -> Plan:
        """Has the driver give the ride that brings the passenger to a job, or back to their depot."""
        solution, names = self._solution, self._names
        self._timeline_of(plan, passenger, Role.PASSENGER, whole_day=False)
        self._timeline_of(plan, driver, Role.DRIVER, whole_day=False)
        self._open(plan)
        route = names.route_of[passenger]
        visits = [*solution.chain(route), names.end(route)]
        goal = next(
            (node for node in visits if names.place_names[solution.nodes["place"][node]] == destination), None
        )
        if goal is None or solution.nodes["fixed"][goal]:
            raise EditRefused(f"{passenger}'s way to {destination} cannot be changed.")
        solution.nodes["stranded"][goal] = solution.nodes["relift"][goal] = True
        with changed(solution.day.terms, lift_from=names.route_of[driver]):
            solution.take_away([])
        drop = solution.nodes["drop"][goal]
        if drop == NONE or solution.nodes["route"][drop] != names.route_of[driver]:
            raise EditRefused(f"{driver} cannot take {passenger} to {destination}.")
        return self._close(plan)

    def swap_days(self, plan: Plan, first: str, second: str) -> Plan:
        other = {first: second, second: first}
        for line in plan.timelines:
            if line.who in other:
                self._timeline_of(plan, line.who, line.role)
                if line.role is Role.DRIVER and not self.problem.worker_named[other[line.who]].can_drive:
                    raise EditRefused(f"{other[line.who]} cannot drive.")
        for who in self.overrides.locked & other.keys():
            raise EditRefused(f"{who}'s day is locked.")
        swapped = [
            replace(
                line,
                who=other.get(line.who, line.who),
                driver=other.get(line.driver, line.driver),
                steps=tuple(replace(step, driver=other.get(step.driver, step.driver)) for step in line.steps),
            )
            for line in plan.timelines
        ]
        return self._with(replace(plan, timelines=()), swapped)

    def _open(self, plan: Plan) -> None:
        if self._last and self._last[0] is plan:
            self._solution.restore(self._last[1])
            self._solution.retime()
        else:
            self._solution.load(plan)
            self._last = plan, self._solution.snapshot()

    def _open_for(self, plan: Plan, job: str) -> None:
        self._open(plan)
        if hindrance := self._hindrance(job):
            raise EditRefused(hindrance)

    def _close(self, before: Plan) -> Plan:
        """The solution as a plan, with what the one before knew about the jobs that are still unplanned."""
        snapshot, known = self._solution.snapshot(), {entry.job: entry for entry in before.unserved}
        plan = finish(self._solution)
        unserved = tuple(known.get(entry.job, entry) for entry in plan.unserved)
        plan = replace(
            plan, unserved=unserved, driving_only=before.driving_only, unbalanced=before.unbalanced
        )
        self._last = plan, snapshot
        return plan

    def _with(self, plan: Plan, timelines: list[Timeline]) -> Plan:
        kept = [line for line in plan.timelines if line.who not in {each.who for each in timelines}]
        return self.recheck(replace(plan, timelines=(*kept, *timelines)))

    def _timeline_of(self, plan: Plan, worker: str, role: Role, *, whole_day: bool = True) -> Timeline:
        timeline = next((line for line in plan.timelines if line.who == worker and line.role is role), None)
        if timeline is None:
            raise EditRefused(f"{worker} is not a {role} in this plan.")
        if worker in self.overrides.locked:
            raise EditRefused(f"{worker}'s day is locked.")
        if whole_day and self.overrides.now is not None and timeline.steps[0].start < self.overrides.now:
            raise EditRefused(f"{worker} has already set out.")
        return timeline

    def _hindrance(self, job: str) -> str:
        team = self._solution.nodes[self._names.team(job)]
        if self.problem.job_named[job].place_fault:
            return self.problem.job_named[job].place_fault
        if team["locked"].any():
            return f"{job} is part of a locked day."
        return f"{job} is done or under way." if team["fixed"].any() else ""

    def _driven_km(self) -> float:
        return float(self._solution.routes["km"][self._solution.routes["role"] == model.DRIVER].sum())

    def _lift_out(self, job: str) -> None:
        """Takes a job out. Walks and flights that hung on it stay with their worker, if they can."""
        solution, team = self._solution, self._names.team(job)
        routes, starts = solution.nodes["route"].copy(), solution.nodes["real"]["start"].copy()
        dislodged = [lead for lead in solution.take_away(list(team)) if lead != team[0]]
        for lead in sorted(dislodged, key=lambda lead: starts[lead]):
            truck = solution.routes["truck"][routes[lead]]
            self._place(lead, solution.gaps([routes[lead], truck]))

    def _place(self, lead: int, gaps: Iterable[int], **terms: bool) -> bool:
        """In the best of the gaps, with the plan's old violations tolerated while it is chosen."""
        solution = self._solution
        with old_violations_tolerated(solution), changed(solution.day.terms, **terms):
            trials = solution.try_gaps(lead, list(gaps), regardless=True)
            trials = trials[trials["placed"]]
            if len(trials):
                harm = np.where(trials["violation"]["rule"] == NONE, 0, 1 + trials["violation"]["amount"])
                solution.try_gaps(
                    lead, [trials["after"][np.lexsort((trials["cost"], harm))[0]]], regardless=True, keep=True
                )
        return len(trials) > 0

    def _split_walk(self, service: int, gap: int, is_driver: bool) -> bool:
        """A passenger who walks on from the job needs a new lift to it, as there is none to cut short."""
        solution = self._solution
        if is_driver or not self._place(service, [gap]):
            return False
        solution.nodes["stranded"][service] = solution.nodes["relift"][service] = True
        with changed(solution.day.terms, may_walk=False):
            solution.take_away([])
        return bool(solution.nodes["drop"][service] != NONE)

    def _slots_of(self, job: str, trials: Any, saved: float) -> list[Slot]:
        solution, names = self._solution, self._names
        places, following = solution.nodes["place"].tolist(), solution.nodes["next"].tolist()
        unplanned = [
            name
            for name in self.problem.job_named[job].after
            if solution.nodes["route"][names.lead_of[name]] == NONE
        ]
        columns = (
            trials[name].tolist()
            for name in ("route", "after", "start", "km", "role", "on_foot", "is_short_handed", "violation")
        )
        slots = []
        for route, gap, start, km, role, on_foot, is_short, violation in zip(*columns, strict=True):
            if violation[0] != NONE:
                cause = describe(solution, Logged(*violation))
            elif unplanned:
                cause = f"{job} must follow {unplanned[0]}, which is not planned"
            else:
                cause = f"Nobody else is free to join in {job} then" * is_short
            how = (
                Do.FLY
                if role == model.DRONE
                else Do.WALK
                if on_foot
                else Do.DRIVE
                if role == model.DRIVER
                else Do.RIDE
            )
            start = (
                start if start > 0 else float(solution.nodes["real"]["finish"][gap])
            )  # a deadlock has no times
            driver = names.worker_of_route[route].name if role == model.DRONE else ""
            ends = names.place_names[places[gap]], names.place_names[places[following[gap]]]
            slots.append(
                Slot(
                    job,
                    names.route_names[route],
                    driver,
                    *ends,
                    start,
                    how,
                    km - saved,
                    not cause,
                    cause,
                    gap,
                )
            )
        return slots


def _driven(steps: Iterable[Step]) -> Iterator[Step]:
    """A drive to each job."""
    for step in steps:
        if step.do is Do.SERVE:
            yield Step(Do.DRIVE, step.start, step.start, destination=step.job)
        yield step
