"""Two ways to even out the couriers' work."""

import numpy as np

from engine.planners.couriers.arrays import Rows
from engine.planners.couriers.solution import Solution

HEAVY = 1.5  # times the mean km of the couriers on shift
SURCHARGE = 2.0
CROWDING = 0.25  # of the typical effort from the nearest base, by the pickup, to the delivery
_SAMPLE = 50


def surcharge_the_busy(solution: Solution) -> None:
    """The paper's workload balancer: whoever has driven far more than the rest counts as dearer."""
    couriers, now = solution.couriers, solution.fleet.rules.now
    km = couriers["km"][(couriers["shift_start"] <= now) & (now < couriers["shift_end"])]
    solution.fleet.candidate.set(heavy_km=HEAVY * km.mean() if len(km) else np.inf, surcharge=SURCHARGE)


def price_crowding(solution: Solution, requests: Rows) -> None:
    """For the search: each further request costs a courier more than the last, less so on a long shift."""
    bases = solution.couriers["end"] - 1
    approach = solution.efforts(bases[:, None], 2 * requests[None, -_SAMPLE:]).min(axis=0)
    effort = solution.typical_effort(requests) + approach[np.isfinite(approach)].sum() / max(len(approach), 1)
    shifts = np.clip(solution.couriers["shift_end"] - solution.couriers["shift_start"], 60, 1440)
    solution.couriers["crowding"] = CROWDING * effort * shifts.mean() / shifts
    solution.take_stock()
