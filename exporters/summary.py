"""A plan's headline figures and each worker's day at a glance, for the terminal, Excel and the PDF."""

from collections import defaultdict
from dataclasses import dataclass

from engine.day.problem import DayProblem
from engine.day.totals import CO2_KG_PER_KM
from engine.plan import Do, Plan, Role, Timeline, Totals, Violation
from engine.words import clock, counted, distance, listed
from exporters.schedule import labelled


@dataclass(frozen=True)
class Figure:
    label: str
    value: float
    driving_only: float | None
    decimals: int = 0

    def show(self, value: float | None) -> str:
        return "" if value is None else f"{value:.{self.decimals}f}"


@dataclass(frozen=True)
class Duty:
    """One worker's day. Their drones' work counts as theirs."""

    who: str
    role: str  # `Drives Van 1` or `Rides with W1 and W3`
    start: float
    end: float
    jobs: int
    driven_km: float
    walked_km: float
    drones: tuple[str, ...]
    violations: tuple[Violation, ...]

    @property
    def sentence(self) -> str:
        parts = [self.role, f"{clock(self.start)}–{clock(self.end)}", counted(self.jobs, "job")]
        parts += [f"{distance(self.driven_km)} driven"] if self.driven_km else []
        parts += [f"{distance(self.walked_km)} on foot"] if self.walked_km else []
        return " · ".join(parts)


def figures(problem: DayProblem, plan: Plan) -> list[Figure]:
    ours = _measures(problem, plan.totals)
    theirs = _measures(problem, plan.driving_only) if plan.driving_only else {}
    return [
        Figure(label, value, theirs[label][0] if label in theirs else None, decimals)
        for label, (value, decimals) in ours.items()
    ]


def remarks(plan: Plan) -> list[str]:
    """Sentences on the saving, the price of Balance and the proof, where the plan has them."""
    totals, lines = plan.totals, []
    if plan.driving_only:
        lines.append(f"Against driving only: {_differences(totals, plan.driving_only)}.")
    if plan.unbalanced:
        lines.append(f"Against the plan without Balance: {_differences(totals, plan.unbalanced)}.")
    if totals.optimal:
        lines.append("Proven: no better plan exists.")
    elif totals.optimal is not None:
        bound = f" The bound reached is {totals.bound:.2f}." if totals.bound else ""
        lines.append(f"Not proven best.{bound}")
    return lines


def about(problem: DayProblem, duty: Duty) -> str:
    """The line under a worker's name: their day at a glance, and their own columns."""
    worker = problem.worker_named.get(duty.who)
    return " · ".join([duty.sentence, *labelled(worker.extras if worker else ())])


def duties(plan: Plan) -> list[Duty]:
    crews: dict[str, list[Timeline]] = defaultdict(list)
    for line in sorted(plan.timelines, key=lambda line: line.role is Role.DRONE):
        if line.steps:
            crews[line.driver or line.who].append(line)
    return [_duty(line, drones, plan) for line, *drones in crews.values()]


def rules_broken(count: int) -> str:
    return counted(count, "broken rule")


def _duty(line: Timeline, drones: list[Timeline], plan: Plan) -> Duty:
    steps = [step for each in (line, *drones) for step in each.steps]
    names, jobs = {each.who for each in (line, *drones)}, {step.job for step in steps if step.do is Do.SERVE}
    return Duty(
        who=line.who,
        role=_role(line, len(drones)),
        start=min(step.start for step in steps),
        end=max(step.end for step in steps),
        jobs=len(jobs),
        driven_km=sum(step.km for step in steps if step.do is Do.DRIVE),
        walked_km=sum(step.km for step in steps if step.do is Do.WALK),
        drones=tuple(drone.who for drone in drones),
        violations=tuple(broken for broken in plan.violations if broken.who in names or broken.job in jobs),
    )


def _role(line: Timeline, drones: int) -> str:
    if line.role is Role.DRIVER:
        return f"Drives {line.vehicle or 'a car'}" + (f" with {counted(drones, 'drone')}" if drones else "")
    drivers = dict.fromkeys(step.driver for step in line.steps if step.driver)
    return f"Rides with {listed(drivers)}" if drivers else "Has no lift"


def _measures(problem: DayProblem, totals: Totals) -> dict[str, tuple[float, int]]:
    """Each figure with its decimals."""
    measures: dict[str, tuple[float, int]] = {
        "Jobs planned": (len(problem.jobs) - totals.unserved, 0),
        "Jobs unplanned": (totals.unserved, 0),
        "Workers": (totals.workers, 0),
        "Cars": (totals.vehicles, 0),
    }
    if any(vehicle.drones for vehicle in problem.vehicles):
        measures["Drones"] = (totals.drones, 0)
    measures["Driven km"] = (totals.driven_km, 1)
    measures["Walked km"] = (totals.walked_km, 1)
    measures["CO2 kg"] = (totals.driven_km * CO2_KG_PER_KM, 1)
    if totals.cost is not None:
        measures["Cost"] = (totals.cost, 2)
    return measures


def _differences(ours: Totals, theirs: Totals) -> str:
    parts = [
        f"{counted(abs(change), noun)} {'more' if change > 0 else 'fewer'}"
        for noun, change in (
            ("job", theirs.unserved - ours.unserved),
            ("worker", ours.workers - theirs.workers),
            ("car", ours.vehicles - theirs.vehicles),
        )
        if change
    ]
    if abs(km := ours.driven_km - theirs.driven_km) >= 0.05:
        parts.append(f"{abs(km):.1f} km {'more' if km > 0 else 'less'} driving{_share(km, theirs.driven_km)}")
    if ours.cost is not None and theirs.cost is not None and abs(cost := ours.cost - theirs.cost) >= 0.005:
        parts.append(f"{abs(cost):.2f} {'more' if cost > 0 else 'less'} cost{_share(cost, theirs.cost)}")
    return listed(parts) or "the same workers, cars and km"


def _share(change: float, base: float) -> str:
    return f" ({change / base:+.1%})" if base else ""
