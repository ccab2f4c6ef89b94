"""What to do about routes that break a rule, as after a drag, a delay or an edit of the tables."""

import numpy as np

from engine.couriers.draft import Draft
from engine.couriers.kernels.model import NONE, SOUND, TOO_LATE


def clear_faults(draft: Draft) -> None:
    """Takes requests out until each route is legal, as far as what is under way allows."""
    problem, couriers, requests = draft.problem, draft.couriers, draft.requests
    for number, request in enumerate(problem.requests):
        pinned, courier = requests["pinned_to"][number], requests["courier"][number]
        if draft.stops["is_fixed"][2 * number] or (courier != NONE and couriers["is_locked"][courier]):
            continue
        if pinned != NONE and not request.suits(problem.couriers[pinned].vehicle_type):
            requests["is_wanted"][number] = False
        if courier == NONE:
            continue
        if pinned not in (NONE, courier) or not request.suits(problem.couriers[courier].vehicle_type):
            draft.remove([number])
    for courier in _broken(draft):
        while couriers["fault"][courier] != SOUND and (waiting := draft.waiting_for(courier)):
            culprit = couriers["fault_stop"][courier] // 2
            draft.remove([culprit if culprit in waiting else waiting[-1]])
    requests["is_promised"] &= requests["courier"] != NONE
    forgive_lateness(draft)


def rescue_late(draft: Draft) -> None:
    """Moves a request that would be late to wherever it is in time. If there is nowhere, it stays."""
    for courier in _broken(draft):
        for request in draft.waiting_for(courier):
            if draft.couriers["fault"][courier] == TOO_LATE and draft.requests["pinned_to"][request] == NONE:
                before, harm = draft.snapshot(), draft.couriers["harm"][courier]
                draft.remove([request])
                if draft.couriers["harm"][courier] >= harm or not draft.answer(request):
                    draft.restore(before)


def forgive_lateness(draft: Draft) -> None:
    """A stop that cannot help being late may stay as late as it is, so that its courier still gets work."""
    for courier in _broken(draft):
        chain = list(draft.chain(courier))
        starts = draft.stops["free"][chain] - draft.stops["duration"][chain]
        if len(chain) > 1:
            draft.stops["closes"][chain] = np.maximum(draft.stops["closes"][chain], starts)
    draft.take_stock()


def _broken(draft: Draft) -> list[int]:
    return list(np.flatnonzero((draft.couriers["fault"] != SOUND) & ~draft.couriers["is_locked"]).tolist())
