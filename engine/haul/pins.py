"""What the dispatcher's orders mean for a long haul."""

from dataclasses import replace

from engine.control import CannotPlan
from engine.haul.problem import HaulProblem
from engine.haul.tasks import Routes, every_task
from engine.orders import Orders


def pins_of(problem: HaulProblem, routes: Routes, orders: Orders) -> Orders:
    """Only pins: a locked driver or truck has every task pinned."""
    if orders.now is not None or orders.done or orders.running_late or orders.cancelled or orders.absent:
        raise CannotPlan(
            "A long haul is not replanned from a time of day. Change the tables, and pin what has to stay."
        )
    workers, times = {}, {}
    for task in every_task(routes):
        locked = [driver for driver in task.crew if driver in orders.locked]
        if locked or task.truck in orders.locked:
            times[task.name] = float(task.start)
            if task.crew:
                workers[task.name] = (locked or task.crew)[0]
    workers.update({task: who for task, who in orders.pinned_workers.items() if who in problem.drivers})
    return replace(Orders(), pinned_workers=workers, pinned_times=times | dict(orders.pinned_times))
