"""One driver's hours, worked out plainly from their steps."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

from engine.model.plan import Step
from engine.model.words import DAY
from engine.planners.haul.problem import SLACK, WEEK


@dataclass(frozen=True)
class Hours:
    """All in minutes. The steps are in order of their starts."""

    steps: Sequence[Step]
    days: int

    @property
    def total(self) -> float:
        return sum(step.end - step.start for step in self.steps)

    @cached_property
    def from_each_step(self) -> list[float]:
        """The work in the 24 hours from each step's start. No other 24 hours hold more."""
        worked = []
        for first, step in enumerate(self.steps):
            end, minutes = step.start + DAY, 0.0
            for later in self.steps[first:]:
                if later.start >= end:
                    break
                minutes += min(later.end, end) - later.start
            worked.append(minutes)
        return worked

    @property
    def most_in_24_hours(self) -> float:
        return max(self.from_each_step, default=0.0)

    @cached_property
    def daily(self) -> list[float]:
        daily = [0.0] * self.days
        for step in self.steps:
            for day in range(max(0, int(step.start // DAY)), min(self.days, int(step.end // DAY) + 1)):
                daily[day] += max(0.0, min(step.end, (day + 1) * DAY) - max(step.start, day * DAY))
        return daily

    @property
    def weekly(self) -> list[float]:
        return [sum(self.daily[first : first + WEEK]) for first in range(0, self.days, WEEK)]

    @property
    def days_off(self) -> list[int]:
        return [day for day, minutes in enumerate(self.daily) if minutes <= SLACK]

    @property
    def runs(self) -> list[range]:
        """Of days with no day off between them."""
        days_off = pairwise([-1, *self.days_off, self.days])
        return [range(before + 1, after) for before, after in days_off if after > before + 1]

    @property
    def longest_run(self) -> int:
        return max(map(len, self.runs), default=0)

    @property
    def pauses(self) -> list[tuple[Step, Step]]:
        """The steps on either side of each."""
        return [(before, after) for before, after in pairwise(self.steps) if after.start > before.end + SLACK]

    @property
    def shortest_pause(self) -> float:
        return min((after.start - before.end for before, after in self.pauses), default=math.inf)
