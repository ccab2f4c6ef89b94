"""Lets a move be tried in place: whatever it changes is saved first, and put back if it is turned down."""

from engine.jit.functions import kernel, leaf
from engine.jit.stack import pop, push
from engine.planners.haul.kernels.model import Driver, Haul, TaskRow, Trip


@leaf
def edit_trip(haul: Haul, trip: int) -> Trip:
    if not haul.trips[trip].saved:
        haul.journal.trips[haul.journal.touched_trips.size] = haul.trips[trip]
        push(haul.journal.touched_trips, trip)
        haul.trips[trip].saved = True
    return haul.trips[trip]


@leaf
def edit_task(haul: Haul, task: int) -> TaskRow:
    if not haul.tasks[task].saved:
        haul.journal.tasks[haul.journal.touched_tasks.size] = haul.tasks[task]
        push(haul.journal.touched_tasks, task)
        haul.tasks[task].saved = True
    return haul.tasks[task]


@kernel
def edit_driver(haul: Haul, driver: int) -> Driver:
    journal, size = haul.journal, haul.rules.roster_size
    if not haul.drivers[driver].saved:
        entry = journal.touched_drivers.size
        journal.drivers[entry] = haul.drivers[driver]
        for position in range(haul.drivers[driver].count):
            journal.rosters[entry * size + position] = haul.rosters[driver * size + position]
        push(journal.touched_drivers, driver)
        haul.drivers[driver].saved = True
    return haul.drivers[driver]


@kernel
def commit(haul: Haul) -> None:
    journal = haul.journal
    while journal.touched_trips.size:
        haul.trips[pop(journal.touched_trips)].saved = False
    while journal.touched_tasks.size:
        haul.tasks[pop(journal.touched_tasks)].saved = False
    while journal.touched_drivers.size:
        driver = haul.drivers[pop(journal.touched_drivers)]
        driver.saved = driver.calm = False
    journal.score = haul.score


@kernel
def roll_back(haul: Haul) -> None:
    journal, size = haul.journal, haul.rules.roster_size
    while journal.touched_trips.size:
        trip = pop(journal.touched_trips)
        haul.trips[trip] = journal.trips[journal.touched_trips.size]
    while journal.touched_tasks.size:
        task = pop(journal.touched_tasks)
        haul.tasks[task] = journal.tasks[journal.touched_tasks.size]
    while journal.touched_drivers.size:
        driver = pop(journal.touched_drivers)
        entry = journal.touched_drivers.size
        haul.drivers[driver] = journal.drivers[entry]
        for position in range(haul.drivers[driver].count):
            haul.rosters[driver * size + position] = journal.rosters[entry * size + position]
    haul.score = journal.score
