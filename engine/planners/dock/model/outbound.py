"""The containers of one client: the day of each, and the products in their slots.

The thesis counts boxes for each container and day. But which of a client's containers holds a box matters
only to its weight, so those that cannot become too heavy share one *pool* of slots a day, and are filled
afterwards. That is as exact, with far fewer variables.
"""

import math
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence

from engine.mip.program import Terms, times
from engine.planners.dock.model.filling import Choices, Filling, changes, read, share_out
from engine.planners.dock.model.flows import Flows
from engine.planners.dock.problem import Load, boxes_in

_MOVE = 50  # a container that moves at all weighs as this many days of moving


class Outbound:
    def __init__(
        self,
        flows: Flows,
        containers: list[Load],
        days: Mapping[str, Sequence[int]],
        demand: Mapping[str, int],
    ) -> None:
        """`demand` has the units that these containers must still carry of each product now in them."""
        self._flows, self._problem, self._program = flows, flows.problem, flows.program
        self._demand = demand
        self._choices = Choices(self._problem, demand, self._problem.demand[containers[0].client])
        self._in_stock = {product: flows.most_to_send(product) for product in demand}
        self._slots = {each.name: self._problem.containers[each.name].slots() for each in containers}
        self._delivered: defaultdict[str, Terms] = defaultdict(list)
        self._loaded_on = {each.name: self._choose_day(each, days[each.name]) for each in containers}
        self._fillings: list[tuple[int, list[Load], Filling]] = []  # with the containers as packed
        for pool in self._pools(containers):
            for day in self._problem.days:
                if members := [each for each in pool if day in self._loaded_on[each.name]]:
                    as_packed = [self._problem.containers[each.name] for each in members]
                    self._fillings.append((day, as_packed, self._fill(members, day)))
        for product, units in demand.items():
            box = next(iter(self._problem.products[product].packings))
            if not self._is_forced(box):
                most = units if self._choices.is_always_full(box) else math.inf
                self._program.require(self._delivered[product], units, most)

    def changes(self) -> Terms:
        """For containers that each have one day."""
        return [term for _, pool, filling in self._fillings for term in changes(self._program, filling, pool)]

    def moves(self, days: Mapping[str, int]) -> Terms:
        """The containers that do not have these days; of equally many, the nearer days count less."""
        return [
            (chosen, _MOVE + abs(day - days[name]))
            for name, loaded_on in self._loaded_on.items()
            for day, chosen in loaded_on.items()
            if day != days[name]
        ]

    def read(self, values: Sequence[float]) -> Iterator[Load]:
        for day, pool, filling in self._fillings:
            loaded = [each for each in pool if values[self._loaded_on[each.name][day]] > 0.5]
            contents = read(filling, values)
            for (_, box), boxes in boxes_in(loaded).items():
                if self._is_forced(box):
                    contents[self._choices.fitting[box][0], box] += boxes
            yield from share_out(contents, loaded, day)

    def _choose_day(self, container: Load, days: Sequence[int]) -> dict[int, int]:
        possible = [day for day in days if day == days[-1] or self._may_be_ready(container.name, day)]
        start = next((day for day in possible if day >= container.day), days[-1])
        loaded_on = {day: self._program.variable(day == start, 1) for day in possible}
        self._program.require([(chosen, 1) for chosen in loaded_on.values()], 1, 1)
        return loaded_on

    def _may_be_ready(self, container: str, day: int) -> bool:
        return all(
            slots <= sum(self._most_boxes(product, box, day) for product in self._choices.fitting[box])
            for box, slots in self._slots[container].items()
            if self._choices.is_always_full(box)
        )

    def _most_boxes(self, product: str, box: str, day: int) -> int:
        units = self._in_stock[product][day - 1]
        if self._choices.is_always_full(box):
            units = min(units, self._demand[product])
        return max(0, int(units // self._problem.packing(product, box).units))

    def _is_forced(self, box: str) -> bool:
        """One product fills every slot of this type, so the container's day is the only variable needed."""
        return self._choices.is_always_full(box) and len(self._choices.fitting[box]) == 1

    def _may_be_too_heavy(self, container: str) -> bool:
        heaviest = sum(
            slots
            * max((self._problem.packing(each, box).weight for each in self._choices.fitting[box]), default=0)
            for box, slots in self._slots[container].items()
        )
        return heaviest > self._problem.settings.max_container_weight

    def _pools(self, containers: list[Load]) -> list[list[Load]]:
        heavy = {each.name for each in containers if self._may_be_too_heavy(each.name)}
        light = [each for each in containers if each.name not in heavy]
        return [light, *([each] for each in containers if each.name in heavy)]

    def _fill(self, pool: list[Load], day: int) -> Filling:
        program, filling = self._program, Filling()
        slots: defaultdict[str, Terms] = defaultdict(list)
        for container in pool:
            for box, count in self._slots[container.name].items():
                slots[box].append((self._loaded_on[container.name][day], count))
        start = boxes_in(each for each in pool if program.at_start([(self._loaded_on[each.name][day], 1)]))
        weight: Terms = []
        for box, room in slots.items():
            for product, boxes in self._fill_box(box, room, day, start, filling):
                packing = self._problem.packing(product, box)
                self._flows.send(product, day, times(packing.units, boxes))
                weight += times(packing.weight, boxes)
        if len(pool) == 1 and self._may_be_too_heavy(pool[0].name):
            limit = self._problem.settings.max_container_weight
            program.require([*weight, (self._loaded_on[pool[0].name][day], -limit)], most=0)
        return filling

    def _fill_box(
        self, box: str, room: Terms, day: int, start: Counter[tuple[str, str]], filling: Filling
    ) -> Iterator[tuple[str, Terms]]:
        """Each product that may go into these slots, with its number of boxes."""
        program, volume, is_full = self._program, self._problem.boxes[box], self._choices.is_always_full(box)
        if is_full:
            for chosen, slots in room:
                self._flows.handle(day, chosen, -slots * volume, slots * volume)
        if self._is_forced(box):
            yield self._choices.fitting[box][0], room
            return
        used: Terms = []
        for product in self._choices.fitting[box]:
            if most := min(self._most_boxes(product, box, day), program.at_most(room)):
                boxes = filling[product, box] = program.variable(min(start[product, box], most), most)
                units = self._problem.packing(product, box).units
                used.append((boxes, 1))
                self._delivered[product].append((boxes, units))
                if not is_full:
                    self._flows.handle(day, boxes, -units * self._problem.unit_volume[product], volume)
                yield product, [(boxes, 1)]
        program.require(used + times(-1, room), 0 if is_full else -math.inf, 0)
