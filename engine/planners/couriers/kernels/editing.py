"""What the dispatcher's questions and edits need."""

from engine.jit.functions import entry, kernel
from engine.planners.couriers.kernels import model
from engine.planners.couriers.kernels.basics import pickup_of
from engine.planners.couriers.kernels.insertion import find_place, scan_gap, try_out
from engine.planners.couriers.kernels.model import NEVER, NONE, ROUNDING, Courier, Fleet, Request, Trial
from engine.planners.couriers.kernels.routes import put_in, take_out
from engine.planners.couriers.kernels.schedule import retime

ILLEGAL_TRIED = 6
LONG_ROUTE = 30  # requests, beyond which a drag would wait for trials


@entry
def place(fleet: Fleet, request: int, courier: int, pickup_after: int, delivery_after: int) -> None:
    put_in(fleet, fleet.requests[request], fleet.couriers[courier], pickup_after, delivery_after)


@entry
def remove(fleet: Fleet, request: int) -> None:
    courier = fleet.couriers[fleet.requests[request].courier]
    take_out(fleet, fleet.requests[request])
    retime(fleet, courier)


@entry
def quote(fleet: Fleet, request: int, judge: int) -> bool:
    """Leaves the best place in `fleet.candidate`, and changes no route."""
    fleet.candidate.judge = judge
    return find_place(fleet, fleet.requests[request])


@kernel
def _is_better(trial: Trial, other: Trial) -> bool:
    if other.courier == NONE or trial.extra_excess < other.extra_excess - ROUNDING:
        return True
    return trial.extra_excess <= other.extra_excess + ROUNDING and trial.extra_cost < other.extra_cost


@kernel
def _try_pickup(fleet: Fleet, request: Request, courier: Courier, before: int) -> None:
    """With the best legal gap for the delivery; or else the least harmful of the next few."""
    candidate = fleet.candidate
    candidate.limit, candidate.route_delivery_after = NEVER, NONE
    estimate_will_do = fleet.rules.is_additive or courier.requests > LONG_ROUTE
    candidate.judge = model.BY_ESTIMATE if estimate_will_do else model.BY_TRIAL
    scan_gap(fleet, request, courier, fleet.stops[before])
    is_legal = candidate.route_delivery_after != NONE
    at = candidate.route_delivery_after if is_legal else pickup_of(fleet, request).id
    after = fleet.stops[before].next
    for _ in range(1 if is_legal else ILLEGAL_TRIED):
        try_out(fleet, request, courier, before, at)
        if _is_better(fleet.trial, fleet.trials[before]):
            fleet.trials[before] = fleet.trial
        if after == courier.end:
            return
        at, after = after, fleet.stops[after].next


@entry
def try_gaps(fleet: Fleet, number: int) -> None:
    """Tries the request's next stop in every gap, legal or not."""
    request = fleet.requests[number]
    is_on_board = pickup_of(fleet, request).is_fixed
    for index in range(fleet.rules.couriers):
        courier = fleet.couriers[index]
        if courier.is_locked or (index != request.pinned_to if is_on_board else not courier.takes_work):
            continue
        before = courier.head
        while before != courier.end:
            if is_on_board:
                try_out(fleet, request, courier, courier.head, before)
                fleet.trials[before] = fleet.trial
            else:
                _try_pickup(fleet, request, courier, before)
            before = fleet.stops[before].next
