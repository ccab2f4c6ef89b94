"""A day plan's figures, from its timelines."""

from collections import defaultdict
from collections.abc import Sequence

from engine.model.plan import Do, Role, Timeline, Totals
from engine.planners.day.problem import Costs, DayProblem

CO2_KG_PER_KM = 0.18  # a round figure for a car or small van in town traffic

_TRAVEL = (Do.DRIVE, Do.RIDE, Do.WALK, Do.FLY)


def total(problem: DayProblem, timelines: Sequence[Timeline], unserved: int) -> Totals:
    used, costs = amounts(timelines), problem.settings.costs
    return Totals(
        unserved=unserved,
        workers=int(used.worker),
        vehicles=int(used.vehicle),
        drones=int(used.drone),
        driven_km=used.km,
        walked_km=_km(timelines, Do.WALK),
        cost=sum(price * amount for price, amount in zip(costs, used, strict=True)) if costs else None,
    )


def amounts(timelines: Sequence[Timeline]) -> Costs:
    """How many of each priced thing the plan uses."""
    roles = [line.role for line in timelines if line.steps]
    drones = [line for line in timelines if line.role == Role.DRONE]
    flights = [pair for line in drones for pair in zip(line.steps[::3], line.steps[2::3], strict=False)]
    return Costs(
        worker=len(roles) - roles.count(Role.DRONE),
        vehicle=roles.count(Role.DRIVER),
        drone=roles.count(Role.DRONE),
        km=_km(timelines, Do.DRIVE),
        hour=sum(minutes_away(timelines).values()) / 60,
        flight_hour=sum(back.end - out.start for out, back in flights) / 60,
    )


def minutes_away(timelines: Sequence[Timeline]) -> dict[str, float]:
    """For each worker, from their or their drones' first departure to the last return."""
    times: dict[str, list[float]] = defaultdict(list)
    for line in timelines:
        if trips := [step for step in line.steps if step.do in _TRAVEL]:
            times[line.driver or line.who] += [trips[0].start, trips[-1].end]
    return {who: max(moments) - min(moments) for who, moments in times.items()}


def _km(timelines: Sequence[Timeline], do: Do) -> float:
    return sum(step.km for line in timelines for step in line.steps if step.do is do)
