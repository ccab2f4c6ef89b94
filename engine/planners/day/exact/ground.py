"""The day's places as the model sees them: where cars may call, and the walks worth taking."""

from collections import defaultdict
from typing import NamedTuple

import numpy as np

from engine.mip.scheduling import LEEWAY, NO_TIME, WALK_LEEWAY
from engine.planners.day.problem import DayProblem, Mode


class Walk(NamedTuple):
    places: tuple[int, ...]  # only one for staying put
    km: float = 0.0
    minutes: float = 0.0


class Ground:
    def __init__(self, problem: DayProblem) -> None:
        self.problem, self.names = problem, list(problem.place_index)
        self.usable = [place for place, job in enumerate(problem.jobs) if not job.place_fault]
        self.drivable = [place for place in self.usable if problem.jobs[place].car_access]
        driving, walking = problem.travel.driving, problem.travel.walking
        apart = ~np.eye(len(self.names), dtype=bool)
        self.has_timeless_travel = bool((np.minimum(driving.minutes, walking.minutes)[apart] < NO_TIME).any())
        self.has_shortcuts = any(
            (matrix[:, via, None] + matrix[via] < matrix - LEEWAY).any()
            for matrix in (driving.km, driving.minutes)
            for via in range(len(matrix))
        )
        self.walks: dict[tuple[int, int], list[Walk]] = defaultdict(list)
        for place in range(len(self.names)):
            self._walk_on(Walk((place,)))

    def drive(self, origin: int, destination: int) -> tuple[float, float]:
        driving = self.problem.travel.driving
        return float(driving.km[origin, destination]), float(driving.minutes[origin, destination])

    def walk(self, origin: int, destination: int) -> tuple[float, float]:
        walking = self.problem.travel.walking
        return float(walking.km[origin, destination]), float(walking.minutes[origin, destination])

    def flight(self, origin: int, destination: int) -> tuple[float, float]:
        km = float(self.problem.flight_km[origin, destination])
        return km, 60 * km / self.problem.settings.drone_speed

    def _walk_on(self, start: Walk) -> None:
        """Keeps each walk that no other beats. One by way of other jobs can get round the limit on a leg."""
        settings, queue = self.problem.settings, [start]
        farthest = max((worker.max_walk_km for worker in self.problem.workers), default=0.0)
        for walk in queue:
            at = walk.places[-1]
            known = self.walks[walk.places[0], at]
            if any(it.km <= walk.km + LEEWAY and it.minutes <= walk.minutes + LEEWAY for it in known):
                continue
            known[:] = [it for it in known if it.km < walk.km or it.minutes < walk.minutes] + [walk]
            for place in self.usable if Mode.WALK in settings.modes and at in self.usable else ():
                km, minutes = self.walk(at, place)
                is_near = km <= settings.max_walk_leg_km + WALK_LEEWAY
                if is_near and walk.km + km <= farthest + WALK_LEEWAY and np.isfinite(km + minutes):
                    queue.append(Walk((*walk.places, place), walk.km + km, walk.minutes + minutes))
