"""The moves of stage two, after Lucci, Severín and Zabala. Here a move also retimes what is in its way.

Each says whether it could be made. One that fails leaves a mess for the journal to clear up.
"""

from engine.jit.functions import kernel, leaf
from engine.jit.rng import below, uniform
from engine.jit.stack import Stack, push
from engine.planners.haul.kernels.basics import (
    arrival,
    end_of,
    free_before,
    place_before,
    position_at,
    shuttle_between,
    task_at,
)
from engine.planners.haul.kernels.model import DAY, FAR, NONE, SHIFT, Haul
from engine.planners.haul.kernels.rosters import cut, paste
from engine.planners.haul.kernels.timing import join_up, move_to

DRIVERS_ASKED = 12
LONGEST_RUN = 4


@leaf
def _goal_at(haul: Haul, driver: int, position: int) -> int:
    """Where the task at this position starts; after the last, where the driver ends."""
    task = task_at(haul, driver, position)
    return place_before(haul, driver, position) if task == NONE else haul.tasks[task].origin


@kernel
def _someone_near(haul: Haul, place: int, time: int, other_than: int) -> tuple[int, int]:
    """A driver who is there about then, or else the nearest one asked, and that point of their roster."""
    nearest, nearest_position, least = NONE, 0, FAR
    for _ in range(DRIVERS_ASKED):
        driver = below(haul.rng, haul.rules.drivers)
        if driver == other_than:
            continue
        position = position_at(haul, driver, time)
        away = shuttle_between(haul, place, place_before(haul, driver, position)).minutes
        if away == 0 or _goal_at(haul, driver, position) == place:
            return driver, position
        if away < least:
            nearest, nearest_position, least = driver, position, away
    return nearest, nearest_position


@kernel
def _partner(haul: Haul, driver: int, position: int) -> tuple[int, int]:
    """Someone whose path crosses the driver's before the task at this position."""
    number, free = task_at(haul, driver, position), free_before(haul, driver, position)
    due = free + DAY if number == NONE else haul.tasks[number].start
    draw = uniform(haul.rng)
    if draw < 0.15 and number != NONE:
        task = haul.tasks[number]
        beside = task.before if draw < 0.07 else task.after if draw < 0.11 else number
        if beside != NONE:
            crew = haul.tasks[beside]
            other = crew.mate if crew.driver == driver else crew.driver
            if other != NONE:
                return other, position_at(haul, other, due)
    time = due if draw < 0.5 else free - SHIFT // 2 + below(haul.rng, due - free + SHIFT)
    place = _goal_at(haul, driver, position)
    if uniform(haul.rng) < 0.5:
        place = place_before(haul, driver, position)
    return _someone_near(haul, place, time, driver)


@kernel
def _fit_in(haul: Haul, driver: int, position: int, count: int) -> bool:
    return join_up(haul, driver, position) and (count == 0 or join_up(haul, driver, position + count))


@kernel
def _until_they_meet(haul: Haul, driver: int, position: int, other: int, first: int) -> tuple[int, int]:
    """How many tasks each does before both are next in one place; all of them if that never happens."""
    for last in range(position + 1, haul.drivers[driver].count + 1):
        place = place_before(haul, driver, last)
        other_last = max(first, position_at(haul, other, free_before(haul, driver, last)))
        for candidate in range(other_last, min(other_last + 2, haul.drivers[other].count + 1)):
            if place_before(haul, other, candidate) == place and uniform(haul.rng) < 0.6:
                return last - position, candidate - first
    return haul.drivers[driver].count - position, haul.drivers[other].count - first


@kernel
def trade(haul: Haul, driver: int, position: int) -> bool:
    """Two drivers exchange runs of tasks. A run may be empty, or the whole rest of a roster."""
    other, other_position = _partner(haul, driver, position)
    if other == NONE:
        return False
    gives, takes = haul.drivers[driver].count - position, haul.drivers[other].count - other_position
    draw = uniform(haul.rng)
    if draw < 0.35:
        gives, takes = _until_they_meet(haul, driver, position, other, other_position)
    elif draw < 0.65:
        gives = min(gives, below(haul.rng, LONGEST_RUN))
        takes = min(takes, below(haul.rng, LONGEST_RUN))
    if gives + takes == 0:
        return False
    cut(haul, driver, position, gives, haul.given)
    cut(haul, other, other_position, takes, haul.taken)
    return (
        paste(haul, driver, position, haul.taken)
        and paste(haul, other, other_position, haul.given)
        and _fit_in(haul, driver, position, takes)
        and _fit_in(haul, other, other_position, gives)
    )


