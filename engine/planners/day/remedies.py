"""Changes that might let an unplanned job fit. Each is made for a moment, and every gap is tried.

A remedy returns its sentence, or nothing if it did not help.
"""

import math
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from itertools import pairwise
from typing import Any

import numpy as np
from numpy.typing import NDArray

from engine.model.words import clock, duration, listed
from engine.planners.day.core import model
from engine.planners.day.core.model import FAR, NONE, OPEN_END
from engine.planners.day.problem import Job
from engine.planners.day.rules.rule import Logged, Rule
from engine.planners.day.rules.windows import windows_of
from engine.planners.day.solution.solution import Solution, changed
from engine.planners.day.solution.violations import describe

_OVERTIME, _LONG_OVERTIME = (5, 10, 15, 20, 30, 45, 60, 90, 120), (180, 240, 480)  # minutes
_SWAPS_TRIED = 25


class Remedies:
    def __init__(self, solution: Solution, job: Job) -> None:
        self.solution, self.problem, self.names, self.job = solution, solution.problem, solution.names, job
        self.team = list(solution.names.team(job.name))
        self.lead, self.place = self.team[0], solution.names.place_of[job.name]

    def _slots(self) -> NDArray[Any]:
        trials = self.solution.try_gaps(self.lead, self.solution.gaps(), regardless=False)
        return trials.compress(trials["placed"])

    def best_slot(self) -> Any:
        slots = self._slots()
        return slots[slots["cost"].argmin()] if len(slots) else None

    def where(self, slot: Any) -> str:
        return f"{self.names.route_names[slot['route']]} at {clock(slot['start'])}"

    @contextmanager
    def _supposing(self, *tables: NDArray[Any]) -> Iterator[None]:
        """Afterwards the solution, and these tables, are as before."""
        snapshot, before = self.solution.snapshot(), [table.copy() for table in tables]
        try:
            yield
        finally:
            for table, saved in zip(tables, before, strict=True):
                table[:] = saved
            self.solution.restore(snapshot)
            self.solution.retime(remeasure=True)

    def blocked_by(self, *rules: Rule) -> str:
        """The least that the job would break, if it has a slot with these rules turned off."""
        with ExitStack() as turned_off:
            for rule in rules:
                turned_off.enter_context(changed(rule, is_on=False))
            gaps = self._slots()["after"]
        logged = self.solution.try_gaps(self.lead, gaps, regardless=True)["violation"]
        kinds = [kind.number for rule in rules for kind in rule.kinds]
        logged = np.sort(logged[np.isin(logged["rule"], kinds)], order="amount")
        return describe(self.solution, Logged(*logged[0].item())) if len(logged) else ""

    def anyone(self) -> str:
        allowed = self.solution.may_serve[self.lead : self.team[-1] + 1]
        absent = self.solution.overrides.absent
        with self._supposing(allowed):
            allowed[:, : self.names.workers] = [worker.name not in absent for worker in self.problem.workers]
            slot = self.best_slot()
        if slot is None:
            return ""
        worker = self.names.worker_of_route[slot["route"]]
        if self.job.workers_needed > 1:
            return "Fits if anyone may do it."
        lacking = listed(sorted(self.job.skills - worker.skills))
        change = f"is given the skill {lacking}" if lacking else "may do it"
        return f"Fits at {clock(slot['start'])} if {worker.name} {change}."

    def by_car(self) -> str:
        access = self.solution.day.sites.rows["car_access"][self.place : self.place + 1]
        with self._supposing(access):
            access[0] = True
            slot = self.best_slot()
        return "" if slot is None else f"Fits if cars may drive there: {self.where(slot)}."

    def in_any_order(self) -> str:
        links = self.solution.day.rules.links.of_service.rows["count"][self.lead : self.team[-1] + 1]
        with self._supposing(links):
            links[:] = self.job.workers_needed - 1  # teammates come first among a service's links
            fits = bool(self.job.after) and self.best_slot() is not None
        return f"Fits if it need not follow {listed(self.job.after)}." * fits

    def lighter(self) -> str:
        carrier = self.names.carrier_of[self.job.name]
        service, routes = self.solution.services[carrier : carrier + 1], self.solution.routes
        in_use = (routes["capacity"] - routes["load"])[routes["role"] == model.DRIVER]
        spare = [*in_use, *self.solution.day.cars.rows["capacity"], 0]
        loads = {round(float(room), 6) for room in spare if 0 <= room < self.job.load}
        with self._supposing(service):
            for load in sorted(loads, reverse=True)[:8]:
                service["load"], service["has_cargo"] = load, load + self.job.collect > 0
                if self.best_slot() is not None:
                    return f"Fits if its load is at most {load:g}." if load else "Fits without its load."
        return ""

    def _with_window(self, *, later: bool) -> NDArray[Any]:
        """The starts that it could have, were its last window never to close, or its first open all along."""
        rule = self.solution.day.rules.windows
        spans, openings = rule.of_service.rows[self.team], rule.windows.rows
        with self._supposing(openings):
            column, time = ("closes", OPEN_END) if later else ("opens", 0.0)
            openings[column][spans["first"] + (spans["count"] - 1) * later] = time
            self.solution.nodes[column][self.team] = time
            cheapest = self._slots()["start"]
            with changed(self.solution.day.terms, may_walk=False):  # which is dearer, but quicker
                return np.concatenate([cheapest, self._slots()["start"]])

    def later(self) -> str:
        closes = windows_of(self.job, self.solution.overrides)[-1].closes
        starts = self._with_window(later=True)
        if not len(starts):
            return ""
        extra = math.ceil(starts.min() - closes - 1e-3)
        return f"Fits if its window ends {duration(extra)} later, at {clock(closes + extra)}."

    def earlier(self) -> str:
        opens, starts = windows_of(self.job, self.solution.overrides)[0].opens, self._with_window(later=False)
        if not len(starts):
            return ""
        extra = math.ceil(opens - starts.max() - 1e-3)
        return f"Fits if its window opens {duration(extra)} earlier, at {clock(opens - extra)}."

    def longer_day(self) -> str:
        return self._with_overtime(_OVERTIME)

    def much_longer_day(self) -> str:
        return self._with_overtime(_LONG_OVERTIME)

    def _with_overtime(self, amounts: tuple[int, ...]) -> str:
        nodes, routes = self.solution.nodes, self.solution.routes
        with self._supposing():
            for shorter, extra in pairwise((0, *amounts)):
                nodes["closes"][np.r_[routes["start"], routes["end"]]] += extra - shorter
                routes["max_away"] = np.minimum(routes["max_away"] + extra - shorter, FAR)
                self.solution.retime()
                if (slot := self.best_slot()) is not None:
                    shares = routes["meetings"][slot["route"]] or slot["role"] == model.PASSENGER
                    others = " and those who travel or work with them" if shares or len(self.team) > 1 else ""
                    who = self.names.worker_of_route[slot["route"]].name
                    return f"Fits if {who}{others} may work {duration(extra)} longer."
        return ""

    def instead_of_another(self) -> str:
        solution = self.solution
        near = solution.day.neighbours.rows.reshape(self.names.services, -1)[self.lead]
        near = near[(solution.nodes["route"][near] != NONE) & ~solution.nodes["fixed"][near]]
        for other in sorted(near[:_SWAPS_TRIED].tolist(), key=solution.services["level"].item):
            with self._supposing():
                leaves_cleanly = len(solution.take_away([other])) == 1 and not solution.retime()
                if leaves_cleanly and self.best_slot() is not None:
                    return f"Fits if {self.names.job_of_service[other].name} is dropped."
        return ""
