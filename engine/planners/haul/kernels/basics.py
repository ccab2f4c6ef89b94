"""Look-ups and daily windows."""

from engine.jit.functions import leaf
from engine.planners.haul.kernels.model import DAY, NONE, Haul, Opening, TaskRow, Way


@leaf
def way_between(haul: Haul, way: int, origin: int, destination: int) -> Way:
    return haul.ways[(way * haul.rules.places + origin) * haul.rules.places + destination]


@leaf
def shuttle_between(haul: Haul, origin: int, destination: int) -> Way:
    return haul.shuttles[origin * haul.rules.places + destination]


@leaf
def days_late(opening: Opening, start: int) -> int:
    return max(0, (start - opening.closes + DAY - 1) // DAY - opening.first_day)


@leaf
def next_open(opening: Opening, ready: int) -> int:
    return max(ready, (opening.first_day + days_late(opening, ready)) * DAY + opening.opens)


@leaf
def last_open(opening: Opening, due: int) -> int:
    """Negative if it has not opened by then."""
    day = (due - opening.opens) // DAY
    return min(due, day * DAY + opening.closes) if day >= opening.first_day else NONE


@leaf
def end_of(task: TaskRow) -> int:
    return task.start + task.minutes


@leaf
def task_at(haul: Haul, driver: int, position: int) -> int:
    """NONE beyond either end of the roster."""
    if 0 <= position < haul.drivers[driver].count:
        return haul.rosters[driver * haul.rules.roster_size + position]
    return NONE


@leaf
def position_at(haul: Haul, driver: int, time: int) -> int:
    """Of the driver's first task that starts then or later."""
    low, high, row = 0, haul.drivers[driver].count, driver * haul.rules.roster_size
    while low < high:
        middle = (low + high) >> 1
        if haul.tasks[haul.rosters[row + middle]].start < time:
            low = middle + 1
        else:
            high = middle
    return low


@leaf
def position_of(haul: Haul, driver: int, task: int) -> int:
    position, row = 0, driver * haul.rules.roster_size
    while haul.rosters[row + position] != task:
        position += 1
    return position


@leaf
def place_before(haul: Haul, driver: int, position: int) -> int:
    before = task_at(haul, driver, position - 1)
    return haul.drivers[driver].home if before == NONE else haul.tasks[before].destination


@leaf
def free_before(haul: Haul, driver: int, position: int) -> int:
    before = task_at(haul, driver, position - 1)
    return 0 if before == NONE else end_of(haul.tasks[before])


@leaf
def arrival(haul: Haul, driver: int, position: int, place: int) -> int:
    """The soonest that the driver gets there after the task before this position, rest aside."""
    shuttle = shuttle_between(haul, place_before(haul, driver, position), place)
    return free_before(haul, driver, position) + shuttle.minutes
