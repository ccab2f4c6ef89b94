"""Who works, and who takes which vehicle. As in both papers, there is one program for each such choice."""

from collections import Counter
from collections.abc import Callable, Hashable, Iterator
from dataclasses import replace
from typing import NamedTuple

from engine.model.problem import CannotPlan
from engine.planners.day.problem import DayProblem, Mode, Vehicle, Worker

MAX_CREWS = 500


class Member(NamedTuple):
    worker: Worker
    vehicle: Vehicle | None  # none for a passenger
    kind: Hashable  # members of one kind can swap their days


Crew = tuple[Member, ...]


def count_cars(crew: Crew) -> int:
    return sum(member.vehicle is not None for member in crew)


def list_crews(problem: DayProblem, may_pay: Callable[[Crew], bool]) -> list[Crew]:
    """One of each kind, the quickest to solve first. What fails `may_pay` is not grown further."""
    members = list(_members(problem))
    most = sum(job.workers_needed for job in problem.jobs)
    if Mode.CARPOOL in problem.settings.modes:
        most *= 3  # one driver may bring each worker, and another fetch them
    crews: list[Crew] = []
    grown: list[Crew] = [()]
    for _ in range(most):
        larger = ((*crew, member) for crew in grown for member in members if _can_join(crew, member))
        kinds = {
            frozenset(Counter(member.kind for member in crew).items()): crew for crew in reversed([*larger])
        }
        grown = [crew for crew in reversed(kinds.values()) if may_pay(crew)]
        crews += grown
        if len(crews) > MAX_CREWS:
            cause = f"its workers and vehicles make over {MAX_CREWS} different crews"
            raise CannotPlan(f"This day is too large to prove: {cause}.")
    return sorted(crews, key=lambda crew: (len(crew), -count_cars(crew)))


def _members(problem: DayProblem) -> Iterator[Member]:
    def model(vehicle: Vehicle) -> Vehicle:
        return replace(vehicle, name="", owner=vehicle.owner and "own")

    for worker in problem.workers:
        kind = (
            replace(worker, name="", extras=()),
            tuple(job.name for job in problem.jobs if job.worker == worker.name),
            tuple(model(vehicle) for vehicle in problem.vehicles if vehicle.owner == worker.name),
        )
        for vehicle in problem.vehicles:
            if vehicle.suits(worker):
                yield Member(worker, vehicle, (kind, model(vehicle)))
        if Mode.CARPOOL in problem.settings.modes:
            yield Member(worker, None, (kind, None))


def _can_join(crew: Crew, member: Member) -> bool:
    if any(other.worker is member.worker for other in crew):
        return False
    if member.vehicle:
        return all(other.vehicle is not member.vehicle for other in crew)
    return any(other.vehicle and other.vehicle.seats > 1 for other in crew)
