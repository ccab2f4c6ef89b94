"""What the dispatcher's overrides mean for a long haul."""

from engine.model.overrides import Overrides
from engine.planners.haul.problem import HaulProblem
from engine.planners.haul.tasks import Routes, every_task


def pins_of(problem: HaulProblem, routes: Routes, overrides: Overrides) -> Overrides:
    """Only pins: a locked driver or truck has every task pinned."""
    workers, times = {}, {}
    for task in every_task(routes):
        locked = [driver for driver in task.crew if driver in overrides.locked]
        if locked or task.truck in overrides.locked:
            times[task.name] = float(task.start)
            if task.crew:
                workers[task.name] = (locked or task.crew)[0]
    workers.update({task: who for task, who in overrides.pinned_workers.items() if who in problem.drivers})
    return Overrides(pinned_workers=workers, pinned_times=times | dict(overrides.pinned_times))
