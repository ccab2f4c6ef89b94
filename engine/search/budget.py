"""Measures out a budget to one thread of a search, by the clock or by rounds."""

import math
import time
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
    def __init__(self, seconds: float, rounds: int | None, stop: Event) -> None:
        self._seconds, self._rounds, self._stop = seconds, rounds, stop
        self._began = time.perf_counter()
        self._skipped = 0.0
        self._played, self._recent_rounds, self._busy = 0, 0.0, 0.0

    def used(self) -> float:
        """The share of the budget, from 0 to 1."""
        if self._stop.is_set():
            return 1.0
        if self._rounds is not None:
            return min(1.0, self._skipped + self._played / max(self._rounds, 1))
        return min(1.0, self._skipped + (time.perf_counter() - self._began) / max(self._seconds, 1e-9))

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

    def batch(self, until: float) -> int:
        rounds = BATCH_ROUNDS if self._rounds is not None else BATCH_SECONDS * self._pace()
        return max(1, round(min(rounds, self.rounds_until(until))))

    def count(self, rounds: int, seconds: float) -> None:
        self._played += rounds
        self._recent_rounds = 0.9 * self._recent_rounds + rounds
        self._busy = 0.9 * self._busy + seconds

    def _pace(self) -> float:
        return self._recent_rounds / self._busy if self._busy else 5000.0
