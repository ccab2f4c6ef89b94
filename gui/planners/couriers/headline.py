"""The day's figures: requests, km, punctuality and workload."""

from statistics import fmean

from engine.model.plan import Plan
from engine.model.words import counted, distance
from engine.planners.couriers.figures import is_to_come, trips, workload
from engine.planners.couriers.problem import CourierProblem
from gui.document.presenter import Figure, Headline, amount, count


def headline(problem: CourierProblem, plan: Plan | None) -> Headline:
    if not plan:
        figures = [count(len(problem.requests), "request"), count(len(problem.couriers), "courier")]
        return Headline(figures, ["Press Plan, or Live day to take the requests as they come in."])
    planned, to_come = trips(problem, plan).values(), sum(is_to_come(problem, it) for it in plan.unserved)
    figures = [
        Figure(f"{len(planned)} of {len(problem.requests) - to_come}", "requests"),
        count(plan.totals.workers, "courier"),
        Figure(f"{amount(plan.totals.driven_km)} km", "driven", tip="So far and as planned"),
    ]
    if planned:
        on_time = sum(trip.is_on_time for trip in planned)
        loads = [workload(line).requests for line in plan.timelines if line.steps]
        minutes = fmean(trip.door_to_door for trip in planned)
        spread = f"{min(loads)}–{max(loads)}" if min(loads) < max(loads) else str(loads[0])
        figures += [
            Figure(f"{100 * on_time // len(planned)}%", "on time", tip="Of the requests with a courier"),
            Figure(f"{minutes:.0f} min", "to deliver", tip="On average, from being ready for pickup"),
            Figure(spread, "per courier", tip="The fewest and the most requests of a courier at work"),
        ]
    notes = [f"{counted(to_come, 'request')} still to come in"] * bool(to_come)
    if plan.unbalanced:
        extra = max(0.0, plan.totals.driven_km - plan.unbalanced.driven_km)
        notes.append(f"Evening out the work adds {distance(extra)}")
    return Headline(figures, notes)
