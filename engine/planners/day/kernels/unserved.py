"""The jobs that a plan leaves out: counted by level of priority to compare plans, and priced to steer."""

from engine.jit.functions import kernel, leaf
from engine.jit.records import Table
from engine.jit.stack import push
from engine.planners.day.core.model import NONE
from engine.planners.day.kernels.model import Day


@leaf
def compare_missed(day: Day, own: Table[int], other: Table[int]) -> int:
    """How many more jobs `own` misses at the highest level where the two differ; 0 if they never do."""
    for level in range(day.setup.levels - 1, -1, -1):
        if own[level] != other[level]:
            return own[level] - other[level]
    return 0


@leaf
def _goes_out(day: Day, position: int, decided: int) -> int:
    """1 if the round leaves out this job of the queue, -1 if it brings it in, and 0 for no change."""
    lead = day.queue.items[position]
    is_out = position < decided and day.nodes[lead].route == NONE
    return int(is_out) - int(day.services[lead].unserved)


@kernel
def _top_level_change(day: Day, decided: int) -> int:
    """How many more jobs the round leaves out, at the highest level where that changes."""
    changes, top, change = day.missed_change, NONE, 0
    for position in range(day.queue.size):
        changes[day.services[day.queue.items[position]].level] += _goes_out(day, position, decided)
    for position in range(day.queue.size):
        level = day.services[day.queue.items[position]].level
        if changes[level] and level > top:
            top, change = level, changes[level]
        changes[level] = 0
    return change


@kernel
def penalty_change(day: Day, decided: int) -> float:
    """The change in the price of what is left out, should the queue's jobs from `decided` on all go in."""
    if day.params.is_firm:
        return day.params.penalty * _top_level_change(day, decided)
    lost = gained = 0.0
    for position in range(day.queue.size):
        price, change = day.services[day.queue.items[position]].price, _goes_out(day, position, decided)
        gained += price * (change < 0)
        lost += price * (change > 0)
    return lost - gained


@kernel
def update_unserved(day: Day) -> None:
    unserved, kept = day.unserved, 0
    for position in range(day.queue.size):
        lead, change = day.queue.items[position], _goes_out(day, position, day.queue.size)
        if change > 0:
            push(unserved, lead)
        day.missed[day.services[lead].level] += change
        day.services[lead].unserved = day.nodes[lead].route == NONE
    for position in range(unserved.size):
        lead = unserved.items[position]
        if day.services[lead].unserved:
            unserved.items[kept] = lead
            kept += 1
    unserved.size = kept


@kernel
def update_penalties(day: Day) -> None:
    """A job that stays out gets dearer, until others make way for it; once in, it slowly gets cheaper."""
    params = day.params
    for position in range(day.queue.size):
        service = day.services[day.queue.items[position]]
        service.queued = False
        base = (params.penalty + day.prices.time_weight * service.duration) * service.weight
        if service.unserved:
            service.price += params.penalty_growth * base
        else:
            service.price -= params.penalty_decay * (service.price - base)
    day.queue.size = 0
