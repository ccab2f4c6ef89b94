"""The time that an exact mode has, and how it tells of its progress."""

import math
import time

from engine.search.budget import Budget
from engine.search.watcher import Watcher

_REPORT_SECONDS = 0.2


def proof_seconds(budget: Budget) -> float:
    return 60.0 if budget.seconds is None else budget.seconds


class Deadline:
    def __init__(self, seconds: float, watcher: Watcher, activity: str = "") -> None:
        self.activity, self._seconds, self._watcher = activity, seconds, watcher
        self._end, self._reported = time.monotonic() + seconds, -math.inf

    def left(self) -> float:
        return self._end - time.monotonic()

    def go_on(self) -> bool:
        if (left := self.left()) > 0 and time.monotonic() > self._reported + _REPORT_SECONDS:
            self._reported = time.monotonic()
            self._watcher.report(1 - left / self._seconds, self.activity)
        return left > 0 and not self._watcher.stop.is_set()
