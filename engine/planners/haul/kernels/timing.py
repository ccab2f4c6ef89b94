"""Moves a task in time, and with it whatever it runs into on its truck and on its drivers' rosters."""

from engine.jit.functions import kernel, leaf
from engine.jit.rng import uniform
from engine.jit.stack import pop, push
from engine.planners.haul.kernels.basics import (
    arrival,
    end_of,
    last_open,
    next_open,
    position_of,
    shuttle_between,
    task_at,
)
from engine.planners.haul.kernels.journal import edit_driver, edit_task
from engine.planners.haul.kernels.model import DAY, NONE, Haul, TaskRow

MOST_PUSHES = 24  # this also ends a circle of tasks that wait for each other
LATER, EARLIER = 1, -1


@leaf
def _pause(haul: Haul, task: TaskRow, other: TaskRow, side: int) -> int:
    """Between a driver's task and their other one on that side of it, less the shuttle."""
    first, second = (task, other) if side == LATER else (other, task)
    return second.start - end_of(first) - shuttle_between(haul, first.destination, second.origin).minutes


@leaf
def _plan_push(haul: Haul, number: int, minutes: int) -> None:
    push(haul.pushes, number)
    push(haul.pushes, haul.tasks[number].start + minutes)


@kernel
def _push_roster(haul: Haul, driver: int, number: int, shift: int, as_block: bool) -> bool:
    """For a task that is about to shift. As a block, unbroken work stays unbroken and a rest stays a rest."""
    edit_driver(haul, driver)
    task, position = haul.tasks[number], position_of(haul, driver, number)
    side = LATER if shift > 0 else EARLIER
    ahead, behind = task_at(haul, driver, position + side), task_at(haul, driver, position - side)
    if ahead != NONE:
        pause = _pause(haul, task, haul.tasks[ahead], side)
        if as_block and pause >= haul.rules.min_rest:
            pause -= haul.rules.min_rest
        if pause < abs(shift):
            _plan_push(haul, ahead, shift - side * pause)
    if as_block and behind != NONE and _pause(haul, task, haul.tasks[behind], -side) == 0:
        _plan_push(haul, behind, shift)
    return position > 0 or side == LATER or task.start + shift >= arrival(haul, driver, 0, task.origin)


@kernel
def move_to(haul: Haul, number: int, start: int, as_block: bool) -> bool:
    """Goes further where the window is shut then. If it fails, the move must be rolled back."""
    side, pushes = LATER if start > haul.tasks[number].start else EARLIER, haul.pushes
    pushes.size = 0
    _plan_push(haul, number, start - haul.tasks[number].start)
    for _ in range(MOST_PUSHES):
        if not pushes.size:
            return True
        start, number = pop(pushes), pop(pushes)
        if side * start <= side * haul.tasks[number].start:
            continue
        task = edit_task(haul, number)
        start = next_open(task.opening, start) if side == LATER else last_open(task.opening, start)
        if start < task.earliest or start + task.minutes > haul.rules.days * DAY:
            return False
        for driver in (task.driver, task.mate):
            if driver != NONE and not _push_roster(haul, driver, number, start - task.start, as_block):
                return False
        task.start = start
        ahead = task.after if side == LATER else task.before
        if ahead != NONE and _pause(haul, task, haul.tasks[ahead], side) < 0:
            _plan_push(haul, ahead, -side * _pause(haul, task, haul.tasks[ahead], side))
    return not pushes.size


@kernel
def join_up(haul: Haul, driver: int, position: int) -> bool:
    """Retimes one of the tasks that now meet at this position, if the driver could not do both."""
    before, after = task_at(haul, driver, position - 1), task_at(haul, driver, position)
    if after == NONE:
        return True
    task, rest = haul.tasks[after], haul.rules.min_rest
    pause = task.start - arrival(haul, driver, position, task.origin)
    if pause < -2 * DAY:
        return False
    if before == NONE:
        return pause >= 0 or move_to(haul, after, task.start - pause, rest > 0)
    if pause == 0 or pause >= rest or (pause > 0 and uniform(haul.rng) < 0.3):
        return True
    wanted = rest if pause > rest * uniform(haul.rng) else 0
    as_block = rest > 0 and uniform(haul.rng) < 0.7
    if uniform(haul.rng) < 0.5:
        moved = move_to(haul, after, task.start + wanted - pause, as_block)
    else:
        moved = move_to(haul, before, haul.tasks[before].start + pause - wanted, as_block)
    return moved and task.start >= arrival(haul, driver, position, task.origin)
