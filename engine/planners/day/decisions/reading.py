"""What the readers of drivers, passengers and drones share."""

import math
from collections.abc import Callable, Mapping, Sequence

from engine.model.overrides import Overrides
from engine.model.plan import Do, Plan, Role, Step, Timeline
from engine.planners.day.core.model import BREAK_AFTER, BREAK_BEFORE, NONE
from engine.planners.day.decisions.calls import Call, Decisions, Stop
from engine.planners.day.decisions.fleet import choose_carriers, hand_out_vehicles
from engine.planners.day.numbering import Numbering
from engine.planners.day.problem import DayProblem, Job
from engine.planners.day.rules.eligibility import named_worker

SAME_TIME = 1e-6  # minutes

Calls = Mapping[int, Call]  # by the position of their step: a `serve`, or a past break with its own waypoint


class Reading:
    def __init__(self, problem: DayProblem, overrides: Overrides, names: Numbering, plan: Plan) -> None:
        self.problem, self.overrides, self.names = problem, overrides, names
        self.modes = problem.settings.modes
        self.now = -math.inf if overrides.now is None else overrides.now
        self.people = {
            line.who: line
            for line in plan.timelines
            if line.role != Role.DRONE and line.who in problem.worker_named
        }
        self._drones = [line for line in plan.timelines if line.role == Role.DRONE and line.steps]
        self.vehicles = hand_out_vehicles(problem, names, self.people.values())
        self.decisions: dict[int, Decisions] = {}
        self.stops: dict[str, list[Stop]] = {}  # by driver
        capacities = {who: names.vehicles[vehicle].capacity for who, vehicle in self.vehicles.items()}
        self._carriers = choose_carriers(problem, plan.timelines, capacities)
        self._free_services = {name: list(names.team(name)) for name in names.lead_of}
        self._free_waypoints = list(range(names.first_waypoint, names.visits))

    def drones_of(self, driver: str) -> list[Timeline]:
        return [line for line in self._drones if line.driver == driver]

    def open_route(self, who: str, role: int) -> Decisions:
        names = self.names
        route = names.route_of[who]
        worker = names.worker_of_route[route]
        start = Call(names.start(route), names.place_of[worker.depot])
        end = Call(names.end(route), names.return_place[worker.end_depot])
        self.decisions[route] = Decisions(role, [start, end], self.vehicles.get(who, NONE))
        return self.decisions[route]

    def service(self, step: Step, who: str, set_off: float) -> Call | None:
        """The call for a `serve` step, unless the job has gone or this worker will no longer do it."""
        if not self._still_applies(step, who) or not self._free_services[step.job]:
            return None
        service = self._claim_service(self.problem.job_named[step.job], who)
        under_way = min(set_off, step.start) < self.now or step.job in self.overrides.done
        place = self.names.place_of[step.job]
        return Call(service, place, start=step.start, duration=step.end - step.start, under_way=under_way)

    def _still_applies(self, step: Step, who: str) -> bool:
        job = self.problem.job_named.get(step.job)
        if job is None or job.place_fault:
            return False
        has_begun = step.start < self.now or job.name in self.overrides.done
        return has_begun or not (job.name in self.overrides.cancelled or who in self.overrides.absent)

    def _claim_service(self, job: Job, who: str) -> int:
        """In a team, one service is kept for the named worker and one for whoever brings the load."""
        free = self._free_services[job.name]
        kept = {self.names.carrier_of[job.name]: self._carriers.get(job.name, "")}
        if named := named_worker(self.problem, self.overrides, job):
            kept[self.names.lead_of[job.name]] = named
        service = min(free, key=lambda service: (kept.get(service) != who, bool(kept.get(service))))
        free.remove(service)
        return service

    def waypoint(self, name: str, time: float, *, under_way: bool = True) -> Call | None:
        if name not in self.names.place_of or not self._free_waypoints:
            return None
        return Call(self._free_waypoints.pop(), self.names.place_of[name], start=time, under_way=under_way)

    def needs_waypoint(self, steps: Sequence[Step], position: int, who: str, calls: Calls) -> bool:
        """A walk or a break that has begun needs a node to hang on, where no job gives one."""
        step = steps[position]
        if step.do is Do.BREAK and position == 0:  # it opens the day, unless a drone has done that
            return any(line.steps[0].start < min(step.start, self.now) for line in self.drones_of(who))
        is_loose_break = step.do is Do.BREAK and position - 1 not in calls
        if step.start >= self.now or not (step.do is Do.WALK or is_loose_break):
            return False
        work = next((each for each in steps[position + 1 :] if each.do not in (Do.BREAK, Do.PARK)), None)
        return work is None or work.do is not Do.SERVE or not self._still_applies(work, who)

    def stops_at(self, driver: str, name: str, mismatch: Callable[[Stop], float]) -> list[Stop]:
        """The driver's stops at that place whose times match best. Several do where drives take no time."""
        stops = self.stops.get(driver, ()) if name in self.names.place_of else ()
        there = [stop for stop in stops if stop.name == name]
        least = min(map(mismatch, there), default=0.0)
        return [stop for stop in there if mismatch(stop) <= least + SAME_TIME]

    def meeting(self, driver: str, stop: Stop, node: int, time: float) -> Call:
        names = self.names
        is_home = stop is self.stops[driver][-1] or names.drop(names.services) <= node < names.pick(0)
        place = names.place_of[stop.name]
        if is_home:
            place = names.return_place.get(stop.name, place)
        return Call(node, place, place, time, under_way=time < self.now)


def note_break(decided: Decisions, steps: Sequence[Step], calls: Calls) -> None:
    position = next((index for index, step in enumerate(steps) if step.do is Do.BREAK), None)
    if position is None:
        return
    decided.break_start, decided.ends_with_break = steps[position].start, position == len(steps) - 1
    if position in calls:
        calls[position].rest = BREAK_AFTER
    elif position - 1 in calls:
        calls[position - 1].rest = BREAK_AFTER
    elif position + 1 in calls:
        calls[position + 1].rest = BREAK_BEFORE
    elif position == 0:
        decided.calls[0].rest = BREAK_BEFORE
    elif decided.ends_with_break:
        decided.calls[-1].rest = BREAK_AFTER
