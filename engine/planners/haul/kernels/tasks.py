"""Between the stages: cuts the routes into tasks. A task that a new route leaves as it was keeps its crew."""

from engine.jit.functions import entry, kernel
from engine.planners.haul.kernels.basics import end_of, last_open, next_open, way_between
from engine.planners.haul.kernels.model import DAY, HANDLING, NONE, Haul, Opening
from engine.planners.haul.kernels.rosters import dismiss_crew, score_crews


@kernel
def _scrap(haul: Haul, first: int, last: int) -> None:
    for number in range(first, last + 1):
        dismiss_crew(haul, number)
        haul.tasks[number].load = NONE


@kernel
def _make(haul: Haul, number: int, load: int, origin: int, destination: int, minutes: int) -> None:
    task = haul.tasks[number]
    task.load, task.origin, task.destination, task.minutes = load, origin, destination, minutes
    task.start, task.driver, task.mate, task.late_price = NONE, NONE, NONE, 0.0
    task.opening.first_day, task.opening.opens, task.opening.closes = 0, 0, DAY


@kernel
def _make_drives(haul: Haul, first: int, load: int, place: int, goal: int) -> None:
    while place != goal:
        way = way_between(haul, haul.trips[load].way, place, goal)
        _make(haul, first, load, place, way.next_stop, way.leg_minutes)
        first, place = first + 1, way.next_stop


@kernel
def _make_handling(haul: Haul, number: int, load: int, place: int, opening: Opening) -> None:
    _make(haul, number, load, place, place, HANDLING)
    haul.tasks[number].opening = opening


@kernel
def _update_trip(haul: Haul, number: int) -> None:
    trip, load = haul.trips[number], haul.loads[number]
    if trip.laid_from != NONE and (trip.truck == NONE or trip.way != trip.laid_way):
        _scrap(haul, trip.first_task, trip.last_task)
        trip.laid_from = NONE
    if trip.truck == NONE:
        return
    if trip.laid_from == NONE:
        legs = way_between(haul, trip.way, load.origin, load.destination).legs
        trip.first_task, trip.last_task = load.pickup_task, load.pickup_task + legs + 1
        _make_handling(haul, load.pickup_task, number, load.origin, load.pickup)
        _make_drives(haul, load.pickup_task + 1, number, load.origin, load.destination)
        _make_handling(haul, trip.last_task, number, load.destination, load.delivery)
        haul.tasks[trip.last_task].late_price = load.late_price
    place = haul.loads[trip.before].destination
    if trip.laid_from != place:
        _scrap(haul, trip.first_task, load.pickup_task - 1)
        trip.first_task = load.pickup_task - way_between(haul, trip.way, place, load.origin).legs
        _make_drives(haul, trip.first_task, number, place, load.origin)
    trip.laid_from, trip.laid_way = place, trip.way


@kernel
def _link(haul: Haul, start: int) -> int:
    """Chains the tasks of the route that begins there, with their earliest starts, and returns the last."""
    before, free, number = NONE, 0, haul.trips[start].after
    while number != NONE:
        for task_number in range(haul.trips[number].first_task, haul.trips[number].last_task + 1):
            task = haul.tasks[task_number]
            task.before, task.after, task.earliest = before, NONE, next_open(task.opening, free)
            if before != NONE:
                haul.tasks[before].after = task_number
            before, free = task_number, task.earliest + task.minutes
        number = haul.trips[number].after
    return before


@kernel
def _time(haul: Haul, last: int) -> None:
    """Keeps each start that the route still allows. A task that has to move loses its crew."""
    number, first, due = last, NONE, haul.rules.days * DAY
    while number != NONE:
        task = haul.tasks[number]
        due -= task.minutes
        if task.pinned_start != NONE:
            due = min(due, task.pinned_start)
        task.latest = due = max(task.earliest, last_open(task.opening, due))
        first, number = number, task.before
    number, free = first, 0
    while number != NONE:
        task = haul.tasks[number]
        start = next_open(task.opening, max(free, min(task.start, task.latest)))
        if start != task.start:
            dismiss_crew(haul, number)
            task.start = start
        number, free = task.after, end_of(task)


@entry
def lay_tasks(haul: Haul) -> None:
    for number in range(haul.rules.loads):
        _update_trip(haul, number)
    for truck in range(haul.rules.trucks):
        _time(haul, _link(haul, haul.rules.loads + truck))
    score_crews(haul)
