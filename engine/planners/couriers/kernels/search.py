"""Ruin and recreate, under simulated annealing."""

import math

from engine.jit.functions import entry, kernel
from engine.jit.rng import below, uniform
from engine.jit.stack import push
from engine.planners.couriers.kernels.basics import delivery_of, pickup_of
from engine.planners.couriers.kernels.insertion import insert
from engine.planners.couriers.kernels.model import NONE, Fleet, Request
from engine.planners.couriers.kernels.routes import changes_are_legal, commit, roll_back, write_route
from engine.planners.couriers.kernels.ruin import enqueue, ruin

ABSENT_TRIED = 8  # in one round
AT_RANDOM, HEAVY_FIRST, LONG_FIRST, TIGHT_FIRST, EARLY_FIRST, LATE_FIRST = range(6)
LAST = 1e9  # in the queue


@kernel
def _turn(fleet: Fleet, request: Request, order: int) -> float:
    pickup, delivery = pickup_of(fleet, request), delivery_of(fleet, request)
    turn, closes = uniform(fleet.rng), min(delivery.closes, 1e5)
    if order == HEAVY_FIRST:
        turn -= 1e3 * pickup.load_change
    elif order == LONG_FIRST:
        turn = -float(fleet.couriers[0].effort[pickup.place * fleet.rules.places + delivery.place])
    elif order == TIGHT_FIRST:
        turn += min(pickup.closes, closes) - pickup.opens + closes - delivery.opens
    elif order == EARLY_FIRST:
        turn += pickup.opens
    elif order == LATE_FIRST:
        turn -= closes
    return turn + LAST * (int(request.is_forecast) - int(pickup.is_fixed))


@kernel
def _order_queue(fleet: Fleet) -> None:
    order, queue = max(AT_RANDOM, below(fleet.rng, LATE_FIRST + 4) - 3), fleet.queue
    absent_first = uniform(fleet.rng) < 0.5
    for position in range(queue.size):
        request = fleet.requests[queue.items[position]]
        request.turn = _turn(fleet, request, order) - LAST / 2 * (absent_first and request.is_absent)
        while position and fleet.requests[queue.items[position - 1]].turn > request.turn:
            queue.items[position] = queue.items[position - 1]
            position -= 1
        queue.items[position] = request.id


@kernel
def _recreate(fleet: Fleet, threshold: float) -> bool:
    """Reinserts the queue, and says whether the result is good enough; as soon as that is known."""
    for position in range(fleet.queue.size):
        request = fleet.requests[fleet.queue.items[position]]
        threshold += request.price * request.is_absent
    for position in range(fleet.queue.size):
        request = fleet.requests[fleet.queue.items[position]]
        if not insert(fleet, request):
            if request.is_promised:
                return False
            threshold -= request.price
        if fleet.cost > threshold:
            return False
    return changes_are_legal(fleet)


@kernel
def _update_absent(fleet: Fleet) -> None:
    absent, kept = fleet.absent, 0
    for position in range(fleet.queue.size):
        request = fleet.requests[fleet.queue.items[position]]
        if request.courier == NONE and not request.is_absent:
            push(absent, request.id)
        request.is_absent = request.courier == NONE
    for position in range(absent.size):
        if fleet.requests[absent.items[position]].is_absent:
            absent.items[kept] = absent.items[position]
            kept += 1
    absent.size = kept


@kernel
def _keep_if_best(fleet: Fleet) -> None:
    best, missed, cost = fleet.best, 0, fleet.cost
    for position in range(fleet.absent.size):
        request = fleet.requests[fleet.absent.items[position]]
        missed += not request.is_forecast
        cost += request.price * request.is_forecast
    if missed < best.missed or (missed == best.missed and cost < best.cost - 1e-6):
        best.missed, best.cost, best.routes.size = missed, cost, 0
        for position in range(fleet.on_duty.size):
            write_route(fleet, fleet.couriers[fleet.on_duty.items[position]], best.routes)


@kernel
def _play_round(fleet: Fleet) -> None:
    rng, absent = fleet.rng, fleet.absent
    threshold = fleet.cost - fleet.params.temperature * math.log(1 - uniform(rng))
    among = absent if absent.size and uniform(rng) < 0.3 else fleet.movable
    seed = fleet.requests[among.items[below(rng, among.size)]]
    at_pickup = uniform(rng) < 0.5 and not pickup_of(fleet, seed).is_fixed
    ruin(fleet, pickup_of(fleet, seed) if at_pickup else delivery_of(fleet, seed))
    _enqueue_absent(fleet, seed)
    _order_queue(fleet)
    is_accepted = _recreate(fleet, threshold)
    if is_accepted:
        commit(fleet)
        _update_absent(fleet)
        _keep_if_best(fleet)
    for position in range(fleet.queue.size):
        request = fleet.requests[fleet.queue.items[position]]
        request.is_queued = False
        if request.is_absent:
            request.courier = NONE
            request.price += fleet.params.price_growth
    fleet.queue.size = 0
    roll_back(fleet)


@kernel
def _enqueue_absent(fleet: Fleet, seed: Request) -> None:
    absent, first = fleet.absent, below(fleet.rng, fleet.absent.size)
    if seed.is_absent:
        enqueue(fleet, seed)
    for step in range(min(absent.size, ABSENT_TRIED)):
        enqueue(fleet, fleet.requests[absent.items[(first + step) % absent.size]])


@entry
def search(fleet: Fleet, rounds: int) -> int:
    """Returns the rounds played, which are fewer once the best plan leaves out few enough."""
    _keep_if_best(fleet)
    for played in range(rounds):
        if fleet.best.missed <= fleet.params.enough_missed or not fleet.movable.size:
            return played
        _play_round(fleet)
        fleet.params.temperature *= fleet.params.cooling
    return rounds
