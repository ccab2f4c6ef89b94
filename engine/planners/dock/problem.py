"""A validated cross-dock week. Days count from 1; volumes are m³, weights kg."""

import math
from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from enum import StrEnum
from functools import cached_property
from typing import NamedTuple

from engine.model.problem import Problem
from engine.model.words import WEEKDAYS

MAX_DAYS = 31


class Goal(StrEnum):
    STOCK = "stock"
    WORKLOAD = "workload"

    @property
    def other(self) -> "Goal":
        """The one that breaks ties."""
        return Goal.WORKLOAD if self is Goal.STOCK else Goal.STOCK


class FullBox(NamedTuple):
    """What one box of a product holds and weighs."""

    units: int
    weight: float = 0.0


class Product(NamedTuple):
    packings: Mapping[str, FullBox]  # by box type
    supplier: str = ""
    stock: int = 0  # units at the dock before the first day


class Boxes(NamedTuple):
    product: str
    box: str
    boxes: int


class Load(NamedTuple):
    """A container or a truck, with its contents. A container has no day until it is planned."""

    name: str
    lines: tuple[Boxes, ...]
    day: int = 0
    client: str = ""

    def contents(self) -> Counter[tuple[str, str]]:
        """Boxes by product and type."""
        return boxes_in([self])

    def slots(self) -> Counter[str]:
        """Boxes by type."""
        slots: Counter[str] = Counter()
        for _, box, boxes in self.lines:
            slots[box] += boxes
        return slots


def boxes_in(loads: Iterable[Load]) -> Counter[tuple[str, str]]:
    contents: Counter[tuple[str, str]] = Counter()
    for load in loads:
        for product, box, boxes in load.lines:
            contents[product, box] += boxes
    return contents


@dataclass(frozen=True)
class Settings:
    goal: Goal = Goal.STOCK
    days: int = 5
    repack_trucks: bool = False
    max_container_weight: float = math.inf
    max_truck_weight: float = math.inf


@dataclass(frozen=True)
class DockProblem(Problem):
    """The containers and trucks are as now packed, which gives the demand, the slots and the suppliers."""

    containers: Mapping[str, Load]
    trucks: Mapping[str, Load]
    products: Mapping[str, Product]
    boxes: Mapping[str, float]  # the volume of each type
    settings: Settings = Settings()

    @property
    def days(self) -> range:
        return range(1, self.settings.days + 1)

    @cached_property
    def unit_volume(self) -> dict[str, float]:
        """Stock takes the room that it would in its tightest box."""
        return {
            name: min(self.boxes[box] / packing.units for box, packing in product.packings.items())
            for name, product in self.products.items()
        }

    @cached_property
    def clients(self) -> dict[str, list[str]]:
        """The containers of each."""
        clients: dict[str, list[str]] = {}
        for container in self.containers.values():
            clients.setdefault(container.client, []).append(container.name)
        return clients

    @cached_property
    def demand(self) -> dict[str, Counter[str]]:
        return {
            client: self.units(self.containers[name] for name in names)
            for client, names in self.clients.items()
        }

    @cached_property
    def purchases(self) -> Counter[str]:
        return self.units(self.trucks.values())

    @cached_property
    def suppliers(self) -> dict[str, set[str]]:
        """Those that each truck calls at."""
        return {
            name: {self.products[line.product].supplier for line in truck.lines}
            for name, truck in self.trucks.items()
        }

    def opening_stock(self) -> Counter[str]:
        return Counter({name: product.stock for name, product in self.products.items() if product.stock})

    def packing(self, product: str, box: str) -> FullBox:
        return self.products[product].packings[box]

    def units(self, loads: Iterable[Load]) -> Counter[str]:
        units: Counter[str] = Counter()
        for load in loads:
            for product, box, boxes in load.lines:
                units[product] += boxes * self.products[product].packings[box].units
        return units

    def space(self, units: Mapping[str, int]) -> float:
        return sum(self.unit_volume[product] * count for product, count in units.items())

    def volume(self, load: Load) -> float:
        return sum(self.boxes[line.box] * line.boxes for line in load.lines)

    def weight(self, load: Load) -> float:
        return sum(self.packing(product, box).weight * boxes for product, box, boxes in load.lines)

    def day_name(self, day: int) -> str:
        """Day 1 is a Monday, unless the plan is longer than a week."""
        return WEEKDAYS[day - 1] if 1 <= day <= self.settings.days <= len(WEEKDAYS) else f"day {day}"
