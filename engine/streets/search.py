"""Quickest routes from one state to many, compiled, and without the GIL so that every core can search.

SciPy's Dijkstra holds the GIL, and cannot add up km along the way that is quickest in minutes.
Indices are unsigned because numba checks every signed one for a negative value.
"""

from typing import NamedTuple

import numpy as np
from numba import njit
from numpy.typing import NDArray

Numbers = NDArray[np.uint32]
Amounts = NDArray[np.float32]


class Steps(NamedTuple):
    """Those that leave state `s` are `first[s]` up to `first[s + 1]`."""

    first: Numbers
    origin: Numbers
    target: Numbers
    effort: Amounts
    amounts: Amounts  # km, and then minutes on each group of roads
    band: float  # the effort that one sweep covers


@njit(cache=True, nogil=True)  # type: ignore[untyped-decorator]
def search(steps: Steps, source: int, ends: Numbers) -> tuple[Amounts, Numbers]:
    """The effort to each state, infinite for no way, and the last step there. Final on the ways to `ends`.

    In place of a heap, each sweep expands all waiting states within a band of the lowest. A state that
    improves later waits again, so the result is exact.
    """
    first, target, step_effort, size = steps.first, steps.target, steps.effort, len(steps.first) - 1
    effort, last_step = np.empty(size, np.float32), np.empty(size, np.uint32)
    waiting, due = np.empty(size + 1, np.uint32), np.empty(size + 1, np.uint32)
    is_waiting = np.zeros(size, np.uint8)
    effort[:] = np.inf
    effort[source], waiting[0], count, reached = 0, source, 1, 0
    while count and reached < len(ends):
        lowest = effort[waiting[0]]
        for state in waiting[:count]:
            lowest = min(lowest, effort[state])
        while reached < len(ends) and effort[ends[reached]] <= lowest:
            reached += 1
        kept = taken = 0
        for state in waiting[:count]:  # written to both lists, as a branch here cannot be predicted
            waiting[np.uint32(kept)] = due[np.uint32(taken)] = state
            is_later = effort[state] > lowest + steps.band
            kept, taken = kept + is_later, taken + (not is_later)
        for state in due[:taken]:
            is_waiting[state], so_far = 0, effort[state]
            for step in range(first[state], first[state + np.uint32(1)]):
                onward = target[step]
                if so_far + step_effort[step] < effort[onward]:
                    effort[onward], last_step[onward] = so_far + step_effort[step], step
                    waiting[np.uint32(kept)] = onward
                    kept += is_waiting[onward] == 0
                    is_waiting[onward] = 1
        count = kept
    return effort, last_step


@njit(cache=True, nogil=True)  # type: ignore[untyped-decorator]
def add_up(steps: Steps, source: int, ends: Numbers, effort: Amounts, last_step: Numbers) -> Amounts:
    """Km and minutes to each end. Each stretch that ways share is added up once."""
    origin, amounts, columns = steps.origin, steps.amounts, steps.amounts.shape[1]
    sums, found = np.empty((len(effort), columns), np.float32), np.empty((len(ends), columns), np.float32)
    known, trail = np.zeros(len(effort), np.uint8), np.empty(len(effort), np.uint32)
    sums[source, :], known[source] = 0, 1
    for number, end in enumerate(ends):
        state, length = end, 0
        while effort[end] < np.inf and not known[state]:
            trail[length], known[state] = state, 1
            state, length = origin[last_step[state]], length + 1
        for column in range(columns):
            total = sums[state, column] if effort[end] < np.inf else np.inf
            for back in range(length - 1, -1, -1):
                total += amounts[last_step[trail[back]], column]
                sums[trail[back], column] = total
            found[number, column] = total
    return found
