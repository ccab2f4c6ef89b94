"""What comes in and goes out each day, as sums of a program's variables."""

from collections import defaultdict
from collections.abc import Iterable
from itertools import accumulate

from engine.mip.program import Program, Terms, times
from engine.planners.dock.problem import DockProblem, Load

ONE = 0  # the first variable, which is always 1 and carries the constants


class Flows:
    """Lists hold one entry for each day."""

    def __init__(self, problem: DockProblem) -> None:
        self.problem, self.program = problem, Program()
        self.program.variable(1, 1, least=1)  # whole, so that there is a bound even with nothing to choose
        days = problem.settings.days
        self._settled: defaultdict[str, list[int]] = defaultdict(lambda: [0] * days)  # units in, less out
        self._received: defaultdict[str, list[Terms]] = defaultdict(lambda: [[] for _ in range(days)])
        self._sent: defaultdict[str, list[Terms]] = defaultdict(lambda: [[] for _ in range(days)])
        self._stock_change: list[defaultdict[int, float]] = [defaultdict(float) for _ in range(days)]
        self._workload: list[defaultdict[int, float]] = [defaultdict(float) for _ in range(days)]
        opening = problem.opening_stock()
        self._stock_change[0][ONE] = problem.space(opening)
        for product, units in opening.items():
            self._settled[product][0] = units

    def settle(self, containers: Iterable[Load], trucks: Iterable[Load]) -> None:
        """Takes in the loads that the program leaves as they are."""
        problem = self.problem
        for loads, sign in (containers, -1), (trucks, 1):
            for load in loads:
                units = problem.units([load])
                for product, count in units.items():
                    self._settled[product][load.day - 1] += sign * count
                space = problem.space(units)
                self.handle(load.day, ONE, sign * space, space if sign > 0 else problem.volume(load))

    def receive(self, product: str, day: int, units: Terms) -> None:
        self._received[product][day - 1] += units

    def send(self, product: str, day: int, units: Terms) -> None:
        self._sent[product][day - 1] += units

    def handle(self, day: int, variable: int, stock_change: float, workload: float) -> None:
        self._stock_change[day - 1][variable] += stock_change
        self._workload[day - 1][variable] += workload

    def most_to_send(self, product: str) -> list[float]:
        """The units that could have left by each day, without starving a settled container later."""
        levels = self._most_in_stock(product)
        return list(accumulate(reversed(levels), min))[::-1]

    def forbid_shortages(self) -> None:
        for product in {**self._sent, **self._received}:
            level, change = 0, []
            settled, received, sent = self._settled[product], self._received[product], self._sent[product]
            for day in range(len(settled)):
                level += settled[day]
                change += received[day] + times(-1, sent[day])
                if sent[day] or settled[day] < 0:
                    self.program.require(change, least=-level)

    def stock(self) -> list[Terms]:
        return list(accumulate(list(change.items()) for change in self._stock_change))

    def workload(self) -> list[Terms]:
        return [list(terms.items()) for terms in self._workload]

    def _most_in_stock(self, product: str) -> list[float]:
        received = map(self.program.at_most, self._received[product])
        return list(accumulate(map(sum, zip(self._settled[product], received, strict=True))))
