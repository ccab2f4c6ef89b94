"""Measures out a budget to one thread of a search, by the clock or by rounds."""

import math
import time
from collections.abc import Iterator
from dataclasses import dataclass
from threading import Event

BATCH_SECONDS = 0.002  # between looks at the clock and at Stop
BATCH_ROUNDS = 200  # where rounds are the budget, so that a run repeats exactly


@dataclass(frozen=True)
class Budget:
    """With neither seconds nor iterations, the search picks a time and stops early once it has stalled."""

    seconds: float | None = None
    iterations: int | None = None  # for each thread
    seed: int = 0
    threads: int | None = None  # one a core


class BudgetTracker:
    """A moment of the search is the share of the budget that is used by then."""

    def __init__(self, seconds: float, rounds: int | None, stop: Event) -> None:
        self._stop = stop
        self.restart(seconds, rounds)

    def restart(self, seconds: float, rounds: int | None) -> None:
        self._seconds, self._rounds = seconds, rounds
        self._began = self._batch_began = time.perf_counter()
        self._skipped = 0.0
        self._played, self._recent_rounds, self._busy = 0, 0.0, 0.0

    def batches(self, until: float) -> Iterator[tuple[int, float]]:
        """The main loop of every search: how many rounds to play next, and the progress from 0 to 1.

        The caller plays them, and tells `count`.
        """
        began = self.used()
        while (used := self.used()) < min(until, 1.0):
            rounds = BATCH_ROUNDS if self._rounds is not None else BATCH_SECONDS * self._pace()
            self._batch_began = time.perf_counter()
            yield max(1, round(min(rounds, self.rounds_until(until)))), (used - began) / (until - began)

    def count(self, rounds: int) -> None:
        self._played += rounds
        self._recent_rounds = 0.9 * self._recent_rounds + rounds
        self._busy = 0.9 * self._busy + time.perf_counter() - self._batch_began

    def used(self) -> float:
        """The share of the budget, from 0 to 1."""
        if self._stop.is_set():
            return 1.0
        if self._rounds is not None:
            return min(1.0, self._skipped + self._played / max(self._rounds, 1))
        return min(1.0, self._skipped + (time.perf_counter() - self._began) / max(self._seconds, 1e-9))

    def part_way(self, share: float, until: float = 1.0) -> float:
        """The moment after that share of what is left until then."""
        return (used := self.used()) + share * (until - used)

    def skip_to(self, share: float) -> None:
        self._skipped += max(0.0, share - self.used())

    def rounds_until(self, share: float) -> float:
        """How many more rounds that leaves, at the pace so far."""
        total = self._rounds if self._rounds is not None else self._seconds * self._pace()
        return max(0.0, share - self.used()) * total

    def seconds_until(self, share: float) -> float:
        """Without end where rounds are the budget, unless it is used up."""
        left = max(0.0, share - self.used())
        return left * self._seconds if self._rounds is None or not left else math.inf

    def _pace(self) -> float:
        return self._recent_rounds / self._busy if self._busy else 5000.0


def geometric(first: float, last: float, progress: float) -> float:
    """A temperature or a price, on its way from the first to the last."""
    return float(first * (last / first) ** progress) if first else 0.0
