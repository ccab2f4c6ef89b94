"""Reads the decisions out of a plan's timelines: who does what, in which order, by which mode.

The plan may have been made for other tables, or by hand. What no longer applies is left out, and a passenger
whose lift has gone is left stranded, for the kernels to mend.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace

from engine.day.eligibility import may_take, named_worker
from engine.day.kernels import model
from engine.day.kernels.model import NONE
from engine.day.numbering import Numbering
from engine.day.orders import Orders
from engine.day.problem import DayProblem, Mode
from engine.plan import Do, Plan, Role, Step, Timeline


@dataclass
class Call:
    """A node in a line, with the times that the plan gave it."""

    node: int
    place: int
    car: int = NONE
    start: float = 0.0
    duration: float = 0.0
    moves_on: float = math.inf  # when travel from here begins
    under_way: bool = False  # it has happened, or someone has set off for it
    rest: int = model.NO_BREAK
    stranded: bool = False


@dataclass
class Route:
    role: int
    calls: list[Call]  # from start to end
    vehicle: int = NONE
    break_start: float = math.inf


@dataclass
class _Stop:
    name: str
    sets_off: float
    arrives: float
    leaves: float = math.inf
    visits: list[Call] = field(default_factory=list)
    meetings: list[Call] = field(default_factory=list)


def read_routes(problem: DayProblem, orders: Orders, names: Numbering, plan: Plan) -> dict[int, Route]:
    """By line. Someone on their way to a job that is cancelled goes there all the same, as to a waypoint."""
    return _Reader(problem, orders, names).read(plan.timelines)


class _Reader:
    def __init__(self, problem: DayProblem, orders: Orders, names: Numbering) -> None:
        self.problem, self.orders, self.names, self.modes = problem, orders, names, problem.settings.modes
        self.now = -math.inf if orders.now is None else orders.now
        self.free_tasks = {name: list(names.team(name)) for name in names.lead_of}
        self.waypoints = list(range(names.first_waypoint, names.visits))
        self.carriers: dict[str, str] = {}
        self.landed: dict[int, float] = {}  # by a drone's start: when the truck got to where it last landed
        self.routes: dict[int, Route] = {}
        self.stops: dict[str, list[_Stop]] = {}

    def read(self, timelines: Sequence[Timeline]) -> dict[int, Route]:
        people = {t.who: t for t in timelines if t.role != Role.DRONE and t.who in self.problem.worker_named}
        vehicles = self._hand_out_vehicles(list(people.values()))
        self._choose_carriers(timelines, vehicles)
        for who, vehicle in vehicles.items():
            self._read_driver(people[who], vehicle)
        for who in (who for who in people if who not in vehicles and Mode.CARPOOL in self.modes):
            self._read_passenger(people[who])
        for who, vehicle in vehicles.items():
            drones = [t for t in timelines if t.role == Role.DRONE and t.driver == who]
            self._read_drones(who, drones, self.names.vehicles[vehicle].drones)
        for who, stops in self.stops.items():
            route = self.routes[self.names.line_of[who]]
            route.calls[1:1] = [
                call for stop in stops for call in self._calls_at(stop)
            ]
        return self.routes

    def _hand_out_vehicles(self, people: list[Timeline]) -> dict[str, int]:
        """Drivers keep their own if they still may; the others take what is left."""
        free = dict(enumerate(self.names.vehicles))
        wanting = [t for t in people if t.role == Role.DRIVER or Mode.CARPOOL not in self.modes]
        given: dict[str, int] = {}
        for own_only in (True, False):
            for timeline in (t for t in wanting if t.who not in given):
                worker = self.problem.worker_named[timeline.who]
                for index, car in free.items():
                    if (car.name == timeline.vehicle or not own_only) and may_take(worker, car):
                        given[timeline.who] = index
                        del free[index]
                        break
        return given

    def _choose_carriers(self, timelines: Sequence[Timeline], vehicles: dict[str, int]) -> None:
        """Timelines do not say which of a team takes the load: it is the driver with the most room."""
        room = {who: self.names.vehicles[vehicle].capacity for who, vehicle in vehicles.items()}
        servers: dict[str, list[str]] = {}
        for line in (line for line in timelines if (line.driver or line.who) in room):
            for step in (step for step in line.steps if step.job in self.problem.job_named):
                servers.setdefault(step.job, []).append(line.driver or line.who)
        jobs = [job for job in map(self.problem.job_named.__getitem__, servers) if job.load]
        for job in sorted(jobs, key=lambda job: (len(servers[job.name]) > 1 and not job.worker, -job.load)):
            carrier = (
                job.worker
                if job.worker in servers[job.name]
                else max(servers[job.name], key=room.__getitem__)
            )
            self.carriers[job.name] = carrier
            room[carrier] -= job.load

    def _open_route(self, who: str, role: int, vehicle: int = NONE) -> Route:
        line, worker = self.names.line_of[who], self.names.worker_of_line[self.names.line_of[who]]
        start = Call(self.names.start(line), self.names.place_of[worker.depot])
        end = Call(self.names.end(line), self.names.return_place[worker.end_depot])
        self.routes[line] = Route(role, [start, end], vehicle)
        return self.routes[line]

    def _task(self, step: Step, who: str, set_off: float) -> Call | None:
        """The call for a `serve` step, unless the job has gone or this worker will no longer do it."""
        job, tasks = self.problem.job_named.get(step.job), self.free_tasks.get(step.job)
        if job is None or not tasks or job.place_fault:
            return None
        has_begun = step.start < self.now or job.name in self.orders.done
        if not has_begun and (job.name in self.orders.cancelled or who in self.orders.absent):
            return None
        task = tasks.pop(0 if who == self._leader_of(job.name, who) or len(tasks) == 1 else -1)
        place, under_way = self.names.place_of[job.name], has_begun or set_off < self.now
        return Call(task, place, start=step.start, duration=step.end - step.start, under_way=under_way)

    def _leader_of(self, job: str, otherwise: str) -> str:
        named = named_worker(self.problem, self.orders, self.problem.job_named[job])
        return named or self.carriers.get(job, otherwise)

    def _waypoint(self, name: str, time: float, under_way: bool) -> Call | None:
        if name not in self.names.place_of or not self.waypoints:
            return None
        return Call(self.waypoints.pop(), self.names.place_of[name], start=time, under_way=under_way)

    def _note_break(self, route: Route, steps: Sequence[Step], calls: dict[int, Call]) -> None:
        """`calls` are by the position of their step: a `serve`, or a past break that has a waypoint to itself."""
        position = next((index for index, step in enumerate(steps) if step.do is Do.BREAK), None)
        if position is None:
            return
        route.break_start = steps[position].start
        if position in calls:
            calls[position].rest = model.BREAK_AFTER
        elif position - 1 in calls:
            calls[position - 1].rest = model.BREAK_AFTER
        elif position + 1 in calls:
            calls[position + 1].rest = model.BREAK_BEFORE
        elif position == 0:
            route.calls[0].rest = model.BREAK_BEFORE
        elif position == len(steps) - 1:
            route.calls[-1].rest = model.BREAK_AFTER

    def _read_driver(self, timeline: Timeline, vehicle: int) -> None:
        who, steps = timeline.who, timeline.steps
        route = self._open_route(who, model.DRIVER, vehicle)
        depot = self.problem.worker_named[who].depot
        stops = self.stops[who] = [_Stop(depot, -math.inf, -math.inf)]
        last, set_off, served = route.calls[0], math.inf, {}
        for position, step in enumerate(steps):
            if step.do in (Do.DRIVE, Do.WALK):
                last.moves_on, set_off = min(last.moves_on, step.start), step.start
            if step.do is Do.DRIVE:
                stops[-1].leaves = step.start
                stops.append(_Stop(step.destination, step.start, step.end))
            elif step.do is Do.SERVE and (call := self._task(step, who, set_off)):
                if len(stops) == 1 or timeline.role != Role.DRIVER:
                    stops.append(_Stop(step.job, set_off, step.start))
                stops[-1].visits.append(call)
                last = served[position] = call
            elif self._needs_waypoint(steps, position, who, served):
                if call := self._waypoint(step.destination, step.start if step.do is Do.BREAK else step.end, True):
                    stops[-1].visits.append(call)
                    last = call
                    served |= {position: call} if step.do is Do.BREAK else {}
        if stops[-1].name not in self.names.return_place or len(stops) == 1:
            stops.append(_Stop(self.problem.worker_named[who].end_depot, math.inf, math.inf))
        self._note_break(route, steps, served)

    def _needs_waypoint(self, steps: Sequence[Step], position: int, who: str, served: dict[int, Call]) -> bool:
        """A walk or a break that has begun needs a node to hang on, where no job gives one."""
        step = steps[position]
        is_loose_break = step.do is Do.BREAK and position > 0 and position - 1 not in served
        return step.start < self.now and (step.do is Do.WALK or is_loose_break) and not self._leads_to_work(steps, position, who)

    def _leads_to_work(self, steps: Sequence[Step], position: int, who: str) -> bool:
        """Whether the step ends at a job that the worker is still to do there."""
        step = next((step for step in steps[position + 1 :] if step.do not in (Do.BREAK, Do.PARK)), None)
        if step is None or step.do is not Do.SERVE or step.job not in self.names.lead_of:
            return False
        return step.start < self.now or not (step.job in self.orders.cancelled or who in self.orders.absent)

    def _calls_at(self, stop: _Stop) -> Iterator[Call]:
        place = self.names.place_of.get(stop.name, NONE)
        is_past = -math.inf < stop.sets_off < self.now
        if is_past and not any(call.under_way for call in stop.visits):
            if waypoint := self._waypoint(stop.name, stop.arrives, True):
                stop.visits.insert(0, waypoint)
        is_anchored = place != NONE and (is_past or any(call.place == place for call in stop.visits))
        for call in stop.visits:
            on_foot = Mode.WALK in self.modes or call.under_way
            call.car = (place if is_anchored else stop.visits[0].place) if on_foot else call.place
            yield call
        if stop.visits and stop.leaves < self.now:
            stop.visits[-1].moves_on = min(stop.visits[-1].moves_on, stop.leaves)
        yield from sorted(stop.meetings, key=lambda call: call.start)

    def _stop_of(self, driver: str, name: str, time: float) -> _Stop | None:
        """The driver's stop at that place which is nearest to the time."""
        stops = [
            stop for stop in self.stops.get(driver, ()) if stop.name == name and name in self.names.place_of
        ]
        return min(stops, key=lambda stop: max(stop.arrives - time, time - stop.leaves, 0), default=None)

    def _meet(self, driver: str, stop: _Stop, node: int, time: float, is_past: bool) -> None:
        is_home = stop is self.stops[driver][-1] or (
            node < self.names.pick(0) and node >= self.names.drop(self.names.tasks)
        )
        place = self.names.return_place.get(stop.name) if is_home else None
        place = self.names.place_of[stop.name] if place is None else place
        stop.meetings.append(Call(node, place, place, time, under_way=is_past))

    def _read_passenger(self, timeline: Timeline) -> None:
        who, steps = timeline.who, timeline.steps
        route = self._open_route(who, model.PASSENGER)
        end, trip, served, lost_job = route.calls.pop(), list[Step](), {}, False
        for position, step in enumerate(steps):
            is_travel = step.do in (Do.DRIVE, Do.RIDE, Do.WALK)
            is_stopover = is_travel and trip and (self._is_history(trip, step) or not _is_one_trip([*trip, step]))
            is_rest = step.do is Do.BREAK and position < len(steps) - 1 and self._needs_waypoint(steps, position, who, served)
            if trip and (is_stopover or is_rest) and (_past_changing(trip) < self.now or not lost_job):
                call = self._waypoint(step.origin, trip[-1].end, _past_changing(trip) < self.now)
                if call and self._travel(route, trip, call, needed=False):
                    trip, lost_job = [], False
                    served |= {position: call} if is_rest else {}
            if is_travel:
                trip.append(step)
            elif step.do is Do.SERVE:
                if call := self._task(step, who, _past_changing(trip)):
                    self._travel(route, trip, call, needed=True)
                    served[position], trip = call, []
                lost_job = call is None
        self._travel(route, trip, end, needed=True)
        end.under_way = not end.stranded and trip[-1].end <= self.now
        end.start = trip[-1].end if trip else 0.0
        self._note_break(route, steps, served)

    def _is_history(self, trip: list[Step], following: Step) -> bool:
        """Whether the present falls between the trip so far and its next step."""
        return _past_changing(trip) < self.now <= following.start

    def _travel(self, route: Route, trip: list[Step], goal: Call, *, needed: bool) -> bool:
        """Adds the goal to a passenger's route, with the trip to it. One that is not `needed` goes if the trip has."""
        origin, places = route.calls[-1], self.names.place_names
        ride = next((step for step in trip if step.do is not Do.WALK), None)
        pick = ride and self._stop_of(ride.driver, ride.origin, ride.start)
        drop = ride and self._stop_of(ride.driver, ride.destination, ride.end)
        is_whole = (
            _is_one_trip(trip)
            and (trip[0].origin, trip[-1].destination) == (places[origin.place], places[goal.place])
            and (ride is None or (pick is not None and drop is not None and pick.arrives <= drop.arrives))
            and (Mode.WALK in self.modes or goal.under_way or all(step is ride for step in trip))
        )
        if not needed and not is_whole:
            return False
        if trip:
            origin.moves_on = trip[0].start
        if ride and pick and (is_whole or ride.start < self.now):
            self._meet(ride.driver, pick, self.names.pick(origin.node), ride.start, ride.start < self.now)
        if ride and drop and is_whole:
            self._meet(ride.driver, drop, self.names.drop(goal.node), ride.end, ride.end < self.now)
        goal.stranded = not is_whole
        route.calls.append(goal)
        return True

    def _read_drones(self, driver: str, timelines: list[Timeline], carried: int) -> None:
        first = self.names.first_drone(self.names.line_of[driver])
        lines = {self.names.line_names[line]: line for line in range(first, first + carried)}
        spare = [name for name in lines if name not in {timeline.who for timeline in timelines}]
        for timeline in timelines:
            name = timeline.who if timeline.who in lines else spare.pop(0) if spare else ""
            if name and lines[name] not in self.routes:
                route, steps = self._open_route(name, model.DRONE), timeline.steps
                for out, visit, back in zip(steps[::3], steps[1::3], steps[2::3], strict=False):
                    self._read_flight(route, driver, out, visit, back)

    def _read_flight(self, route: Route, driver: str, out: Step, visit: Step, back: Step) -> None:
        launch, landing = (
            self._stop_of(driver, out.origin, out.start),
            self._stop_of(driver, back.destination, back.end),
        )
        if launch is None or landing is None or not self.landed.get(route.calls[0].node, -math.inf) <= launch.arrives <= landing.arrives:
            return
        is_aloft = out.start < self.now
        if not is_aloft and not (
            Mode.DRONE in self.modes and self._is_site(launch) and self._is_site(landing)
        ):
            return
        if call := self._task(replace(visit, start=out.start) if is_aloft else visit, driver, out.start):
            call.start, call.duration, call.moves_on = visit.start, visit.end - visit.start, back.start
            route.calls.insert(-1, call)
            self.landed[route.calls[0].node] = landing.arrives
            self._meet(driver, launch, self.names.drop(call.node), out.start, is_aloft)
            self._meet(driver, landing, self.names.pick(call.node), back.end, back.end < self.now)

    def _is_site(self, stop: _Stop) -> bool:
        place = self.names.place_of[stop.name]
        return stop.name in self.names.return_place or any(call.place == place for call in stop.visits)


def _past_changing(trip: list[Step]) -> float:
    """When a trip's destination is settled: a passenger in a car can still be dropped elsewhere."""
    if not trip:
        return math.inf
    return trip[-1].start if trip[-1].do is Do.WALK else trip[-1].end


def _is_one_trip(steps: list[Step]) -> bool:
    """A walk, or a ride with perhaps a walk at either end."""
    return "".join("w" if step.do is Do.WALK else "r" for step in steps) in ("w", "r", "wr", "rw", "wrw")
