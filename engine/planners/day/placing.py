"""Lifts one job out of a plan and places it again, or tries it in every gap."""

from collections.abc import Container, Iterable, Iterator
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from engine.model.overrides import Overrides
from engine.model.plan import Do, Plan, Rule, Violation
from engine.planners.day.core import model
from engine.planners.day.core.model import NONE
from engine.planners.day.problem import DayProblem
from engine.planners.day.rules.rule import Logged
from engine.planners.day.solution.finishing import finish
from engine.planners.day.solution.solution import Snapshot, Solution, changed
from engine.planners.day.solution.violations import (
    describe,
    old_violations_tolerated,
    tolerate_violations,
    unmet_waits,
)
from engine.planners.editor import EditRefused, Slot, extra_km

_WAYS = {Do.DRIVE: "by car", Do.RIDE: "with a lift", Do.WALK: "on foot", Do.FLY: "by air"}


@dataclass(slots=True, kw_only=True)
class DaySlot(Slot):
    """A gap in someone's day. Its `extra` is in km."""

    driver: str  # of a drone
    how: Do
    gap: int  # the node that it follows, once the job is out


class Placer:
    """Works on the plan that was opened last. Opening that again, or the one just closed, is quick."""

    solution: Solution

    def __init__(self, problem: DayProblem) -> None:
        self._problem = problem
        self._overrides: Overrides | None = None
        self._last: tuple[Plan, Snapshot] | None = None

    def open(self, plan: Plan, overrides: Overrides) -> Solution:
        if overrides != self._overrides:
            self.solution = Solution(self._problem, overrides)
            self._overrides, self._last = overrides, None
        if self._last and self._last[0] is plan:
            self.solution.restore(self._last[1])
            self.solution.retime()
        else:
            self.solution.load(plan)
            self._last = plan, self.solution.snapshot()
        return self.solution

    def open_for(self, plan: Plan, overrides: Overrides, job: str) -> Solution:
        """To move that job."""
        self.open(plan, overrides)
        if hindrance := self.hindrance(job):
            raise EditRefused(hindrance)
        return self.solution

    def close(self, before: Plan) -> Plan:
        """The solution as a plan, with what the one before knew about the jobs that are still unplanned."""
        snapshot, known = self.solution.snapshot(), {entry.job: entry for entry in before.unserved}
        plan = finish(self.solution)
        unserved = tuple(known.get(entry.job, entry) for entry in plan.unserved)
        plan = replace(
            plan, unserved=unserved, driving_only=before.driving_only, unbalanced=before.unbalanced
        )
        self._last = plan, snapshot
        return plan

    def hindrance(self, job: str) -> str:
        team = self.solution.nodes[self.solution.names.team(job)]
        if fault := self._problem.job_named[job].place_fault:
            return f"{job} has no usable place. {fault}"
        if team["locked"].any():
            return f"{job} is part of a locked day."
        return f"{job} is done or under way." if team["fixed"].any() else ""

    def slots(self, plan: Plan, overrides: Overrides, job: str) -> list[DaySlot]:
        solution = self.open(plan, overrides)
        if self.hindrance(job):
            return []
        km = self._driven_km()
        before = {violation[:2]: violation.amount for violation in tolerate_violations(solution)}
        waits_before = {(each.rule, each.job) for each in unmet_waits(solution)}
        self.open(plan, overrides)
        self.lift_out(job)
        left_behind = [
            violation
            for violation in tolerate_violations(solution)
            if violation.amount > before.get(violation[:2], -1) + 0.01
        ]
        upset = [each for each in self._unmet_waits_besides(job) if (each.rule, each.job) not in waits_before]
        saved = km - self._driven_km()
        trials = solution.try_gaps(solution.names.lead_of[job], solution.gaps(), regardless=True)
        slots = self._slots_of(job, trials[trials["placed"]], saved)

        def heed_left_behind(cause: str, harmed: Container[str]) -> None:
            """Routes may break a rule once the job has left. Only a slot in one of them cures that."""
            for slot in (slot for slot in slots if slot.legal):
                may_cure = (slot.driver or slot.who) in harmed
                if not may_cure or len(self.move(plan, overrides, slot).violations) > len(plan.violations):
                    slot.cause = cause

        if left_behind:
            harmed = {solution.names.worker_of_route[violation.route].name for violation in left_behind}
            heed_left_behind(describe(solution, min(left_behind), is_tolerated=True), harmed)
        if upset:
            heed_left_behind(upset[0].message.rstrip("."), self._problem.worker_named)
        return slots

    def move(self, plan: Plan, overrides: Overrides, slot: DaySlot) -> Plan:
        solution = self.open_for(plan, overrides, slot.job)
        self.lift_out(slot.job)
        if not self.place(solution.names.lead_of[slot.job], [slot.gap]):
            raise EditRefused(f"{slot.job} cannot go there.")
        return self.close(plan)

    def lift_out(self, job: str) -> None:
        """Takes a job out. Walks and flights that hung on it stay with their worker, if they can."""
        solution, team = self.solution, self.solution.names.team(job)
        routes, starts = solution.nodes["route"].copy(), solution.nodes["real"]["start"].copy()
        dislodged = [lead for lead in solution.take_away(list(team)) if lead != team[0]]
        for lead in sorted(dislodged, key=lambda lead: starts[lead]):
            truck = solution.routes["truck"][routes[lead]]
            self.place(lead, solution.gaps([routes[lead], truck]))

    def place(self, lead: int, gaps: Iterable[int], **terms: bool) -> bool:
        """In the best of the gaps, with the plan's old violations tolerated while it is chosen."""
        solution = self.solution
        with old_violations_tolerated(solution), changed(solution.day.terms, **terms):
            trials = solution.try_gaps(lead, list(gaps), regardless=True)
            trials = trials[trials["placed"]]
            if len(trials):
                harm = np.where(trials["violation"]["rule"] == NONE, 0, 1 + trials["violation"]["amount"])
                solution.try_gaps(
                    lead, [trials["after"][np.lexsort((trials["cost"], harm))[0]]], regardless=True, keep=True
                )
        return len(trials) > 0

    def _unmet_waits_besides(self, job: str) -> Iterator[Violation]:
        """Those who follow the job only wait for it to come back."""
        for violation in unmet_waits(self.solution):
            if violation.rule is Rule.TEAM or job not in self._problem.job_named[violation.job].after:
                yield violation

    def _driven_km(self) -> float:
        return float(self.solution.routes["km"][self.solution.routes["role"] == model.DRIVER].sum())

    def _slots_of(self, job: str, trials: Any, saved: float) -> list[DaySlot]:
        solution, names = self.solution, self.solution.names
        places, following = solution.nodes["place"].tolist(), solution.nodes["next"].tolist()
        unplanned = [
            name
            for name in self._problem.job_named[job].after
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
            by_road = Do.DRIVE if role == model.DRIVER else Do.RIDE
            how = Do.FLY if role == model.DRONE else Do.WALK if on_foot else by_road
            if not start > 0:  # a deadlock has no times
                start = float(solution.nodes["real"]["finish"][gap])
            driver = names.worker_of_route[route].name if role == model.DRONE else ""
            ends = names.place_names[places[gap]], names.place_names[places[following[gap]]]
            extra = km - saved
            verdict = job, names.route_names[route], start, extra, extra_km(extra), cause
            slots.append(DaySlot(*verdict, *ends, _WAYS[how], driver=driver, how=how, gap=gap))
        return slots
