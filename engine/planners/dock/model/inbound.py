"""The trucks that may be repacked: together they bring what they brought before."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence

from engine.planners.dock.model.filling import Choices, Filling, changes, read, share_out
from engine.planners.dock.model.flows import Flows
from engine.planners.dock.model.program import ONE, Sum
from engine.planners.dock.problem import Load


class Inbound:
    def __init__(self, flows: Flows, trucks: list[Load]) -> None:
        self._flows, self._problem, self._program = flows, flows.problem, flows.program
        self._purchases = self._problem.units(trucks)
        self._choices = Choices(self._problem, self._purchases, self._problem.purchases)
        self._offers: defaultdict[tuple[str, str], list[str]] = defaultdict(list)  # by supplier and box
        for box, products in self._choices.fitting.items():
            for product in products:
                self._offers[self._problem.products[product].supplier, box].append(product)
        self._brought: defaultdict[str, Sum] = defaultdict(list)
        self._fillings = {truck.name: self._fill(truck) for truck in trucks}
        for product, units in self._brought.items():
            self._program.require(units, self._purchases[product], self._purchases[product])

    def changes(self) -> Sum:
        return [
            term
            for name, filling in self._fillings.items()
            for term in changes(self._program, filling, [self._problem.trucks[name]])
        ]

    def read(self, values: Sequence[float]) -> Iterator[Load]:
        for name, filling in self._fillings.items():
            as_packed = self._problem.trucks[name]
            yield from share_out(read(filling, values), [as_packed], as_packed.day)

    def _fill(self, truck: Load) -> Filling:
        problem, program = self._problem, self._program
        start, filling, weight = truck.contents(), Filling(), []
        suppliers = sorted(problem.suppliers[truck.name])
        for box, slots in problem.trucks[truck.name].slots().items():
            is_full, used = self._choices.is_always_full(box), []
            if is_full:
                self._flows.handle(truck.day, ONE, slots * problem.boxes[box], slots * problem.boxes[box])
            for product in (each for supplier in suppliers for each in self._offers.get((supplier, box), ())):
                packing = problem.packing(product, box)
                most = min(slots, self._purchases[product] // packing.units)
                boxes = filling[product, box] = program.variable(start[product, box], most)
                used.append((boxes, 1.0))
                weight.append((boxes, packing.weight))
                self._brought[product].append((boxes, packing.units))
                self._flows.receive(product, truck.day, [(boxes, packing.units)])
                if not is_full:
                    space = packing.units * problem.unit_volume[product]
                    self._flows.handle(truck.day, boxes, space, space)
            program.require(used, slots if is_full else -math.inf, slots)
        program.require(weight, most=problem.settings.max_truck_weight)
        return filling
