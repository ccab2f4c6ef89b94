"""The lines of the table, in suites that can be run one at a time."""

from collections.abc import Callable
from importlib import import_module
from importlib.util import find_spec

from benchmarks.suites import carpool, classic, drones, inputs, speed
from benchmarks.table import Row
from benchmarks.yardstick import Yardstick
from engine.planners.registry import PLANNERS

SUITES: dict[str, Callable[[Yardstick], list[Row]]] = {
    "solomon": classic.solomon,
    "homberger": classic.homberger,
    "threads": classic.threads,
    "paper-driving": carpool.paper_driving,
    "paper-walking": carpool.paper_walking,
    "paper-one-car-less": carpool.paper_one_car_less,
    "paper-cars": carpool.paper_cars,
    "towns": carpool.towns,
    "large-town": carpool.large_town,
    "tsp-drone": drones.tsp_drone,
    "parcels": drones.parcels,
    "iteration": speed.iteration,
    "desk": speed.desk,
    "start-up": speed.start_up,
    "reading": inputs.reading,
    "streets": inputs.streets,
}
for kind in PLANNERS:
    if find_spec(f"benchmarks.suites.{kind}"):
        SUITES |= import_module(f"benchmarks.suites.{kind}").SUITES
