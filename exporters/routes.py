"""The line on the map of every trip, along the streets where the day has them."""

from dataclasses import dataclass

from engine.day.problem import DayProblem
from engine.plan import Do, Plan, Step
from engine.travel import Point
from exporters.itinerary import AT_ONCE
from exporters.schedule import point


@dataclass(frozen=True)
class Trip:
    step: Step
    points: list[Point]


def trips(problem: DayProblem, plan: Plan) -> dict[str, list[Trip]]:
    """For each timeline, without the trips that go nowhere or have no known place."""
    drives = {line.who: [step for step in line.steps if step.do is Do.DRIVE] for line in plan.timelines}
    paths: dict[Step, list[Point]] = {}  # a street path takes a search, and a ride repeats its driver's

    def trip(step: Step) -> Trip:
        legs = [
            drive
            for drive in drives.get(step.driver, ())
            if step.start - AT_ONCE <= drive.start and drive.end <= step.end + AT_ONCE
        ] or [step]
        paths.update({leg: _path(problem, leg) for leg in legs if leg not in paths})
        return Trip(step, [spot for leg in legs for spot in paths[leg]])

    return {
        line.who: [each for each in map(trip, line.steps) if len(set(each.points)) > 1]
        for line in plan.timelines
    }


def _path(problem: DayProblem, step: Step) -> list[Point]:
    origin, destination = point(problem, step.origin), point(problem, step.destination)
    if not origin or not destination or origin == destination:
        return []
    if step.do is Do.FLY:
        return [origin, destination]
    ends = problem.place_index[step.origin], problem.place_index[step.destination]
    return [(float(x), float(y)) for x, y in problem.travel.path(*ends, step.do is Do.WALK)]
