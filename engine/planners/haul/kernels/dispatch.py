"""Makes any plan legal. It goes through the tasks in order of time, as a dispatcher on the day would:
the planned crew goes if the rules allow it, and otherwise the truck waits for the best driver to be had.
"""

from engine.jit.functions import entry, kernel
from engine.planners.haul.kernels.basics import (
    arrival,
    end_of,
    next_open,
    place_before,
    shuttle_between,
    task_at,
)
from engine.planners.haul.kernels.journal import commit
from engine.planners.haul.kernels.model import DAY, FAR, NONE, Haul
from engine.planners.haul.kernels.rest import measure
from engine.planners.haul.kernels.routes import take_out

STEP = 60  # minutes between the starts that are tried


@kernel
def _truck_free(haul: Haul, number: int) -> int:
    before = haul.tasks[number].before
    return 0 if before == NONE else end_of(haul.tasks[before])


@kernel
def _append(haul: Haul, driver: int, number: int) -> None:
    haul.rosters[driver * haul.rules.roster_size + haul.drivers[driver].count] = number
    haul.drivers[driver].count += 1


@kernel
def _first_legal_start(haul: Haul, driver: int, number: int, ready: int, due: int) -> int:
    """At the end of the driver's roster; FAR if there is none by the due time."""
    task, count = haul.tasks[number], haul.drivers[driver].count
    start = next_open(task.opening, max(ready, arrival(haul, driver, count, task.origin)))
    due = min(due, haul.rules.days * DAY - task.minutes)
    is_stranded = not haul.rules.shuttles and place_before(haul, driver, count) != task.origin
    if start > due or is_stranded or count == haul.rules.roster_size:
        return FAR
    planned = task.start
    _append(haul, driver, number)
    while start <= due:
        task.start = start
        measure(haul, driver)
        if not haul.drivers[driver].violations:
            break
        start = next_open(task.opening, start + STEP)
    haul.drivers[driver].count, task.start = count, planned
    return start if start <= due else FAR


@kernel
def _minds_another_truck(haul: Haul, driver: int, number: int) -> bool:
    """With no shuttles, a truck whose last driver went off in another might never move again."""
    last = task_at(haul, driver, haul.drivers[driver].count - 1)
    if haul.rules.shuttles or last == NONE or haul.tasks[last].driver != driver:
        return False
    truck = haul.trips[haul.tasks[last].load].truck  # none if that load has since been given up
    waiting = NONE if truck == NONE else haul.next_tasks[truck]
    return waiting != NONE and waiting != number and waiting == haul.tasks[last].after


@kernel
def _keep_crew(haul: Haul, number: int) -> bool:
    task = haul.tasks[number]
    planned, ready = (task.driver, task.mate), max(task.start, _truck_free(haul, number))
    task.driver = task.mate = NONE
    for driver in planned:
        if driver != NONE and _first_legal_start(haul, driver, number, ready, task.start) != FAR:
            _append(haul, driver, number)
            if task.driver == NONE:
                task.driver = driver
            else:
                task.mate = driver
    return task.driver != NONE


@kernel
def _find_crew(haul: Haul, number: int, wait_price: float) -> bool:
    task = haul.tasks[number]
    ready = next_open(task.opening, _truck_free(haul, number))
    best, best_start, least = NONE, 0, float(FAR)
    first = 0 if task.before == NONE else haul.tasks[task.before].driver
    for step in range(haul.rules.drivers):
        driver = (first + step) % haul.rules.drivers
        fare = shuttle_between(haul, place_before(haul, driver, haul.drivers[driver].count), task.origin).cost
        if fare >= least or _minds_another_truck(haul, driver, number):
            continue
        start = _first_legal_start(haul, driver, number, ready, ready + int((least - fare) / wait_price) - 1)
        if start != FAR:
            best, best_start, least = driver, start, fare + wait_price * (start - ready)
    if best != NONE:
        task.driver, task.start = best, best_start
        _append(haul, best, number)
    return best != NONE


@kernel
def _most_urgent_truck(haul: Haul) -> int:
    urgent, soonest = NONE, FAR
    for truck in range(haul.rules.trucks):
        number = haul.next_tasks[truck]
        if number != NONE and max(haul.tasks[number].start, _truck_free(haul, number)) < soonest:
            urgent, soonest = truck, max(haul.tasks[number].start, _truck_free(haul, number))
    return urgent


@kernel
def _give_up_from(haul: Haul, number: int) -> None:
    """Leaves out this task's load and the rest of its truck's."""
    before = haul.trips[haul.tasks[number].load].before
    while haul.trips[before].after != NONE:
        take_out(haul, haul.trips[before].after)
    while number != NONE:
        haul.tasks[number].driver = haul.tasks[number].mate = NONE
        number = haul.tasks[number].after


@entry
def dispatch(haul: Haul, wait_price: float) -> bool:
    """Says whether every task got a crew. If not, the tasks must be laid anew and dispatched again."""
    unserved = haul.score.unserved
    for driver in range(haul.rules.drivers):
        haul.drivers[driver].count = 0
    for truck in range(haul.rules.trucks):
        first = haul.trips[haul.rules.loads + truck].after
        haul.next_tasks[truck] = NONE if first == NONE else haul.trips[first].first_task
    truck = _most_urgent_truck(haul)
    while truck != NONE:
        number = haul.next_tasks[truck]
        if _keep_crew(haul, number) or _find_crew(haul, number, wait_price):
            haul.next_tasks[truck] = haul.tasks[number].after
        else:
            haul.next_tasks[truck] = NONE
            _give_up_from(haul, number)
        truck = _most_urgent_truck(haul)
    commit(haul)
    return haul.score.unserved == unserved
