"""Stage two: simulated annealing of crews and start times, in which a broken rest rule has a price."""

import math

from engine.jit.functions import entry, kernel
from engine.jit.rng import below, uniform
from engine.jit.stack import push
from engine.planners.haul.kernels.basics import arrival, position_at, position_of, task_at
from engine.planners.haul.kernels.journal import commit, roll_back
from engine.planners.haul.kernels.model import FAR, NONE, Haul
from engine.planners.haul.kernels.moves import retime, ride_along, step_off, take_on, trade
from engine.planners.haul.kernels.rest import measure
from engine.planners.haul.kernels.rosters import (
    broken_pins,
    cut,
    delay_cost,
    is_affordable,
    paste,
    task_violations,
)


@kernel
def _find_troubles(haul: Haul) -> None:
    """The tasks that lack a crew, follow a shuttle, break a rule or are late; but not a calm driver's."""
    troubles, diary = haul.troubles, haul.diary
    troubles.size = 0
    for number in range(haul.rules.drivers):
        driver = haul.drivers[number]
        if driver.calm or not (driver.cost or driver.violations):
            continue
        measure(haul, number)
        for position in range(diary.size):
            span = diary.spans[position]
            is_drawn = diary.calendar_violations and below(haul.rng, 4) == 0
            if span.breaks_a_rule or span.shuttle_to != NONE or is_drawn:
                push(troubles, span.task)
    for load in range(haul.rules.loads):
        trip = haul.trips[load]
        if trip.truck == NONE:
            continue
        for number in range(trip.first_task, trip.last_task + 1):
            task = haul.tasks[number]
            if task.driver == NONE or (
                (broken_pins(task) or delay_cost(task) > uniform(haul.rng))
                and not haul.drivers[task.driver].calm
            ):
                push(troubles, number)


@entry
def find_troubles(haul: Haul) -> None:
    _find_troubles(haul)


@kernel
def _any_task(haul: Haul) -> int:
    trip = haul.trips[below(haul.rng, haul.rules.loads)]
    if trip.truck == NONE:
        return NONE
    return trip.first_task + below(haul.rng, trip.last_task + 1 - trip.first_task)


@kernel
def _move(haul: Haul) -> bool:
    rng, troubles = haul.rng, haul.troubles
    roams = troubles.size == 0 or uniform(rng) < haul.params.roaming
    number = _any_task(haul) if roams else troubles.items[below(rng, troubles.size)]
    if number == NONE:
        return False
    task = haul.tasks[number]
    if task.driver == NONE:
        if uniform(rng) < 0.6 or task.before == NONE or haul.tasks[task.before].driver == NONE:
            return take_on(haul, number)
        number, task = task.before, haul.tasks[task.before]
    driver = task.mate if task.mate != NONE and uniform(rng) < 0.5 else task.driver
    position = position_of(haul, driver, number)
    if uniform(rng) < 0.5:
        position = min(max(position + below(rng, 7) - 4 + roams, 0), haul.drivers[driver].count)
    draw = uniform(rng)
    if draw < 0.5:
        return trade(haul, driver, position)
    if draw < 0.8:
        return retime(haul, driver, position)
    if draw < 0.93 and haul.rules.max_crew > 1:
        return ride_along(haul, driver, position)
    return step_off(haul, driver, position)


@entry
def improve_crews(haul: Haul, moves: int) -> None:
    """Without roaming, it ends as soon as no trouble is left."""
    params, between_looks = haul.params, 100 + haul.rules.loads
    for move in range(moves):
        if move % between_looks == 0 and params.roaming < 1:
            _find_troubles(haul)
            if not haul.troubles.size and not params.roaming:
                return
        if _move(haul) and is_affordable(haul, -params.temperature * math.log(1 - uniform(haul.rng))):
            commit(haul)
        else:
            roll_back(haul)
        params.temperature *= params.cooling


@kernel
def _try_on(haul: Haul, driver: int, number: int) -> bool:
    """Puts the task on the roster, if it fits between the others at their present times."""
    task = haul.tasks[number]
    position = position_at(haul, driver, task.start)
    if arrival(haul, driver, position, task.origin) > task.start:
        return False
    haul.taken.size = 0
    push(haul.taken, number)
    if not paste(haul, driver, position, haul.taken):
        return False
    after = task_at(haul, driver, position + 1)
    if after == NONE:
        return True
    return arrival(haul, driver, position + 1, haul.tasks[after].origin) <= haul.tasks[after].start


@entry
def cover(haul: Haul, number: int) -> None:
    """Gives a task with no crew to the driver whom it costs least."""
    score, price = haul.score, haul.params.violation_price
    before = score.crews + price * score.violations
    best, least = NONE, float(FAR)
    first = below(haul.rng, haul.rules.drivers)
    for step in range(haul.rules.drivers):
        driver = (first + step) % haul.rules.drivers
        if _try_on(haul, driver, number) and is_affordable(haul, least - 1e-9):
            best, least = driver, score.crews + price * score.violations - before
        roll_back(haul)
        if least <= 1e-9 - price * task_violations(haul.tasks[number]):
            break
    if best != NONE and _try_on(haul, best, number) and is_affordable(haul, float(FAR)):
        commit(haul)


@entry
def drop_idle_mates(haul: Haul) -> None:
    """Takes every second driver off who gets nowhere by riding along."""
    for driver in range(haul.rules.drivers):
        for position in range(haul.drivers[driver].count - 1, -1, -1):
            if haul.tasks[task_at(haul, driver, position)].mate != NONE:
                cut(haul, driver, position, 1, haul.given)
                if is_affordable(haul, 0.0) and haul.score.violations <= haul.journal.score.violations:
                    commit(haul)
                else:
                    roll_back(haul)
