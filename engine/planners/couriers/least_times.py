"""Fixed travel times for the MILP, which no real drive can beat."""

import math

from engine.model.travel import Place
from engine.planners.couriers.problem import Courier, CourierProblem
from engine.planners.couriers.roads import Period

_NO_TRAFFIC = (Period(math.inf, (1.0,)),)


class LeastTimes:
    """Where everyone is in the same traffic, times are read on a clock that runs as fast as the traffic does.

    On that clock a drive always takes the same time, and only the few minutes at a stop are uncertain.
    Otherwise the clock is the real one, and a drive counts at its quickest hour.
    """

    def __init__(self, problem: CourierProblem) -> None:
        self._roads = problem.roads
        patterns = {way.periods for ways in problem.roads.ways.values() for way in ways}
        first = next(iter(patterns))
        self._is_shared = len(patterns) == 1 and len(first[0].factors) == 1
        self._periods = first if self._is_shared else _NO_TRAFFIC

    def moment(self, time: float) -> float:
        starts = [0.0, *(period.ends for period in self._periods)]
        periods = zip(starts, self._periods, strict=False)
        return sum(max(0.0, min(time, period.ends) - start) * period.factors[0] for start, period in periods)

    def stay(self, minutes: float) -> float:
        return minutes * min(period.factors[0] for period in self._periods)

    def leg(self, courier: Courier, origin: Place, destination: Place) -> tuple[float, float, float]:
        """The least km, the least real minutes, and the least time on this clock."""
        ways = self._roads.ways[courier.vehicle_type]
        pair = self._roads.index[origin], self._roads.index[destination]
        minutes = min(
            way.pace * float((way.minutes[pair] / it.factors).sum()) for way in ways for it in way.periods
        )
        steady = min(way.pace * float(way.total_minutes[pair]) for way in ways)
        return min(float(way.km[pair]) for way in ways), minutes, steady if self._is_shared else minutes
