"""Puts tasks on drivers' rosters and takes them off, and scores the result."""

from engine.jit.functions import entry, kernel, leaf
from engine.jit.stack import Stack, push
from engine.planners.haul.kernels.basics import days_late, position_of
from engine.planners.haul.kernels.journal import commit, edit_driver, edit_task
from engine.planners.haul.kernels.model import NONE, Haul, TaskRow
from engine.planners.haul.kernels.rest import VIOLATION, measure


@kernel
def cut(haul: Haul, number: int, first: int, count: int, into: Stack) -> None:
    """Takes so many tasks off the roster, from that position on."""
    driver, row = edit_driver(haul, number), number * haul.rules.roster_size
    into.size = 0
    for position in range(first, first + count):
        push(into, haul.rosters[row + position])
        task = edit_task(haul, haul.rosters[row + position])
        if task.driver == number:
            task.driver = task.mate
        task.mate = NONE
    driver.count -= count
    for position in range(first, driver.count):
        haul.rosters[row + position] = haul.rosters[row + position + count]


@kernel
def paste(haul: Haul, number: int, first: int, tasks: Stack) -> bool:
    """Fails where a crew is full or has this driver already; the move must then be rolled back."""
    driver, row = edit_driver(haul, number), number * haul.rules.roster_size
    if driver.count + tasks.size > haul.rules.roster_size:
        return False
    for position in range(driver.count - 1, first - 1, -1):
        haul.rosters[row + position + tasks.size] = haul.rosters[row + position]
    driver.count += tasks.size
    for position in range(tasks.size):
        haul.rosters[row + first + position] = tasks.items[position]
        task = edit_task(haul, tasks.items[position])
        if task.driver == NONE:
            task.driver = number
        elif task.mate == NONE and task.driver != number and haul.rules.max_crew > 1:
            task.mate = number
        else:
            return False
    return True


@kernel
def dismiss_crew(haul: Haul, number: int) -> None:
    task = haul.tasks[number]
    while task.driver != NONE:
        cut(haul, task.driver, position_of(haul, task.driver, number), 1, haul.given)


@leaf
def broken_pins(task: TaskRow) -> int:
    moved = task.pinned_start != NONE and task.pinned_start != task.start
    pinned = task.pinned_driver
    return int(moved) + int(pinned != NONE and pinned != task.driver and pinned != task.mate)


@leaf
def delay_cost(task: TaskRow) -> float:
    """Of the days by which a delivery is later than its truck alone would make it."""
    if task.late_price == 0:
        return 0.0
    return task.late_price * (days_late(task.opening, task.start) - days_late(task.opening, task.earliest))


@leaf
def task_cost(haul: Haul, task: TaskRow) -> float:
    mate = haul.params.mate_price * task.minutes if task.mate != NONE else 0.0
    return delay_cost(task) + mate + haul.params.pin_price * broken_pins(task)


@leaf
def task_violations(task: TaskRow) -> int:
    return 3 * VIOLATION + task.minutes if task.driver == NONE else 0


@kernel
def score_crews(haul: Haul) -> None:
    score = haul.score
    score.crews, score.violations = 0.0, 0
    for number in range(haul.rules.drivers):
        measure(haul, number)
        score.crews += haul.drivers[number].cost
        score.violations += haul.drivers[number].violations
    for number in range(haul.rules.loads):
        trip = haul.trips[number]
        if trip.truck != NONE:
            for task in range(trip.first_task, trip.last_task + 1):
                score.crews += task_cost(haul, haul.tasks[task])
                score.violations += task_violations(haul.tasks[task])
    commit(haul)


@entry
def rescore(haul: Haul) -> None:
    score_crews(haul)


@kernel
def is_affordable(haul: Haul, allowance: float) -> bool:
    """Scores the move in the journal, unless it turns out to cost more than the allowance."""
    journal, cost, violations = haul.journal, 0.0, 0
    for entry_number in range(journal.touched_tasks.size):
        now, then = haul.tasks[journal.touched_tasks.items[entry_number]], journal.tasks[entry_number]
        cost += task_cost(haul, now) - task_cost(haul, then)
        violations += task_violations(now) - task_violations(then)
    for entry_number in range(journal.touched_drivers.size):
        cost -= journal.drivers[entry_number].cost
        violations -= journal.drivers[entry_number].violations
    for entry_number in range(journal.touched_drivers.size):
        if cost + haul.params.violation_price * violations > allowance:
            return False
        number = journal.touched_drivers.items[entry_number]
        measure(haul, number)
        cost += haul.drivers[number].cost
        violations += haul.drivers[number].violations
    haul.score.crews += cost
    haul.score.violations += violations
    return cost + haul.params.violation_price * violations <= allowance
