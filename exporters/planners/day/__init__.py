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
from exporters.itinerary import Act, Entry
from exporters.parts import Details, Duty, Figure, Spot
from exporters.planners.day.figures import comparisons, figures
from exporters.planners.day.narrator import Narrator
from exporters.report import Report, window_words


class DayReport(Report[DayProblem]):
    baseline = "Driving only"

    @property
    def geographic(self) -> bool:
        return self.problem.travel.geographic

    @property
    def note(self) -> str:
        return self.problem.travel.note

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
        known = self.problem.job_named.get(job)
        return Details(window_words(*known.windows), known.extras) if known else Details()

    def entries(self, line: Timeline) -> list[Entry]:
        return self._narrator.tell(line)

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

    @cached_property
    def _narrator(self) -> Narrator:
        return Narrator(self.problem, self.plan)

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
