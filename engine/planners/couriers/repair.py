"""What to do about routes that break a rule, as after a drag, a delay or an edit of the tables."""

import numpy as np

from engine.planners.couriers.kernels.model import NONE, SOUND, TOO_LATE
from engine.planners.couriers.solution import Solution


def remove_violations(solution: Solution) -> None:
    """Takes requests out until each route is legal, as far as what is under way allows."""
    problem, couriers, requests = solution.problem, solution.couriers, solution.requests
    for number, request in enumerate(problem.requests):
        pinned, courier = requests["pinned_to"][number], requests["courier"][number]
        if solution.stops["is_fixed"][2 * number] or (courier != NONE and couriers["is_locked"][courier]):
            continue
        if pinned != NONE and not request.suits(problem.couriers[pinned].vehicle_type):
            requests["is_wanted"][number] = False
        if courier == NONE:
            continue
        if pinned not in (NONE, courier) or not request.suits(problem.couriers[courier].vehicle_type):
            solution.remove([number])
    for courier in _broken(solution):
        while couriers["violation"][courier] != SOUND and (waiting := solution.waiting_for(courier)):
            culprit = couriers["violation_stop"][courier] // 2
            solution.remove([culprit if culprit in waiting else waiting[-1]])
    requests["is_promised"] &= requests["courier"] != NONE
    forgive_lateness(solution)


def rescue_late(solution: Solution) -> None:
    """Moves a request that would be late to wherever it is in time. If there is nowhere, it stays."""
    for courier in _broken(solution):
        for request in solution.waiting_for(courier):
            is_late = solution.couriers["violation"][courier] == TOO_LATE
            if is_late and solution.requests["pinned_to"][request] == NONE:
                before, excess = solution.snapshot(), solution.couriers["excess"][courier]
                solution.remove([request])
                if solution.couriers["excess"][courier] >= excess or not solution.answer(request):
                    solution.restore(before)


def forgive_lateness(solution: Solution) -> None:
    """A stop that cannot help being late may stay as late as it is, so that its courier still gets work."""
    for courier in _broken(solution):
        chain = list(solution.chain(courier))
        starts = solution.stops["free"][chain] - solution.stops["duration"][chain]
        if len(chain) > 1:
            solution.stops["closes"][chain] = np.maximum(solution.stops["closes"][chain], starts)
    solution.take_stock()


def _broken(solution: Solution) -> list[int]:
    couriers = solution.couriers
    return list(couriers["id"][(couriers["violation"] != SOUND) & ~couriers["is_locked"]].tolist())
