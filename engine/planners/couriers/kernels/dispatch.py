"""The live day: the clock moves on, a request is answered, and earlier answers are reconsidered."""

from engine.jit.functions import entry, kernel
from engine.jit.stack import push
from engine.planners.couriers.kernels import routes
from engine.planners.couriers.kernels.basics import delivery_of, pickup_of
from engine.planners.couriers.kernels.insertion import insert
from engine.planners.couriers.kernels.model import NEVER, NONE, ROUNDING, SOUND, Best, Courier, Fleet, Request
from engine.planners.couriers.kernels.schedule import retime, timetable


@kernel
def _is_movable(fleet: Fleet, request: Request) -> bool:
    delivery = delivery_of(fleet, request)
    if request.courier != NONE:
        return not delivery.is_fixed and not fleet.couriers[request.courier].is_closed
    return request.is_wanted and min(pickup_of(fleet, request).closes, delivery.closes) >= fleet.rules.now


@entry
def take_stock(fleet: Fleet) -> None:
    """Retimes every route and lists what may change. Call it after any change from outside."""
    fleet.on_duty.size = fleet.movable.size = fleet.absent.size = fleet.used = 0
    fleet.cost = 0.0
    for index in range(fleet.rules.couriers):
        courier = fleet.couriers[index]
        courier.cost, courier.is_used = 0.0, False
        retime(fleet, courier)
        timetable(fleet, courier)
        courier.is_closed = courier.is_locked or courier.violation != SOUND or courier.head == courier.end
        if not courier.is_closed:
            push(fleet.on_duty, index)
    for index in range(fleet.rules.requests):
        request = fleet.requests[index]
        request.is_absent = False
        if _is_movable(fleet, request):
            push(fleet.movable, index)
            if request.courier == NONE:
                request.is_absent = True
                push(fleet.absent, index)


@entry
def go_back_to_best(fleet: Fleet, best: Best) -> None:
    for position in range(fleet.movable.size):
        fleet.requests[fleet.movable.items[position]].courier = NONE
    routes.read_routes(fleet, best.routes)


@kernel
def _set_off(fleet: Fleet, courier: Courier, until: float) -> None:
    while courier.head != courier.end:
        stop = fleet.stops[fleet.stops[courier.head].next]
        is_bound_home = courier.requests > 0 and stop.place != NONE and stop.closes < NEVER
        if stop.leave >= until or (stop.id == courier.end and not is_bound_home):
            return
        stop.is_fixed, courier.head = True, stop.id
        courier.fixed_km += stop.km
        courier.fixed_minutes += stop.arrive - stop.leave
        if stop.request != NONE:
            request = fleet.requests[stop.request]
            request.pinned_to, request.is_promised = courier.id, True


@entry
def advance(fleet: Fleet, now: float) -> None:
    """Fixes each stop that, by the timetable, a courier has set off for."""
    for index in range(fleet.rules.couriers):
        _set_off(fleet, fleet.couriers[index], now)
    fleet.rules.now = now


@entry
def answer(fleet: Fleet, request: int, judge: int) -> bool:
    fleet.candidate.judge = judge
    is_placed = insert(fleet, fleet.requests[request])
    if is_placed:
        timetable(fleet, fleet.couriers[fleet.candidate.courier])
    routes.commit(fleet)
    return is_placed


@entry
def relocate(fleet: Fleet, judge: int) -> None:
    """Tries each request that is not yet picked up in every route again, and moves it where that pays."""
    fleet.candidate.judge = judge
    for position in range(fleet.movable.size):
        request = fleet.requests[fleet.movable.items[position]]
        if request.courier == NONE or pickup_of(fleet, request).is_fixed:
            continue
        cost, courier = fleet.cost, fleet.couriers[request.courier]
        routes.save(fleet, courier)
        routes.take_out(fleet, request)
        retime(fleet, courier)
        if insert(fleet, request) and fleet.cost < cost - ROUNDING and routes.changes_are_legal(fleet):
            routes.commit(fleet)
        else:
            routes.roll_back(fleet)
