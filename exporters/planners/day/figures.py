"""A day plan's headline figures, and how it compares with simpler plans."""

from engine.model.plan import Plan, Totals
from engine.model.words import counted, listed
from engine.planners.day.problem import DayProblem
from engine.planners.day.totals import CO2_KG_PER_KM
from exporters.parts import Figure


def figures(problem: DayProblem, plan: Plan) -> list[Figure]:
    ours = _measures(problem, plan.totals)
    theirs = _measures(problem, plan.driving_only) if plan.driving_only else {}
    return [
        Figure(label, value, theirs[label][0] if label in theirs else None, decimals)
        for label, (value, decimals) in ours.items()
    ]


def comparisons(plan: Plan) -> list[str]:
    others = {"driving only": plan.driving_only, "the plan without Balance": plan.unbalanced}
    return [f"Against {name}: {_differences(plan.totals, it)}." for name, it in others.items() if it]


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
