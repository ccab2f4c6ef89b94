"""Puts requests into routes and takes them out, and writes routes down so as to go back to them."""

from engine.jit.functions import kernel, leaf
from engine.jit.stack import Stack, push
from engine.planners.couriers.kernels.basics import delivery_of, pickup_of
from engine.planners.couriers.kernels.model import NONE, SOUND, Courier, Fleet, Request, Stop
from engine.planners.couriers.kernels.schedule import retime


@leaf
def _link(fleet: Fleet, stop: Stop, after: int) -> None:
    stop.prev, stop.next = after, fleet.stops[after].next
    fleet.stops[stop.next].prev = fleet.stops[after].next = stop.id


@leaf
def _unlink(fleet: Fleet, stop: Stop) -> None:
    fleet.stops[stop.prev].next, fleet.stops[stop.next].prev = stop.next, stop.prev


@kernel
def put_in(fleet: Fleet, request: Request, courier: Courier, pickup_after: int, delivery_after: int) -> None:
    """Of a request that is on board, only the delivery moves. The route is left to be retimed."""
    if not pickup_of(fleet, request).is_fixed:
        _link(fleet, pickup_of(fleet, request), pickup_after)
        courier.requests += 1
    _link(fleet, delivery_of(fleet, request), delivery_after)
    request.courier = courier.id


@kernel
def take_out(fleet: Fleet, request: Request) -> None:
    if not pickup_of(fleet, request).is_fixed:
        _unlink(fleet, pickup_of(fleet, request))
        fleet.couriers[request.courier].requests -= 1
    _unlink(fleet, delivery_of(fleet, request))
    request.courier = NONE


@kernel
def write_route(fleet: Fleet, courier: Courier, record: Stack) -> None:
    """As the courier, their number of requests, and the stops after the head."""
    push(record, courier.id)
    push(record, courier.requests)
    stop = courier.head
    while stop != courier.end:
        stop = fleet.stops[stop].next
        push(record, stop)


@kernel
def read_routes(fleet: Fleet, record: Stack) -> None:
    position = 0
    while position < record.size:
        courier = fleet.couriers[record.items[position]]
        courier.requests, courier.is_saved = record.items[position + 1], False
        position += 2
        stop = fleet.stops[courier.head]
        while stop.id != courier.end:
            before, stop = stop, fleet.stops[record.items[position]]
            before.next, stop.prev = stop.id, before.id
            if stop.request != NONE:
                fleet.requests[stop.request].courier = courier.id
            position += 1
        retime(fleet, courier)


@leaf
def save(fleet: Fleet, courier: Courier) -> None:
    """Call before a change that may be rolled back."""
    if not courier.is_saved:
        courier.is_saved = True
        write_route(fleet, courier, fleet.journal)


@kernel
def roll_back(fleet: Fleet) -> None:
    read_routes(fleet, fleet.journal)
    fleet.journal.size = 0


@kernel
def commit(fleet: Fleet) -> None:
    for position in range(fleet.on_duty.size):
        fleet.couriers[fleet.on_duty.items[position]].is_saved = False
    fleet.journal.size = 0


@kernel
def changes_are_legal(fleet: Fleet) -> bool:
    """Taking a stop out can make a route late, where the way round by it was quicker."""
    for position in range(fleet.on_duty.size):
        courier = fleet.couriers[fleet.on_duty.items[position]]
        if courier.is_saved and courier.violation != SOUND:
            return False
    return True
