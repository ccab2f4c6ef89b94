"""Chooses what a round takes out: strings of stops from the routes near one stop, with their other halves.

This is slack induction by string removals (Christiaens and Vanden Berghe, 2020), with nearness in time too.
"""

from engine.jit.functions import kernel
from engine.jit.rng import below, uniform
from engine.jit.stack import push
from engine.planners.couriers.kernels.basics import delivery_of, pickup_of
from engine.planners.couriers.kernels.model import NEVER, NONE, Courier, Fleet, Request, Stop
from engine.planners.couriers.kernels.routes import save, take_out
from engine.planners.couriers.kernels.schedule import retime
from engine.planners.couriers.kernels.traffic import pair_of

SPLIT_CHANCE = 0.5  # of leaving some stops in the middle of a string
SPLIT_END = 0.3
TIME_WEIGHT = 0.5  # at most: what a minute apart on the clock counts against a minute's drive


@kernel
def enqueue(fleet: Fleet, request: Request) -> None:
    if not request.is_queued:
        request.is_queued = True
        push(fleet.queue, request.id)


@kernel
def _find_nearest(fleet: Fleet, seed: Stop) -> float:
    """Notes each route's nearest stop, and returns the mean number of stops in those routes."""
    request, time_weight = fleet.requests[seed.request], TIME_WEIGHT * uniform(fleet.rng)
    opens, closes = pickup_of(fleet, request).opens, delivery_of(fleet, request).closes
    time = seed.free if request.courier != NONE else max(seed.opens, opens, fleet.rules.now)
    stops = routes = 0
    for position in range(fleet.on_duty.size):
        courier = fleet.couriers[fleet.on_duty.items[position]]
        courier.nearness = NEVER
        if courier.shift_start > closes or courier.shift_end < opens:
            continue
        stop = fleet.stops[fleet.stops[courier.head].next]
        routes += stop.id != courier.end
        while stop.id != courier.end:
            nearness = time_weight * abs(stop.free - time)
            if nearness < courier.nearness:
                nearness += courier.pace * float(courier.minutes[pair_of(fleet, seed, stop)])
                if nearness < courier.nearness:
                    courier.nearest, courier.nearness = stop.id, nearness
            stop, stops = fleet.stops[stop.next], stops + 1
    return stops / max(routes, 1)


@kernel
def _ruin_string(fleet: Fleet, courier: Courier, length: int) -> None:
    kept, first = 0, fleet.queue.size
    if length > 1 and uniform(fleet.rng) < SPLIT_CHANCE:
        kept = 1
        while uniform(fleet.rng) > SPLIT_END:
            kept += 1
    stop = fleet.stops[courier.nearest]
    for _ in range(below(fleet.rng, length + kept)):
        if stop.prev != courier.head:
            stop = fleet.stops[stop.prev]
    keep_from, position = 1 + below(fleet.rng, length - 1), 0
    while position < length + kept and stop.id != courier.end:
        if not keep_from <= position < keep_from + kept:
            enqueue(fleet, fleet.requests[stop.request])
        stop, position = fleet.stops[stop.next], position + 1
    save(fleet, courier)
    for position in range(first, fleet.queue.size):
        take_out(fleet, fleet.requests[fleet.queue.items[position]])
    retime(fleet, courier)


@kernel
def ruin(fleet: Fleet, seed: Stop) -> None:
    params = fleet.params
    max_string = max(1.0, min(params.max_string, _find_nearest(fleet, seed)))
    strings = 1 + int(uniform(fleet.rng) * max(2.0, 4 * params.mean_removed / (1 + max_string) - 1))
    for _ in range(strings):
        nearest, nearness = NONE, NEVER
        for position in range(fleet.on_duty.size):
            courier = fleet.couriers[fleet.on_duty.items[position]]
            if courier.nearness < nearness and not courier.is_saved:
                nearest, nearness = courier.id, courier.nearness
        if nearest == NONE:
            return
        _ruin_string(fleet, fleet.couriers[nearest], 1 + int(uniform(fleet.rng) * max_string))
