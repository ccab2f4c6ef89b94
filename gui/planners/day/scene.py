"""A day plan as a scene."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING

from engine.model.overrides import Overrides
from engine.model.plan import Do, Plan, Role, Step, Timeline
from engine.model.travel import Point
from engine.model.words import listed
from engine.planners.day.problem import DayProblem, Job, Mode, drone_name
from gui.charts.scene import Mark, Note, Notes, Row, Scene, Site, job_notes, marks, worker_notes

if TYPE_CHECKING:
    from engine.planners.day.delays import Risk

LIKELY = 0.2  # a smaller chance of slipping is not worth a mark
MOST_RISKS = 8  # marks on everything would single out nothing
_LOCKED = "Locked: planning leaves this day as it is"


def day_scene(
    problem: DayProblem,
    plan: Plan | None = None,
    overrides: Overrides = Overrides(),
    risks: Sequence["Risk"] = (),
) -> Scene:
    plan = plan or Plan()
    likeliest = [risk for risk in risks if risk.chance >= LIKELY][:MOST_RISKS]
    notes = job_notes(plan, overrides)
    for risk in likeliest:
        if not risk.meeting and Mark.BROKEN not in marks(notes[risk.job]):
            notes[risk.job].append(Note(Mark.RISK, risk.message))
    return Scene(
        rows=tuple(_rows(problem, plan, worker_notes(plan, overrides, _LOCKED, "Absent"))),
        sites={site.name: site for site in _sites(problem, plan, notes)},
        path=lambda step: _path(problem, step),
        geographic=problem.travel.geographic,
        now=overrides.now,
        meeting_risks=[(risk.who, risk.time, risk.message) for risk in likeliest if risk.meeting],
    )


def _path(problem: DayProblem, step: Step) -> Sequence[Point]:
    if step.origin not in problem.place_index or step.destination not in problem.place_index:
        return ()
    ends = problem.place_index[step.origin], problem.place_index[step.destination]
    if step.do is Do.FLY:
        return [(problem.travel.places[end].x, problem.travel.places[end].y) for end in ends]
    return problem.travel.path(*ends, step.do is Do.WALK)


def _rows(problem: DayProblem, plan: Plan, notes: Notes) -> Iterator[Row]:
    """Each driver with their passengers and drones, then anyone without a lift, then the idle."""
    lines = {line.who: line for line in plan.timelines if line.steps}
    beneath = defaultdict(list)
    for colour, worker in enumerate(problem.workers):
        line, noted = lines.get(worker.name), tuple(notes[worker.name])
        if line is None:
            caption = "absent" if any(note.mark is Mark.OFF for note in noted) else "idle" if lines else ""
            row = Row(worker.name, colour, caption=caption, shift=worker.shift, notes=noted)
        else:
            driver = _main_driver(line, lines)
            caption = line.vehicle if line.role is Role.DRIVER else "passenger" if driver else "no lift"
            row = Row(worker.name, colour, line.role, line.steps, caption, driver, worker.shift, notes=noted)
        beneath[row.under].append(row)
    for row in sorted(beneath[""], key=lambda row: (row.role is None, row.role is not Role.DRIVER)):
        yield row
        if row.role is Role.DRIVER:
            yield from _drones(problem, row, lines, notes)
            yield from beneath[row.who]


def _main_driver(line: Timeline, lines: dict[str, Timeline]) -> str:
    drivers = Counter(step.driver for step in line.steps if step.do is Do.RIDE and step.driver in lines)
    real = (name for name, _ in drivers.most_common() if lines[name].role is Role.DRIVER)
    return next(real, "") if line.role is Role.PASSENGER else ""


def _drones(problem: DayProblem, driver: Row, lines: dict[str, Timeline], notes: Notes) -> Iterator[Row]:
    vehicle = problem.vehicle_named.get(lines[driver.who].vehicle)
    carried = vehicle.drones if vehicle and Mode.DRONE in problem.settings.modes else 0
    flying = [line.who for line in lines.values() if line.role is Role.DRONE and line.driver == driver.who]
    for name in dict.fromkeys([drone_name(driver.who, number + 1) for number in range(carried)] + flying):
        yield Row(
            name,
            driver.colour,
            Role.DRONE,
            lines[name].steps if name in flying else (),
            caption="" if name in flying else "idle",
            under=driver.who,
            shift=driver.shift,
            endurance=problem.settings.drone_endurance,
            notes=tuple(notes[name]),
        )


def _sites(problem: DayProblem, plan: Plan, notes: Notes) -> Iterator[Site]:
    places = problem.travel.places
    unserved = {entry.job: (entry.reason, entry.remedy) for entry in plan.unserved}
    for job, place in zip(problem.jobs, places, strict=False):
        yield Site(
            job.name,
            None if job.place_fault else place,
            windows=job.windows,
            slack=plan.slack.get(job.name),
            facts=tuple(filter(None, (*_facts(job), *unserved.get(job.name, ())))),
            notes=tuple(notes.get(job.name, ())),
        )
    for depot, place in zip(problem.depots, places[len(problem.jobs) :], strict=True):
        yield Site(depot.name, place, is_depot=True, facts=(depot.address,) if depot.address else ())


def _facts(job: Job) -> Iterator[str]:
    yield job.address
    if job.skills:
        yield f"Needs {listed(sorted(job.skills))}"
    if job.workers_needed > 1:
        yield f"Takes {job.workers_needed} people"
    if job.after:
        yield f"Comes after {listed(job.after)}"
    if not job.car_access:
        yield "No access by car"
