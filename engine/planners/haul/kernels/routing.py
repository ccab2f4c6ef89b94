"""Stage one: ruin and recreate of the routes, after Christiaens and Vanden Berghe's string removals."""

import math

from engine.jit.functions import entry, kernel
from engine.jit.rng import below, uniform
from engine.jit.stack import pop, push
from engine.planners.haul.kernels.basics import way_between
from engine.planners.haul.kernels.journal import commit, roll_back
from engine.planners.haul.kernels.model import DAY, FAR, NONE, QUICKEST, Haul
from engine.planners.haul.kernels.routes import insert, retime_after, take_out

LONGEST_STRING = 4
LEFT_OUT_TRIED = 3  # in one round


@kernel
def _time_of(haul: Haul, number: int) -> int:
    trip = haul.trips[number]
    return haul.loads[number].delivery.first_day * DAY if trip.truck == NONE else trip.free


@kernel
def _related(haul: Haul, seed: int) -> int:
    """The nearest in time and place of a few loads drawn at random."""
    nearest, least = seed, FAR
    for _ in range(2 + below(haul.rng, 6 + haul.rules.loads // 20)):
        number = below(haul.rng, haul.rules.loads)
        apart = way_between(haul, QUICKEST, haul.loads[seed].origin, haul.loads[number].origin).minutes
        apart += abs(_time_of(haul, seed) - _time_of(haul, number)) // 4
        if haul.trips[number].truck != NONE and apart < least:
            nearest, least = number, apart
    return nearest


@kernel
def _remove_string(haul: Haul, number: int, length: int) -> bool:
    if haul.trips[number].truck == NONE or haul.loads[number].fixed:
        return True
    before = haul.trips[number].before
    for _ in range(below(haul.rng, length)):
        if not haul.loads[before].fixed:
            before = haul.trips[before].before
    for _ in range(length):
        if haul.trips[before].after != NONE:
            push(haul.queue, haul.trips[before].after)
            take_out(haul, haul.trips[before].after)
    return retime_after(haul, before)


@kernel
def _queue_left_out(haul: Haul) -> None:
    first, wanted = below(haul.rng, haul.rules.loads), min(haul.score.unserved, LEFT_OUT_TRIED)
    for step in range(haul.rules.loads):
        if haul.queue.size >= wanted:
            return
        if haul.trips[(first + step) % haul.rules.loads].truck == NONE:
            push(haul.queue, (first + step) % haul.rules.loads)


@kernel
def _next_in_queue(haul: Haul, order: int) -> int:
    """At random, or the one due first, or the one due last."""
    queue = haul.queue
    chosen = below(haul.rng, queue.size)
    for position in range(queue.size):
        due = haul.loads[queue.items[position]].delivery.first_day
        if order * due < order * haul.loads[queue.items[chosen]].delivery.first_day:
            chosen = position
    number = queue.items[chosen]
    queue.items[chosen] = pop(queue)
    return number


@kernel
def _cost(haul: Haul) -> float:
    return haul.score.routes + haul.params.unserved_price * haul.score.unserved


@kernel
def _rebuild(haul: Haul, seed: int, allowance: float) -> bool:
    """Takes out the queue's company around the seed and puts all back. Says whether the cost is allowed."""
    limit, queue = _cost(haul) + allowance, haul.queue
    wanted, number = queue.size + below(haul.rng, haul.params.most_removed + 1), seed
    for _ in range(haul.params.most_removed):
        length = 1 + below(haul.rng, min(LONGEST_STRING, wanted - queue.size))
        if not _remove_string(haul, number, length):
            return False
        if queue.size >= wanted:
            break
        number = _related(haul, seed)
    order = below(haul.rng, 3) - 1
    while queue.size:
        if _cost(haul) - haul.params.unserved_price * queue.size > limit:
            return False
        insert(haul, _next_in_queue(haul, order), haul.params.blink)
    return _cost(haul) <= limit


@entry
def fill_routes(haul: Haul) -> None:
    """Inserts every load that is left out and fits, in the order in which they are due."""
    for day in range(haul.rules.days):
        for number in range(haul.rules.loads):
            if haul.trips[number].truck == NONE and haul.loads[number].delivery.first_day == day:
                insert(haul, number, 0.0)
                commit(haul)


@entry
def improve_routes(haul: Haul, rounds: int) -> None:
    for _ in range(rounds):
        haul.queue.size = 0
        _queue_left_out(haul)
        seed = below(haul.rng, haul.rules.loads)
        if haul.queue.size and uniform(haul.rng) < 0.5:
            seed = haul.queue.items[0]
        if _rebuild(haul, seed, -haul.params.temperature * math.log(1 - uniform(haul.rng))):
            commit(haul)
        else:
            roll_back(haul)


@kernel
def _has_changed(haul: Haul) -> bool:
    journal = haul.journal
    for position in range(journal.touched_trips.size):
        now, then = haul.trips[journal.touched_trips.items[position]], journal.trips[position]
        has_moved = now.truck != NONE and (now.before, now.way) != (then.before, then.way)
        if has_moved or now.truck != then.truck:
            return True
    return False


@entry
def reroute(haul: Haul, seed: int, allowance: float, tries: int) -> bool:
    """Looks for other routes around one load that cost no more than the allowance."""
    for _ in range(tries):
        haul.queue.size = 0
        if haul.trips[seed].truck == NONE:
            push(haul.queue, seed)
        if _rebuild(haul, seed, allowance) and _has_changed(haul):
            commit(haul)
            return True
        roll_back(haul)
    return False