@kernel
def _shared_run(haul: Haul, driver: int, position: int) -> int:
    """Up to how many tasks from here on have someone else aboard."""
    count = 0
    while count < LONGEST_RUN:
        task = task_at(haul, driver, position + count)
        if task == NONE or haul.tasks[task].mate == NONE:
            break
        count += 1
    return count


@kernel
def ride_along(haul: Haul, driver: int, position: int) -> bool:
    """The driver joins someone else for a few tasks, perhaps in place of a ride that they had."""
    other, first = _partner(haul, driver, position)
    if other == NONE:
        return False
    cut(haul, driver, position, below(haul.rng, 1 + _shared_run(haul, driver, position)), haul.given)
    goal, ride = _goal_at(haul, driver, position), haul.taken
    ride.size = 0
    for step in range(first, min(first + LONGEST_RUN, haul.drivers[other].count)):
        task = haul.tasks[task_at(haul, other, step)]
        if task.origin != task.destination:
            push(ride, task_at(haul, other, step))
            if task.destination == goal or uniform(haul.rng) < 0.4:
                break
    return ride.size > 0 and paste(haul, driver, position, ride) and _fit_each(haul, driver, position, ride)


@kernel
def _fit_each(haul: Haul, driver: int, first: int, tasks: Stack) -> bool:
    for position in range(first, first + tasks.size + 1):  # noqa: SIM110  numba has no generators
        if not join_up(haul, driver, position):
            return False
    return True


@kernel
def step_off(haul: Haul, driver: int, position: int) -> bool:
    """The driver leaves a few tasks to the rest of their crew; failing that, one task to nobody."""
    if position == haul.drivers[driver].count:
        return False
    cut(haul, driver, position, 1 + below(haul.rng, _shared_run(haul, driver, position)), haul.given)
    return join_up(haul, driver, position)


@kernel
def take_on(haul: Haul, number: int) -> bool:
    """Someone nearby takes a task that has no crew, and perhaps those after it."""
    task, run = haul.tasks[number], haul.taken
    driver, position = _someone_near(haul, task.origin, task.start, NONE)
    if driver == NONE:
        return False
    run.size = 0
    while number != NONE and haul.tasks[number].driver == NONE and run.size < LONGEST_RUN:
        push(run, number)
        number = haul.tasks[number].after if uniform(haul.rng) < 0.6 else NONE
    cut(haul, driver, position, below(haul.rng, 1 + _shared_run(haul, driver, position)), haul.given)
    return paste(haul, driver, position, run) and _fit_each(haul, driver, position, run)


@kernel
def retime(haul: Haul, driver: int, position: int) -> bool:
    """Starts a task at another time: up against its neighbours, a day off, or a few hours either way."""
    number, after = task_at(haul, driver, position), task_at(haul, driver, position + 1)
    if number == NONE:
        return False
    task, rules, draw = haul.tasks[number], haul.rules, uniform(haul.rng)
    rest = rules.min_rest * below(haul.rng, 2)
    if draw < 0.15:
        start = arrival(haul, driver, position, task.origin) + rest
    elif draw < 0.3 and after != NONE:
        start = task.start + haul.tasks[after].start - end_of(task) - rest
    elif draw < 0.4:
        start = task.start - DAY if task.pinned_start == NONE else task.pinned_start
    else:
        steps = 1 + int(uniform(haul.rng) ** 3 * DAY / rules.grain)
        start = task.start + rules.grain * (steps if draw < 0.68 else -steps)
    as_block = uniform(haul.rng) < (0.8 if rules.min_rest else 0.3)
    return start != task.start and move_to(haul, number, start, as_block)
