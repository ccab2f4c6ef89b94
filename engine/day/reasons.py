"""Why a job is unplanned, and a change that was tried and makes it fit."""

import math
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from engine.day import eligibility
from engine.day.arrays import OPEN_END, windows_of
from engine.day.draft import Draft
from engine.day.faults import let_faults_be
from engine.day.finishing import NOT_PLANNED
from engine.day.kernels import model
from engine.day.kernels.model import FAR, NONE
from engine.day.problem import Job, Worker
from engine.plan import Plan, Unserved
from engine.words import clock, counted, distance, duration, listed

# Trying remedies takes about as long as a job has gaps to try. On a large day, the first few jobs get one.
_GAPS_FOR_REMEDIES = 12_000
_EXTRA_MINUTES = (5, 10, 15, 20, 30, 45, 60, 90, 120, 180, 240, 480)
_SWAPS_TRIED = 25


def explain(draft: Draft, plan: Plan) -> Plan:
    """Loads the plan into the draft."""
    if not plan.unserved:
        return plan
    draft.load(plan)
    let_faults_be(draft)
    in_depth = max(3, _GAPS_FOR_REMEDIES // (draft.names.tasks + draft.names.lines))
    cases = [_Case(draft, draft.problem.job_named[entry.job]) for entry in plan.unserved]
    return replace(plan, unserved=tuple(case.verdict(number < in_depth) for number, case in enumerate(cases)))


class _Case:
    def __init__(self, draft: Draft, job: Job) -> None:
        self.draft, self.problem, self.names, self.job = draft, draft.problem, draft.names, job
        self.team = list(draft.names.team(job.name))
        self.lead, self.place = self.team[0], draft.names.place_of[job.name]
        self.present = [worker for worker in self.problem.workers if worker.name not in draft.orders.absent]
        self.able = [
            w
            for w in self.present
            if not eligibility.objection(self.problem, draft.orders, job, w, leads=False)
        ]
        self.leaders = [w for w in self.able if not eligibility.objection(self.problem, draft.orders, job, w)]

    def verdict(self, in_depth: bool) -> Unserved:
        job = self.job
        if job.name in self.draft.orders.cancelled:
            return Unserved(job.name, "Cancelled.")
        if job.place_fault:
            return Unserved(job.name, job.place_fault)
        if in_depth and (slot := self._best_slot()) is not None:
            return Unserved(job.name, NOT_PLANNED, f"Fits as things are: {self._where(slot)}.")
        obstacles = (
            self._nobody_able,
            self._waits_for_unplanned,
            self._too_heavy,
            self._outside_hours,
            self._out_of_reach,
        )
        reason, remedies = (
            next((found for obstacle in obstacles if (found := obstacle())), None) or self._no_room()
        )
        return Unserved(
            job.name, reason, next((text for remedy in remedies if in_depth and (text := remedy())), "")
        )

    # What stands in the way, each with the remedies worth trying.

    def _nobody_able(self) -> "_Obstacle | None":
        job, named = self.job, eligibility.named_worker(self.problem, self.draft.orders, self.job)
        skills = f"the skill{'s' * (len(job.skills) > 1)} {listed(sorted(job.skills))}"
        if not self.present:
            return "Nobody is at work.", []
        if named and not self.leaders:
            objection = eligibility.objection(
                self.problem, self.draft.orders, job, self.problem.worker_named[named]
            )
            return f"{named} must do it, but {objection}.", [self._anyone]
        if not self.able:
            return f"Nobody {'at work ' * bool(self.draft.orders.absent)}has {skills}.", [self._anyone]
        if len(self.able) < job.workers_needed:
            have = f"only {len(self.able)} {'is' if len(self.able) == 1 else 'are'} at work"
            return (
                f"It needs {job.workers_needed} workers, and {have}{f' with {skills}' * bool(job.skills)}.",
                [self._anyone],
            )
        if not any(
            eligibility.may_take(worker, car) for worker in self.present for car in self.problem.vehicles
        ):
            return "Nobody has a vehicle that they may drive.", []
        return None

    def _waits_for_unplanned(self) -> "_Obstacle | None":
        missing = [
            name for name in self.job.after if self.draft.nodes["line"][self.names.lead_of[name]] == NONE
        ]
        if not missing:
            return None
        return (
            f"It must follow {listed(missing)}, which {'is' if len(missing) == 1 else 'are'} not planned.",
            [self._in_any_order],
        )

    def _too_heavy(self) -> "_Obstacle | None":
        cars = [
            car
            for car in self.problem.vehicles
            if any(eligibility.may_take(worker, car) for worker in self.leaders)
        ]
        if self.job.load > 0 and not cars:
            return "Its load must go with a driver, and nobody who can do it has a vehicle.", [self._lighter]
        if cars and self.job.load > (largest := max(car.capacity for car in cars)):
            return f"Its load of {self.job.load:g} is more than any vehicle holds ({largest:g}).", [
                self._lighter
            ]
        return None

    def _outside_hours(self) -> "_Obstacle | None":
        windows, now = windows_of(self.job, self.draft.orders), self.draft.orders.now or 0
        closes, by_window = windows[-1].closes, [self._later, self._earlier, self._longer_day]
        if closes < now:
            return f"Its window closed at {clock(closes)}.", by_window
        if closes < (first := min(worker.shift.opens for worker in self.leaders)):
            return (
                f"Its window closes at {clock(closes)}, before the first shift starts at {clock(first)}.",
                by_window,
            )
        if windows[0].opens > (last := max(worker.shift.closes for worker in self.leaders)):
            return (
                f"Its window opens at {clock(windows[0].opens)}, after the last shift ends at {clock(last)}.",
                by_window,
            )
        trips = [
            trip
            for worker in self.leaders
            if math.isfinite(sum(trip := (max(now, worker.shift.opens), *self._trip(worker))))
        ]
        if not trips or not self.job.car_access or self.job.drone:
            return None
        if (soonest := min(leaves + there for leaves, there, _ in trips)) > closes:
            return (
                f"Nobody can be there before {clock(soonest)}, and its window closes at {clock(closes)}.",
                by_window,
            )
        if not any(self._has_time_for(worker, now) for worker in self.leaders):
            return "With the way there and back, it does not fit into anyone's working hours.", by_window[
                ::-1
            ]
        return None

    def _trip(self, worker: Worker) -> tuple[float, float]:
        minutes, places = self.problem.travel.driving.minutes, self.names.place_of
        return float(minutes[places[worker.depot], self.place]), float(
            minutes[self.place, places[worker.end_depot]]
        )

    def _has_time_for(self, worker: Worker, now: float) -> bool:
        there, back = self._trip(worker)
        arrives, rest = max(now, worker.shift.opens) + there, self.job.duration + back
        windows = windows_of(self.job, self.draft.orders)
        return there + rest <= worker.max_minutes and any(
            max(arrives, w.opens) <= min(w.closes, worker.shift.closes - rest) for w in windows
        )

    def _out_of_reach(self) -> "_Obstacle | None":
        if self.job.car_access and any(math.isfinite(sum(self._trip(worker))) for worker in self.leaders):
            return None
        cause = "No road leads there and back" if self.job.car_access else "Cars cannot get there"
        if not self.draft.day.bidding.may_walk:
            return f"{cause}, and walking is turned off.", [self._by_car]
        others = [
            index
            for index, job in enumerate(self.problem.jobs)
            if job.car_access and not job.place_fault and index != self.place
        ]
        nearest = float(self.problem.travel.walking.km[others, self.place].min(initial=math.inf))
        if nearest > min(
            self.problem.settings.max_walk_leg_km, max(worker.max_walk_km for worker in self.leaders) / 2
        ):
            far = (
                f"the nearest job to walk from is {distance(nearest)} away"
                if math.isfinite(nearest)
                else "there is no job to walk from"
            )
            return f"{cause}, and {far}.", [self._by_car]
        return f"{cause}, and nobody near it has the time or the km left to walk there.", [
            *self._no_room()[1],
            self._by_car,
        ]

    def _no_room(self) -> "_Obstacle":
        remedies = [
            self._later,
            self._longer_day,
            self._instead_of_another,
            self._earlier,
            self._lighter,
            self._in_any_order,
        ]
        if self.job.workers_needed > 1:
            return (
                f"{counted(self.job.workers_needed, 'worker')} are never free for it at the same time.",
                remedies,
            )
        who = (
            "Everyone who can do it is"
            if len(self.leaders) > 1
            else f"{self.leaders[0].name}, who alone can do it, is"
        )
        return (
            f"There is no room: {who[0].lower() + who[1:] if len(self.leaders) > 1 else who} fully booked.",
            remedies,
        )

    # Remedies. Each changes the draft for a moment, and tries every gap.

    def _slots(self) -> NDArray[Any]:
        trials = self.draft.try_gaps(self.lead, self.draft.gaps(), regardless=False)
        return trials[trials["placed"]]

    def _best_slot(self) -> Any:
        slots = self._slots()
        return slots[slots["cost"].argmin()] if len(slots) else None

    def _where(self, slot: Any) -> str:
        return f"{self.names.line_names[slot['line']]} at {clock(slot['start'])}"

    @contextmanager
    def _supposing(self, *tables: NDArray[Any]) -> Iterator[None]:
        """Afterwards the draft, and these tables, are as before."""
        snapshot, before = self.draft.snapshot(), [table.copy() for table in tables]
        try:
            yield
        finally:
            for table, saved in zip(tables, before, strict=True):
                table[:] = saved
            self.draft.restore(snapshot)
            self.draft.retime(remeasure=True)

    def _anyone(self) -> str:
        allowed = self.draft.day.may_serve.rows.reshape(-1, self.names.lines)[self.lead : self.team[-1] + 1]
        with self._supposing(allowed):
            allowed[:, : self.names.workers] = [worker in self.present for worker in self.problem.workers]
            slot = self._best_slot()
        if slot is None:
            return ""
        worker = self.names.worker_of_line[slot["line"]]
        if self.job.workers_needed > 1:
            return "Fits if anyone may do it."
        lacking = listed(sorted(self.job.skills - worker.skills))
        return f"Fits at {clock(slot['start'])} if {worker.name} {f'is given the skill {lacking}' if lacking else 'may do it'}."

    def _by_car(self) -> str:
        access = self.draft.day.spots.rows["car_access"][self.place : self.place + 1]
        with self._supposing(access):
            access[0] = True
            slot = self._best_slot()
        return "" if slot is None else f"Fits if cars may drive there: {self._where(slot)}."

    def _in_any_order(self) -> str:
        links = self.draft.tasks["links"][self.lead : self.team[-1] + 1]
        with self._supposing(links):
            links[:] = self.job.workers_needed - 1  # teammates come first among a task's links
            fits = bool(self.job.after) and self._best_slot() is not None
        return f"Fits if it need not follow {listed(self.job.after)}." * fits

    def _lighter(self) -> str:
        loads, lines = self.draft.tasks["load"][self.lead : self.lead + 1], self.draft.lines
        spare = [
            *(lines["capacity"] - lines["load"])[lines["role"] == model.DRIVER],
            *self.draft.day.cars.rows["capacity"],
            0,
        ]
        with self._supposing(loads):
            for load in sorted(
                {round(float(room), 6) for room in spare if 0 <= room < self.job.load}, reverse=True
            )[:8]:
                loads[0] = load
                if self._best_slot() is not None:
                    return f"Fits if its load is at most {load:g}." if load else "Fits without its load."
        return ""

    def _with_window(self, *, later: bool) -> NDArray[Any]:
        """The starts that it could have, were its last window never to close, or its first open all along."""
        tasks, openings = self.draft.tasks[self.team], self.draft.day.openings.rows
        with self._supposing(openings):
            column, time = ("closes", OPEN_END) if later else ("opens", 0.0)
            openings[column][tasks["first_window"] + (tasks["windows"] - 1) * later] = time
            self.draft.nodes[column][self.team] = time
            return self._slots()["start"]

    def _later(self) -> str:
        closes, starts = windows_of(self.job, self.draft.orders)[-1].closes, self._with_window(later=True)
        if not len(starts):
            return ""
        extra = math.ceil(starts.min() - closes - 1e-3)
        return f"Fits if its window ends {duration(extra)} later, at {clock(closes + extra)}."

    def _earlier(self) -> str:
        opens, starts = windows_of(self.job, self.draft.orders)[0].opens, self._with_window(later=False)
        if not len(starts):
            return ""
        extra = math.ceil(opens - starts.max() - 1e-3)
        return f"Fits if its window opens {duration(extra)} earlier, at {clock(opens - extra)}."

    def _longer_day(self) -> str:
        nodes, lines = self.draft.nodes, self.draft.lines
        with self._supposing():
            for shorter, extra in zip((0, *_EXTRA_MINUTES), _EXTRA_MINUTES, strict=False):
                nodes["closes"][np.r_[lines["start"], lines["end"]]] += extra - shorter
                lines["max_away"] = np.minimum(lines["max_away"] + extra - shorter, FAR)
                self.draft.retime()
                if (slot := self._best_slot()) is not None:
                    line = lines[slot["line"]]
                    shares = (
                        line["meetings"] or slot["role"] == model.PASSENGER or self.job.workers_needed > 1
                    )
                    others = " and those who travel or work with them" if shares else ""
                    return f"Fits if {self.names.worker_of_line[slot['line']].name}{others} may work {duration(extra)} longer."
        return ""

    def _instead_of_another(self) -> str:
        draft = self.draft
        near = draft.day.neighbours.rows.reshape(self.names.tasks, -1)[self.lead]
        near = near[(draft.nodes["line"][near] != NONE) & ~draft.nodes["fixed"][near]]
        for other in sorted(near[:_SWAPS_TRIED].tolist(), key=lambda task: draft.tasks["weight"][task]):
            with self._supposing():
                if (
                    len(draft.take_away([other])) == 1
                    and not draft.retime()
                    and self._best_slot() is not None
                ):
                    return f"Fits if {self.names.job_of_task[other].name} is dropped."
        return ""


_Obstacle = tuple[str, list[Callable[[], str]]]
