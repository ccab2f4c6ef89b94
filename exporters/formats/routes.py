"""The line on the map of every trip, along the streets where the day has them."""

from dataclasses import dataclass

from engine.model.plan import Do, Step
from engine.model.travel import Point
from exporters.itinerary import AT_ONCE
from exporters.report import AnyReport


@dataclass(frozen=True)
class Trip:
    step: Step
    points: list[Point]


def trips(report: AnyReport) -> dict[str, list[Trip]]:
    """For each timeline, without the trips that go nowhere or have no known place."""
    drives = {who: [step for step in line.steps if step.do is Do.DRIVE] for who, line in report.lines.items()}
    paths: dict[tuple[str, Step], list[Point]] = {}  # a path takes a search, and a ride repeats its driver's

    def trip(who: str, step: Step) -> Trip:
        legs = [
            (step.driver, drive)
            for drive in drives.get(step.driver, ())
            if step.start - AT_ONCE <= drive.start and drive.end <= step.end + AT_ONCE
        ] or [(who, step)]
        for leg in (leg for leg in legs if leg not in paths):
            paths[leg] = [(float(x), float(y)) for x, y in report.path(*leg)]
        return Trip(step, [point for leg in legs for point in paths[leg]])

    return {
        who: [each for step in line.steps if len(set((each := trip(who, step)).points)) > 1]
        for who, line in report.lines.items()
    }
