"""What the dispatcher's questions and edits need."""

from engine.compiled import entry, kernel
from engine.couriers.kernels.basics import pickup_of
from engine.couriers.kernels.insertion import find_place, try_out
from engine.couriers.kernels.model import NONE, ROUNDING, Courier, Fleet, Request, Trial
from engine.couriers.kernels.routes import put_in, take_out
from engine.couriers.kernels.schedule import retime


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
    """Leaves the best place in `fleet.bid`, and changes no route."""
    fleet.bid.judge = judge
    return find_place(fleet, fleet.requests[request])


@kernel
def _is_better(trial: Trial, other: Trial) -> bool:
    if other.courier == NONE or trial.extra_harm < other.extra_harm - ROUNDING:
        return True
    return trial.extra_harm <= other.extra_harm + ROUNDING and trial.extra_cost < other.extra_cost


@kernel
def _try_deliveries(fleet: Fleet, request: Request, courier: Courier, before: int) -> None:
    pickup = pickup_of(fleet, request)
    at, after = before if pickup.is_fixed else pickup.id, fleet.stops[before].next
    while at != courier.end:
        try_out(fleet, request, courier, before, at)
        gap = at if pickup.is_fixed else before
        if _is_better(fleet.trial, fleet.trials[gap]):
            fleet.trials[gap] = fleet.trial
        at, after = after, fleet.stops[after].next if after != courier.end else after


@entry
def try_gaps(fleet: Fleet, number: int) -> None:
    """Tries the request's next stop in every gap, legal or not; a pickup, with its best delivery."""
    request = fleet.requests[number]
    is_on_board = pickup_of(fleet, request).is_fixed
    for index in range(fleet.rules.couriers):
        courier = fleet.couriers[index]
        if courier.is_locked or (index != request.pinned_to if is_on_board else not courier.takes_work):
            continue
        before = courier.head
        while before != courier.end:
            _try_deliveries(fleet, request, courier, before)
            before = courier.end if is_on_board else fleet.stops[before].next
