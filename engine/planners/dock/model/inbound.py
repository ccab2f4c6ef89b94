"""The trucks that may be repacked: together they bring what they brought before."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence

from engine.mip.program import Terms
from engine.planners.dock.model.filling import Choices, Filling, changes, read, share_out
from engine.planners.dock.model.flows import ONE, Flows
from engine.planners.dock.problem import Load


class Inbound:
    def __init__(self, flows: Flows, trucks: list[Load]) -> None:
        self._flows, self._problem, self._program = flows, flows.problem, flows.program
        self._purchases = self._problem.units(trucks)
        self._choices = Choices(self._problem, self._purchases, self._problem.purchases)
        self._on_sale: defaultdict[tuple[str, str], list[str]] = defaultdict(list)  # by supplier and box
        for box, products in self._choices.fitting.items():
            for product in products:
                self._on_sale[self._problem.products[product].supplier, box].append(product)
        self._brought: defaultdict[str, Terms] = defaultdict(list)
        self._fillings = [(self._problem.trucks[truck.name], self._fill(truck)) for truck in trucks]
        for product, units in self._brought.items():
            self._program.require(units, self._purchases[product], self._purchases[product])

    def changes(self) -> Terms:
        return [it for truck, filling in self._fillings for it in changes(self._program, filling, [truck])]

    def read(self, values: Sequence[float]) -> Iterator[Load]:
        for as_packed, filling in self._fillings:
            yield from share_out(read(filling, values), [as_packed], as_packed.day)

    def _fill(self, truck: Load) -> Filling:
        problem, program = self._problem, self._program
        start, filling, weight = truck.contents(), Filling(), []
        suppliers = sorted(problem.suppliers[truck.name])
        for box, slots in problem.trucks[truck.name].slots().items():
            is_full, used = self._choices.is_always_full(box), []
            if is_full:
                self._flows.handle(truck.day, ONE, slots * problem.boxes[box], slots * problem.boxes[box])
            for product in (it for supplier in suppliers for it in self._on_sale.get((supplier, box), ())):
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
