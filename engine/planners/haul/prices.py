"""The sizes of things in one problem, by which the search sets its temperatures and penalties."""

from typing import NamedTuple

import numpy as np

from engine.planners.haul.arrays import Arrays
from engine.planners.haul.kernels.model import FAR
from engine.planners.haul.kernels.rest import VIOLATION
from engine.planners.haul.problem import SHUTTLE_FEE
from engine.search.budget import geometric

_TYPICAL_VIOLATION = 2 * VIOLATION  # a rule broken by an hour


class Prices(NamedTuple):
    leg: float  # of driving one road and of a day's lateness, on average
    fare: float  # of a shuttle along one road
    dearest_day: float  # of lateness
    unserved: float  # more than any load could cost to carry

    @classmethod
    def of(cls, arrays: Arrays) -> "Prices":
        problem, ways = arrays.problem, arrays.ways.rows
        late_prices = arrays.loads["late_price"][: len(problem.loads)]
        roads = ways["cost"][ways["legs"] == 1]
        fare = SHUTTLE_FEE + float(np.mean([road.hours for road in problem.roads] or [0]))
        dearest_day = float(late_prices.max())
        dearest_trip = 2 * float(ways["cost"][ways["cost"] < FAR].max()) + dearest_day * problem.settings.days
        leg = float(roads.sum() / max(1, len(roads)) + late_prices.mean())
        return cls(leg, fare, dearest_day, unserved=5 * dearest_trip + 20 * fare)

    @property
    def disruption(self) -> float:
        """Of a pause or a change of truck: too little to be worth a shuttle or a late day."""
        return min(self.fare / 3000, self.dearest_day / 20 or self.fare)

    def violation_price(self, progress: float) -> float:
        """For a minute. A broken rule costs less than a shuttle at first, and in the end far more."""
        return geometric(0.3 * self.fare, 3 * self.fare + 2 * self.dearest_day, progress) / _TYPICAL_VIOLATION

    def give_up_price(self, progress: float) -> float:
        """For a minute. A load is given up for 2,500 minutes of violations at first, and at last for any."""
        return self.unserved / geometric(2500, 10, progress)
