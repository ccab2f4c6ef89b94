"""Who is near a job, who is still idle, and which vehicle is free for them."""

from engine.compiled import kernel, leaf
from engine.compiled.chance import uniform
from engine.compiled.stack import push
from engine.day.kernels.model import DRONE, IDLE, NONE, PASSENGER, ROUNDING, Day, Line

FEW_WORKERS = 16  # up to so many, trying them all is quicker than finding the near ones


@leaf
def is_new_sight(day: Day, line: int) -> bool:
    """True the first time that a line is met since `sighting` was raised."""
    if day.seen[line] == day.sighting:
        return False
    day.seen[line] = day.sighting
    return True


@kernel
def gather_lines(day: Day, task: int, everyone: bool) -> None:
    """Fills `near_lines` with the working people near a task, and those who share a car with them."""
    day.sighting += 1
    day.near_lines.size = 0
    if everyone or day.totals.workers <= FEW_WORKERS:
        for index in range(day.rules.workers):
            if day.lines[index].role != IDLE:
                push(day.near_lines, index)
        return
    first = task * day.rules.neighbours
    for rank in range(min(day.tactics.near_jobs, day.rules.neighbours)):
        node = day.nodes[day.neighbours[first + rank]]
        if node.line == NONE:
            continue
        index = day.lines[node.line].truck if day.lines[node.line].role == DRONE else node.line
        if is_new_sight(day, index):
            push(day.near_lines, index)
        if (
            day.lines[index].role == PASSENGER
            and node.drop != NONE
            and is_new_sight(day, day.nodes[node.drop].line)
        ):
            push(day.near_lines, day.nodes[node.drop].line)


@kernel
def gather_spares(day: Day) -> None:
    if day.spares_known:
        return
    day.sighting += 1
    day.spares.size, day.spares_known = 0, True
    for index in range(day.rules.workers):
        line = day.lines[index]
        if line.role == IDLE and not day.nodes[line.end].fixed and is_new_sight(day, line.twin):
            push(day.spares, index)


@kernel
def free_vehicle(day: Day, line: Line, load: float, drones: int) -> int:
    """A vehicle that the worker may take, which holds that much. The best come first, so some are skipped."""
    chosen = NONE
    for index in range(day.rules.cars if line.can_drive else 0):
        car = day.cars[index]
        taken = car.driver != NONE and day.lines[car.driver].vehicle == index
        fits = car.capacity + ROUNDING >= load and car.drones >= drones
        if fits and not taken and day.may_take[line.id * day.rules.cars + index]:
            chosen = index
            if not day.bidding.blink_rate or uniform(day.chance) < 0.7:
                break
    return chosen
