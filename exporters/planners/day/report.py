"""What the day plan adds to the exports: lifts, walks and drones."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import cached_property

from engine.model.plan import Do, Plan, Role, Step, Timeline
from engine.model.travel import Point, Segments
from engine.model.words import counted, distance, listed
from engine.planners.changes import changed_days
from engine.planners.day.problem import DayProblem
from exporters.itinerary import AT_ONCE, MEETINGS, Act, Entry, worth_telling
from exporters.parts import Details, Duty, Figure, Spot
from exporters.planners.day.figures import comparisons, figures
from exporters.report import Report, window_words


class DayReport(Report[DayProblem]):
    baseline = "Driving only"

    def __init__(self, problem: DayProblem, plan: Plan) -> None:
        super().__init__(problem, plan)
        self.geographic, self.note = problem.travel.geographic, problem.travel.note
        self._collects = any(job.collect for job in problem.jobs)  # a driver must then know which is which
        self._teams: dict[str, list[str]] = defaultdict(list)  # by job
        self._lifts: dict[str, list[tuple[str, Step]]] = defaultdict(list)  # by driver
        for line in self.lines.values():
            for step in worth_telling(line):
                if step.do is Do.SERVE:
                    self._teams[step.job].append(line.who)
                elif step.do is Do.RIDE:
                    self._lifts[step.driver].append((line.who, step))

    def figures(self) -> list[Figure]:
        return figures(self.problem, self.plan)

    def remarks(self) -> list[str]:
        return [*comparisons(self.plan), *super().remarks()]

    def changes(self, before: Plan) -> list[str]:
        return [f"{change.who}: {change.message}" for change in changed_days(before, self.plan)]

    def jobs(self) -> Iterable[str]:
        return self.problem.job_named

    def spots(self) -> Iterator[Spot]:
        points = [(float(place.x), float(place.y)) for place in self.problem.travel.places]
        for depot in self.problem.depots:
            yield Spot(depot.name, points[self.problem.place_index[depot.name]], depot.address)
        for job, point in zip(self.problem.jobs, points, strict=False):
            yield Spot(job.name, None if job.place_fault else point, job.address, job.name)

    def details(self, job: str, act: Act | None = None) -> Details:
        if not (known := self.problem.job_named.get(job)):
            return Details()
        cargo = (("Load", known.load), ("Collect", known.collect)) if self._collects else ()
        amounts = tuple((name, f"{amount:g}" if amount else "") for name, amount in cargo)
        return Details(window_words(*known.windows), amounts + known.extras)

    def entries(self, line: Timeline) -> list[Entry]:
        return sorted([*self._meetings(line), *super().entries(line)], key=_moment)

    def tell(self, line: Timeline, step: Step) -> str:
        match step.do:
            case Do.SERVE:
                text = f"Deliver {step.job}" if line.role is Role.DRONE else f"Do {step.job}"
                team = self.company(line, step)
                return f"{text} together with {listed(team)}" if team else text
            case Do.RIDE:
                return self._ride(line, step)
            case Do.BREAK:
                return "Take your break"
            case Do.PARK:
                return f"Park at {step.destination}"
        return _trip(line, step)

    def company(self, line: Timeline, step: Step) -> tuple[str, ...]:
        if step.do is Do.SERVE:
            return tuple(who for who in self._teams[step.job] if who != line.who)
        return (step.driver,) if step.do is Do.RIDE and step.driver else ()

    def pause(self, line: Timeline, before: Step, after: Step) -> str:
        if after.do is Do.RIDE and after.driver:
            return f"Wait for {after.driver} at {after.origin}"
        if line.role is Role.DRONE and before.do is Do.FLY and after.do is Do.FLY:
            return f"Stay on {line.driver}'s truck"
        if after.do is Do.SERVE:
            job = self.problem.job_named.get(after.job)
            if job and any(abs(window.opens - after.start) <= AT_ONCE for window in job.windows):
                return f"Wait until {after.job}'s window opens"
            team = self.company(line, after)
            return f"Wait for {listed(team)}" if team else f"Wait until {after.job} can start"
        awaited = [
            who
            for meeting in self._meetings(line)
            if meeting.act in (Act.FETCH, Act.COLLECT) and before.end < meeting.start <= after.start + AT_ONCE
            for who in meeting.company
        ]
        return f"Wait for {listed(dict.fromkeys(awaited))}" if awaited else f"Wait at {before.destination}"

    def path(self, who: str, step: Step) -> Sequence[Point]:
        ends = super().path(who, step)
        if not ends or step.do is Do.FLY:
            return ends
        origin, destination = (self.problem.place_index[name] for name in (step.origin, step.destination))
        return self.problem.travel.path(origin, destination, step.do is Do.WALK)

    @cached_property
    def streets(self) -> Segments | None:
        return self.problem.travel.streets() if self.problem.travel.streets else None

    @cached_property
    def duties(self) -> list[Duty]:
        crews: dict[str, list[Timeline]] = defaultdict(list)
        for line in sorted(self.lines.values(), key=lambda line: line.role is Role.DRONE):
            crews[line.driver or line.who].append(line)
        return [self._with_drones(line, drones) for line, *drones in crews.values()]

    def role(self, line: Timeline) -> str:
        if line.role is not Role.DRIVER:
            drivers = dict.fromkeys(step.driver for step in line.steps if step.driver)
            return f"Rides with {listed(drivers)}" if drivers else "Has no lift"
        drones = sum(each.driver == line.who for each in self.lines.values())
        return f"Drives {line.vehicle or 'a car'}" + (f" with {counted(drones, 'drone')}" if drones else "")

    def _with_drones(self, line: Timeline, drones: list[Timeline]) -> Duty:
        duty = self.duty(replace(line, steps=tuple(step for each in (line, *drones) for step in each.steps)))
        names, worker = tuple(drone.who for drone in drones), self.problem.worker_named.get(line.who)
        walked = sum(step.km for step in line.steps if step.do is Do.WALK)
        return replace(
            duty,
            sentence=duty.sentence + (f" · {distance(walked)} on foot" if walked else ""),
            figures=(*duty.figures, Figure("Walked km", walked, decimals=1)),
            violations=tuple(it for it in self.plan.violations if it in duty.violations or it.who in names),
            extras=worker.extras if worker else (),
            drones=names,
        )

    def _ride(self, line: Timeline, step: Step) -> str:
        if not step.driver:
            return f"No lift is arranged from {step.origin} to {step.destination}"
        if step is line.steps[0]:
            text = f"Ride with {step.driver} from {step.origin} to {step.destination}"
        else:
            text = f"{step.driver} picks you up at {step.origin}: ride to {step.destination}"
        driver = self.lines.get(step.driver)
        stops = [
            work.job
            for work in (driver.steps if driver else ())
            if work.do is Do.SERVE and step.start + AT_ONCE < work.start and work.end < step.end - AT_ONCE
        ]
        return f"{text}. On the way, {step.driver} does {listed(stops)}" if stops else text

    def _meetings(self, line: Timeline) -> list[Entry]:
        return [*self._lifts_given(line), *self._flights(line)]

    def _lifts_given(self, line: Timeline) -> Iterator[Entry]:
        groups: dict[tuple[Act, float, str], list[str]] = defaultdict(list)
        for passenger, ride in self._lifts[line.who]:
            groups[Act.FETCH, round(ride.start, 2), ride.origin].append(passenger)
            groups[Act.DROP_OFF, round(ride.end, 2), ride.destination].append(passenger)
        for (act, time, place), people in groups.items():
            text = f"{act.capitalize()} {listed(people)} at {place}"
            yield Entry(act, time, time, place, text, company=tuple(people))

    def _flights(self, line: Timeline) -> Iterator[Entry]:
        for drone in self.lines.values():
            if drone.role is not Role.DRONE or drone.driver != line.who:
                continue
            name, company = drone.who.removeprefix(f"{line.who} "), (drone.who,)
            for out, visit, back in zip(drone.steps[::3], drone.steps[1::3], drone.steps[2::3], strict=False):
                text = f"Launch {name} at {out.origin} with the parcel for {visit.job}"
                yield Entry(Act.LAUNCH, out.start, out.start, out.origin, text, visit.job, company)
                text = f"Collect {name} at {back.destination}, back from {visit.job}"
                yield Entry(Act.COLLECT, back.end, back.end, back.destination, text, visit.job, company)


def _trip(line: Timeline, step: Step) -> str:
    verb, goal = step.do.capitalize(), f"to {step.destination}"
    if step.do is Do.FLY and step.origin in _served(line):
        goal = f"back to {line.driver} at {step.destination}"
    elif step.do is Do.FLY or step is line.steps[0]:
        goal = f"from {step.origin} {goal}"
    elif step.do is Do.WALK and step.destination == _parked_at(line, step):
        goal = f"back to the car at {step.destination}"
    elif step.do is Do.WALK and step.origin == _parked_at(line, step):
        verb = f"Leave the car at {step.origin} and walk"
    elif step is line.steps[-1] and step.destination == line.steps[0].origin:
        goal = f"back {goal}"
    return f"{verb} {goal}" + (f", {distance(step.km)}" if step.km else "")


def _moment(entry: Entry) -> tuple[float, int]:
    return round(entry.start, 2), MEETINGS.index(entry.act) if entry.act in MEETINGS else len(MEETINGS)


def _served(line: Timeline) -> set[str]:
    return {step.job for step in line.steps if step.do is Do.SERVE}


def _parked_at(line: Timeline, walk: Step) -> str:
    drives = [step for step in line.steps if step.do is Do.DRIVE and step.end <= walk.start + AT_ONCE]
    return drives[-1].destination if drives else ""
