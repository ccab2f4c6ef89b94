"""Ruin and recreate, under simulated annealing."""

import math

from engine.jit.functions import entry, kernel
from engine.jit.rng import below, uniform
from engine.jit.stack import push
from engine.planners.day.core.journal import checkpoint, commit, roll_back
from engine.planners.day.core.model import FAR
from engine.planners.day.kernels.insertion import give_breaks, insert_job
from engine.planners.day.kernels.model import Day
from engine.planners.day.kernels.removal import remove_listed
from engine.planners.day.kernels.ruin import ruin
from engine.planners.day.kernels.schedule import retime
from engine.planners.day.kernels.tails import swap_tails
from engine.planners.day.kernels.unserved import (
    compare_missed,
    penalty_change,
    update_penalties,
    update_unserved,
)

UNSERVED_TRIED = 10  # in one round
GROUNDED_CHANCE = 0.1


@kernel
def _draw_terms(day: Day) -> None:
    """Walking costs no km, so without a price on it and on time, it would use up the day."""
    terms, params = day.terms, day.params
    noise = params.time_noise * max(0.0, 1.5 * uniform(day.rng) - 0.5) ** 2
    terms.time_price = day.prices.time_weight + noise
    terms.walk_price = params.walk_noise * uniform(day.rng) ** 2 + 1e-4 * day.prices.km
    terms.flight_price = params.flight_noise * uniform(day.rng) ** 2
    terms.drone_price = day.prices.drone * (uniform(day.rng) < 0.8)
    terms.grounded = day.setup.fly and uniform(day.rng) < GROUNDED_CHANCE
    terms.breaks_wait = uniform(day.rng) < 0.5
    is_worth_it = day.prices.worker + day.prices.vehicle < params.penalty
    is_free = is_worth_it and day.totals.workers < day.setup.max_workers
    terms.sends_out_another = is_free and uniform(day.rng) < params.new_route_chance
    terms.depot_break_delay = FAR if uniform(day.rng) < 0.8 else 0.0


@kernel
def _queue_unserved(day: Day, seed: int) -> None:
    unserved = day.unserved
    first = below(day.rng, unserved.size)
    for step in range(min(unserved.size, UNSERVED_TRIED) + 1):
        lead = unserved.items[(first + step) % unserved.size] if step else day.services[seed].lead
        if day.services[lead].unserved and not day.services[lead].queued:
            day.services[lead].queued = True
            push(day.queue, lead)


@kernel
def _order_queue(day: Day) -> None:
    """By one of several orders; but a job comes after those that it follows or may be walked to from."""
    order, urgent_first, queue = below(day.rng, 14), uniform(day.rng) < 0.5, day.queue
    for position in range(queue.size):
        lead = queue.items[position]
        service, node = day.services[lead], day.nodes[lead]
        service.turn = uniform(day.rng)
        if 4 <= order < 7:
            service.turn -= service.load * 1e3
        elif 7 <= order < 9:
            service.turn = -service.remoteness
        elif order == 9:
            service.turn = service.remoteness
        elif 10 <= order < 12:
            service.turn += node.closes - node.opens
        elif order >= 12:
            service.turn += node.opens if order == 12 else -node.closes
        service.turn += 1e10 * service.depth + 1e9 * (not day.sites[node.place].car_access)
        if urgent_first:
            service.turn -= 1e7 * (math.log(service.weight) + service.unserved)
        while position and day.services[queue.items[position - 1]].turn > service.turn:
            queue.items[position] = queue.items[position - 1]
            position -= 1
        queue.items[position] = lead


@kernel
def _recreate(day: Day, threshold: float) -> bool:
    """Reinserts the queue, and says whether the result costs less than the threshold."""
    penalty = penalty_change(day, 0)
    for position in range(day.queue.size):
        lead = day.queue.items[position]
        if not insert_job(day, lead, day.services[lead].price + day.params.ceiling_margin):
            penalty = penalty_change(day, position + 1)
        day.terms.grounded = False
        if day.has_failed or (day.totals.cost + penalty > threshold and not day.prices.imbalance):
            return False
    return (not day.rules.breaks.is_on or give_breaks(day)) and day.totals.cost + penalty <= threshold


@kernel
def _note_changes(day: Day) -> None:
    """Lists what the accepted round changed, so that keeping a new best plan costs no more than that."""
    best, point = day.best, day.journal.checkpoints[0]
    for position in range(point.nodes + point.routes):
        if position < point.nodes:
            item = day.journal.nodes[position].id
        else:
            item = 3 * day.setup.visits + day.journal.routes[position - point.nodes].id
        if not best.is_outdated[item]:
            best.is_outdated[item] = True
            push(best.outdated, item)


@kernel
def _keep_if_best(day: Day) -> None:
    best, nodes = day.best, 3 * day.setup.visits
    misses_more = compare_missed(day, day.missed, best.missed)
    if misses_more > 0 or (misses_more == 0 and day.totals.cost > best.cost - 1e-7):
        return
    best.cost = day.totals.cost
    for level in range(day.setup.levels if misses_more else 0):
        best.missed[level] = day.missed[level]
    for position in range(best.outdated.size):
        item = best.outdated.items[position]
        best.is_outdated[item] = False
        if item < nodes:
            best.nodes[item] = day.nodes[item]
        else:
            best.routes[item - nodes] = day.routes[item - nodes]
    best.outdated.size = 0


@kernel
def _play_round(day: Day) -> None:
    threshold = day.totals.cost - day.params.temperature * math.log(1 - uniform(day.rng))
    seed = below(day.rng, day.setup.services)
    if day.unserved.size and uniform(day.rng) < 0.5:
        seed = day.unserved.items[below(day.rng, day.unserved.size)]
    _draw_terms(day)
    checkpoint(day)
    day.has_failed = False
    if uniform(day.rng) < day.params.tail_swap_chance:
        swap_tails(day, seed)
    ruin(day, seed)
    remove_listed(day)
    legal = not day.has_failed and retime(day, False)
    if legal and day.rules.breaks.is_on and not day.terms.breaks_wait:
        legal = give_breaks(day)
    if day.unserved.size:
        _queue_unserved(day, seed)
    _order_queue(day)
    if legal and _recreate(day, threshold):
        _note_changes(day)
        commit(day)
        update_unserved(day)
        _keep_if_best(day)
    else:
        roll_back(day)
    update_penalties(day)


@entry
def play_rounds(day: Day, rounds: int) -> int:
    """Returns the rounds played, which are fewer once the best plan misses no more than was asked."""
    for played in range(rounds):
        if day.params.has_goal and compare_missed(day, day.best.missed, day.goal_missed) <= 0:
            return played
        _play_round(day)
    return rounds
