"""Draws the sample courier day. The town, its firms and its people are invented."""

import random

from exporters.template import settings_rows
from importers.cells.times import spell_time

Row = dict[str, str]

# Name: km east and north, what it sends, the load, the vehicles that may carry it, and minutes allowed.
SENDERS = {
    "Saffron Kitchen": (4.1, 3.2, "Lunch", 1, "", 45),
    "Noodle Yard": (2.4, 4.3, "Lunch", 1, "", 45),
    "Corn Hill Deli": (5.6, 2.1, "Sandwiches", 2, "", 50),
    "Abbey Pharmacy": (3.3, 1.6, "Medicines", 1, "", 70),
    "Wharf Print": (6.7, 4.0, "Posters", 5, "van", 100),
    "Lark Florist": (4.9, 5.1, "Flowers", 2, "scooter, van", 80),
}
# Name: km east and north, vehicle type, capacity, and shift.
COURIERS = {
    "Asha": (3.6, 2.6, "bike", 3, "10:00", "14:30"),
    "Bruno": (2.0, 3.4, "bike", 3, "10:30", "15:00"),
    "Chen": (5.0, 3.6, "scooter", 4, "10:00", "15:00"),
    "Dara": (6.2, 1.2, "scooter", 4, "11:00", "15:30"),
    "Emil": (3.4, 5.4, "scooter", 4, "11:00", "15:30"),
    "Farah": (7.4, 2.9, "van", 14, "10:00", "16:00"),
}
TRAFFIC = (("11:45", "0.75", ""), ("11:45", "1", "bike"), ("13:30", "1", ""))
STREETS = ("Market Street", "Ferry Road", "Barley Rise", "Signal Street", "Kiln Road", "Osier Way")


def requests() -> list[Row]:
    draw, rows = random.Random(7), []
    releases = sorted(round(draw.triangular(600, 850, 730)) for _ in range(48))
    for number, released in enumerate(releases, 1):
        (sender,) = draw.choices(list(SENDERS), (5, 5, 4, 3, 2, 2))
        x, y, goods, load, vehicles, allowed = SENDERS[sender]
        ready = 5 * ((released + draw.randint(10, 25)) // 5)
        rows.append(
            {
                "Request": f"R{number}",
                "Released": spell_time(released),
                "Pickup X": f"{x}",
                "Pickup Y": f"{y}",
                "Pickup address": sender,
                "Pickup from": spell_time(ready),
                "Pickup duration": "3",
                "Delivery X": f"{draw.uniform(max(0.5, x - 3), min(8.5, x + 3)):.2f}",
                "Delivery Y": f"{draw.uniform(max(0.3, y - 2.5), min(6.5, y + 2.5)):.2f}",
                "Delivery address": f"{draw.randint(1, 90)} {draw.choice(STREETS)}",
                "Delivery to": spell_time(ready + allowed),
                "Delivery duration": "3",
                "Load": f"{load}",
                "Vehicle types": vehicles,
                "Goods": goods,
            }
        )
    return rows


def day() -> dict[str, list[Row]]:
    headers = "Courier", "X", "Y", "Vehicle type", "Capacity", "Shift start", "Shift end"
    return {
        "Requests": requests(),
        "Couriers": [dict(zip(headers, map(str, (name, *it)), strict=True)) for name, it in COURIERS.items()],
        "Vehicle types": [{"Vehicle type": "bike", "Speed": "16", "Travels as": "bike"}],
        "Traffic": [dict(zip(("From", "Speed factor", "Vehicle type"), it, strict=True)) for it in TRAFFIC],
        "Settings": settings_rows({"Goal": "distance", "Driving speed": "22"}),
    }
