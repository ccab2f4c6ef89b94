"""Quickest routes from one state to many, compiled, and without the GIL so that every core can search.

SciPy's Dijkstra holds the GIL, and cannot add up km along the way that is quickest in minutes.
"""

import numpy as np
from numba import njit
from numpy.typing import NDArray

STEP = np.dtype([("target", np.int32), ("effort", np.float32), ("minutes", np.float32), ("km", np.float32)])
LABEL = np.dtype([("effort", np.float32), ("minutes", np.float32), ("km", np.float32), ("parent", np.int32)])


@njit(cache=True, nogil=True)  # type: ignore[untyped-decorator]
def search(
    first_step: NDArray[np.int32],
    steps: NDArray[np.void],
    band: float,
    source: int,
    targets: NDArray[np.int32],
    labels: NDArray[np.void],
) -> None:
    """Fills in `labels`, which are final for the targets and their parents. No way leaves an infinite effort.

    In place of a heap, each sweep expands the waiting states within `band` of the lowest. A state that
    improves later waits again, so the result is exact.
    """
    for state in range(len(labels)):
        labels[state]["effort"] = np.inf
    labels[source]["effort"] = labels[source]["minutes"] = labels[source]["km"] = 0
    is_waiting = np.zeros(len(labels), np.bool_)
    waiting, later = np.empty(len(labels), np.int32), np.empty(len(labels), np.int32)
    waiting[0], count, lowest, reached = source, 1, 0.0, 0
    while count and reached < len(targets):
        limit, lowest, kept = lowest + band, np.inf, 0
        for position in range(count):
            state = waiting[position]
            here = labels[state]
            if here["effort"] > limit:
                later[kept], kept, lowest = state, kept + 1, min(lowest, here["effort"])
                continue
            is_waiting[state] = False
            for index in range(first_step[state], first_step[state + 1]):
                step = steps[index]
                effort, there = here["effort"] + step["effort"], labels[step["target"]]
                if effort < there["effort"]:
                    there["effort"], there["parent"], lowest = effort, state, min(lowest, effort)
                    there["minutes"], there["km"] = here["minutes"] + step["minutes"], here["km"] + step["km"]
                    if not is_waiting[step["target"]]:
                        is_waiting[step["target"]] = True
                        later[kept], kept = step["target"], kept + 1
        waiting, later, count = later, waiting, kept
        while reached < len(targets) and labels[targets[reached]]["effort"] <= lowest:
            reached += 1
