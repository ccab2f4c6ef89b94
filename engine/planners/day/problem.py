"""A validated day: jobs, workers, vehicles, depots and rules. Times are minutes, distances km."""

import math
from dataclasses import dataclass
from enum import StrEnum
from functools import cached_property
from typing import NamedTuple

from engine.model.problem import Extras, Problem, Window
from engine.model.travel import Matrix, Travel, straight_km

MAX_JOBS = 5000


class Goal(StrEnum):
    DISTANCE = "distance"
    CARS = "cars"
    BALANCED = "balanced"
    COST = "cost"


class Mode(StrEnum):
    DRIVE = "drive"
    WALK = "walk"
    CARPOOL = "carpool"
    DRONE = "drone"


@dataclass(frozen=True)
class Job:
    name: str
    duration: float = 0.0
    windows: tuple[Window, ...] = ()  # in order and apart; none means any time
    skills: frozenset[str] = frozenset()  # everyone who serves the job has them all
    load: float = 0.0
    priority: float = 0.0
    worker: str = ""  # must do it, or be one of its team
    workers_needed: int = 1
    after: tuple[str, ...] = ()
    parking: float = 0.0
    car_access: bool = True
    drone: bool = False
    drone_duration: float = 0.0
    address: str = ""
    extras: Extras = ()
    place_fault: str = ""  # why its place cannot be used; the job then stays unplanned, with this reason
    collect: float = 0.0  # comes aboard at the job, and stays until the depot

    @property
    def has_cargo(self) -> bool:
        return self.load > 0 or self.collect > 0


@dataclass(frozen=True)
class Worker:
    name: str
    shift: Window
    depot: str
    end_depot: str
    skills: frozenset[str] = frozenset()
    can_drive: bool = True
    max_minutes: float = math.inf  # from first departure to last return
    break_minutes: float = 0.0
    break_window: Window = Window(0.0, math.inf)  # noqa: RUF009
    max_walk_km: float = 5.0
    extras: Extras = ()


@dataclass(frozen=True)
class Vehicle:
    name: str
    depot: str = ""  # only a worker who starts there takes it; empty means anyone
    seats: int = 4  # the driver's included
    capacity: float = math.inf
    drones: int = 0
    # The one worker who may drive it: its `Driver`, or whose car it is on a day with no table of vehicles.
    # Empty means anyone, and an owner may take such a vehicle too.
    owner: str = ""
    max_km: float = math.inf

    def suits(self, worker: Worker) -> bool:
        """Whether they may take it."""
        return worker.can_drive and self.depot in ("", worker.depot) and self.owner in ("", worker.name)


@dataclass(frozen=True)
class Depot:
    name: str
    address: str = ""


class Costs(NamedTuple):
    """The price of one of each."""

    worker: float = 0.0
    vehicle: float = 0.0
    drone: float = 0.0
    km: float = 0.0
    hour: float = 0.0
    flight_hour: float = 0.0


@dataclass(frozen=True)
class Settings:
    goal: Goal = Goal.BALANCED
    modes: frozenset[Mode] = frozenset({Mode.DRIVE, Mode.WALK, Mode.CARPOOL})
    max_walk_leg_km: float = math.inf
    drone_speed: float = 60.0
    drone_endurance: float = 30.0
    drones_from_depot: bool = False
    round_trips_per_stop: int = 1
    balance: bool = False
    costs: Costs | None = None  # without them, goal `cost` counts km alone


@dataclass(frozen=True, eq=False)
class DayProblem(Problem):
    """No depot has a job's name. The travel's places are the jobs', in order, and then the depots'."""

    jobs: tuple[Job, ...]
    workers: tuple[Worker, ...]
    vehicles: tuple[Vehicle, ...]
    depots: tuple[Depot, ...]
    settings: Settings
    travel: Travel

    @cached_property
    def place_index(self) -> dict[str, int]:
        names = [job.name for job in self.jobs] + [depot.name for depot in self.depots]
        return {name: index for index, name in enumerate(names)}

    @cached_property
    def job_named(self) -> dict[str, Job]:
        return {job.name: job for job in self.jobs}

    @cached_property
    def worker_named(self) -> dict[str, Worker]:
        return {worker.name: worker for worker in self.workers}

    @cached_property
    def vehicle_named(self) -> dict[str, Vehicle]:
        return {vehicle.name: vehicle for vehicle in self.vehicles}

    @cached_property
    def level_of(self) -> dict[float, int]:
        """Each priority's place among the day's, from 0 for the lowest."""
        return {priority: level for level, priority in enumerate(sorted({job.priority for job in self.jobs}))}

    @property
    def levels(self) -> int:
        return max(len(self.level_of), 1)

    @cached_property
    def flight_km(self) -> Matrix:
        return straight_km(self.travel.places, self.travel.geographic)


def drone_name(driver: str, number: int) -> str:
    return f"{driver} drone {number}"
