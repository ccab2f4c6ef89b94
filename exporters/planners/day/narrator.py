"""One worker's or drone's day in plain words, with the people and drones that they meet."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import pairwise

from engine.model.plan import Do, Plan, Role, Step, Timeline
from engine.model.words import distance, listed
from engine.planners.day.problem import DayProblem
from exporters.itinerary import AT_ONCE, MEETINGS, SHORTEST_WAIT, Act, Entry, worth_telling


class Narrator:
    def __init__(self, problem: DayProblem, plan: Plan) -> None:
        self.jobs = problem.job_named
        self.lines = {line.who: line for line in plan.timelines if line.steps}
        self.teams: dict[str, list[str]] = defaultdict(list)
        self.lifts: dict[str, list[tuple[str, Step]]] = defaultdict(list)
        for line in self.lines.values():
            for step in worth_telling(line):
                if step.do is Do.SERVE:
                    self.teams[step.job].append(line.who)
                elif step.do is Do.RIDE:
                    self.lifts[step.driver].append((line.who, step))

    def tell(self, line: Timeline) -> list[Entry]:
        meetings = [*self._lifts_given(line), *self._flights(line)]
        steps = worth_telling(line)
        entries = [self._entry(line, step) for step in steps[:1]]
        for before, step in pairwise(steps):
            if step.start - before.end >= SHORTEST_WAIT:
                text, place = self._wait(line, before, step, meetings), before.destination
                entries.append(Entry(Act.WAIT, before.end, step.start, place, text))
            entries.append(self._entry(line, step))
        return sorted([*meetings, *entries], key=_moment)

    def _entry(self, line: Timeline, step: Step) -> Entry:
        company: tuple[str, ...] = ()
        match step.do:
            case Do.SERVE:
                company = tuple(who for who in self.teams[step.job] if who != line.who)
                text = f"Deliver {step.job}" if line.role is Role.DRONE else f"Do {step.job}"
                text += f" together with {listed(company)}" if company else ""
            case Do.RIDE:
                company, text = (step.driver,) if step.driver else (), self._ride(line, step)
            case Do.BREAK:
                text = "Take your break"
            case Do.PARK:
                text = f"Park at {step.destination}"
            case _:
                text = _trip(line, step)
        return Entry(Act(step.do), step.start, step.end, step.destination, text, step.job, company, step.km)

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

    def _wait(self, line: Timeline, before: Step, step: Step, meetings: list[Entry]) -> str:
        if step.do is Do.RIDE and step.driver:
            return f"Wait for {step.driver} at {step.origin}"
        if line.role is Role.DRONE and before.do is Do.FLY and step.do is Do.FLY:
            return f"Stay on {line.driver}'s truck"
        if step.do is Do.SERVE:
            windows = self.jobs[step.job].windows if step.job in self.jobs else ()
            if any(abs(window.opens - step.start) <= AT_ONCE for window in windows):
                return f"Wait until {step.job}'s window opens"
            team = [who for who in self.teams[step.job] if who != line.who]
            return f"Wait for {listed(team)}" if team else f"Wait until {step.job} can start"
        awaited = [
            who
            for meeting in meetings
            if meeting.act in (Act.FETCH, Act.COLLECT) and before.end < meeting.start <= step.start + AT_ONCE
            for who in meeting.company
        ]
        return f"Wait for {listed(dict.fromkeys(awaited))}" if awaited else f"Wait at {before.destination}"

    def _lifts_given(self, line: Timeline) -> Iterator[Entry]:
        groups: dict[tuple[Act, float, str], list[str]] = defaultdict(list)
        for passenger, ride in self.lifts[line.who]:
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
