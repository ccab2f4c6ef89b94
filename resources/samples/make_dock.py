"""Draws the sample cross-dock week. Its plants, suppliers and parts are invented."""

import random
from typing import NamedTuple

from exporters.template import settings_rows

Row = dict[str, str]

KINDS = {"Tote": 0.3, "Carton": 0.45, "Bin": 0.6, "Crate": 0.9, "Cage": 1.2, "Rack": 1.5}  # m³ in size 1
BOXES = {
    f"{kind} {size}": round(room * (3 + size) / 4, 2) for size in range(1, 9) for kind, room in KINDS.items()
}
PLANTS = ("Curitiba", "Durban", "Pune", "Busan")
PARTS = (
    "Bracket",
    "Hose",
    "Mirror",
    "Pump",
    "Lamp",
    "Hinge",
    "Filter",
    "Clutch",
    "Strut",
    "Loom",
    "Seal",
    "Fan",
)
SUPPLIERS = ("Alder", "Bramble", "Copper", "Dove", "Ember", "Fern", "Garnet", "Heron", "Ivy", "Juniper")
CONTAINERS, CONTAINER_ROOM, TRUCK_ROOM = 40, 62.0, 70.0
SETTINGS = {
    "Goal": "stock", "Days": "5", "Repack trucks": "no",
    "Max container weight": "22000", "Max truck weight": "20000",
}  # fmt: skip


class Part(NamedTuple):
    name: str
    supplier: str
    box: str
    units: int
    density: int  # kg to the m³


class Lot(NamedTuple):
    part: Part
    boxes: int

    @property
    def volume(self) -> float:
        return self.boxes * BOXES[self.part.box]

    def row(self) -> Row:
        return {"Product": self.part.name, "Box": self.part.box, "Count": str(self.boxes)}


def week() -> dict[str, list[Row]]:
    draw = random.Random(3)
    parts = [_part(draw, number) for number in range(260)]
    ranges = {plant: draw.sample(parts, 70) for plant in PLANTS}
    outbound, bought, stock = [], [], dict.fromkeys(parts, 0)
    for number in range(CONTAINERS):
        plant = PLANTS[number % len(PLANTS)]
        for lot in _container(draw, ranges[plant]):
            outbound.append({"Container": f"C{number + 1:02}", "Client": plant, **lot.row()})
            if day := draw.choices(range(6), (1, 5, 5, 4, 3, 2))[0]:
                bought.append((day, lot))
            else:
                stock[lot.part] += lot.boxes * lot.part.units
    sent = {row["Product"] for row in outbound}
    return {
        "Outbound": outbound,
        "Inbound": _trucks(bought),
        "Products": [row for part in parts if part.name in sent for row in _product_rows(part, stock[part])],
        "Boxes": [{"Box": box, "Volume": str(volume)} for box, volume in BOXES.items()],
        "Settings": settings_rows(SETTINGS),
    }


def _part(draw: random.Random, number: int) -> Part:
    name = f"{PARTS[number % len(PARTS)]} {101 + number}"
    (box,) = draw.choices(list(BOXES), [1 / (2 + rank) for rank in range(len(BOXES))])  # a few are common
    return Part(name, draw.choice(SUPPLIERS), box, 4 * draw.randint(2, 30), draw.randint(110, 280))


def _container(draw: random.Random, parts: list[Part]) -> list[Lot]:
    lots, room = [], CONTAINER_ROOM
    for part in draw.sample(parts, 30):
        if boxes := min(draw.randint(2, 7), int(room / BOXES[part.box])):
            lots.append(Lot(part, boxes))
            room -= lots[-1].volume
    return lots


def _trucks(bought: list[tuple[int, Lot]]) -> list[Row]:
    """Each day's trucks go round the suppliers in turn."""
    rows, number, room, today = [], 0, 0.0, 0
    for day, lot in sorted(bought, key=lambda each: (each[0], each[1].part.supplier)):
        if day != today or lot.volume > room:
            number, room, today = number + 1, TRUCK_ROOM, day
        room -= lot.volume
        rows.append({"Truck": f"T{number:02}", "Day": str(day), **lot.row()})
    return rows


def _product_rows(part: Part, stock: int) -> list[Row]:
    """Hoses and seals that come in the smallest bin also fit the smallest tote."""
    packings = {part.box: part.units}
    if part.box == "Bin 1" and part.name.startswith(("Hose", "Seal")):
        packings["Tote 1"] = part.units // 2
    return [
        {
            "Product": part.name,
            "Supplier": part.supplier,
            "Box": box,
            "Units per box": str(units),
            "Weight per box": str(round(BOXES[box] * part.density)),
            "Stock": str(stock),
        }
        for box, units in packings.items()
    ]
