"""Draws the sample long haul: a week of invented loads between real cities, on roughly real roads."""

import random

from exporters.template import settings_rows

Row = dict[str, str]

CITIES = {
    "Hamburg": (53.55, 9.99),
    "Berlin": (52.52, 13.40),
    "Cologne": (50.94, 6.96),
    "Rotterdam": (51.92, 4.48),
    "Frankfurt": (50.11, 8.68),
    "Prague": (50.08, 14.44),
    "Paris": (48.86, 2.35),
    "Basel": (47.56, 7.59),
    "Munich": (48.14, 11.58),
    "Vienna": (48.21, 16.37),
    "Lyon": (45.76, 4.84),
    "Milan": (45.46, 9.19),
}
ROADS = (
    ("Hamburg", "Berlin", 290, 4),
    ("Hamburg", "Cologne", 430, 5.5),
    ("Hamburg", "Rotterdam", 500, 6.5),
    ("Hamburg", "Frankfurt", 490, 6.5),
    ("Berlin", "Prague", 350, 4.5),
    ("Berlin", "Frankfurt", 550, 7),
    ("Rotterdam", "Cologne", 260, 3.5),
    ("Rotterdam", "Paris", 450, 6),
    ("Cologne", "Frankfurt", 190, 2.5),
    ("Cologne", "Paris", 500, 6.5),
    ("Frankfurt", "Basel", 330, 4.5),
    ("Frankfurt", "Munich", 400, 5),
    ("Prague", "Munich", 380, 5),
    ("Prague", "Vienna", 330, 4.5),
    ("Munich", "Vienna", 430, 5.5),
    ("Munich", "Basel", 390, 5),
    ("Munich", "Milan", 490, 7),
    ("Paris", "Lyon", 470, 6),
    ("Basel", "Lyon", 410, 5.5),
    ("Basel", "Milan", 340, 5),
    ("Lyon", "Milan", 450, 6),
)
TRUCKS = ("Hamburg", "Rotterdam", "Frankfurt", "Frankfurt", "Paris", "Munich", "Milan")
DRIVERS = {
    "Anke": "Hamburg",
    "Bram": "Rotterdam",
    "Carla": "Frankfurt",
    "Dario": "Milan",
    "Emil": "Frankfurt",
    "Farid": "Lyon",
    "Greta": "Munich",
    "Hana": "Prague",
    "Ivo": "Frankfurt",
    "Jonas": "Cologne",
}
GOODS = ("Paper reels", "Machine parts", "Coffee", "Tyres", "Furniture", "Bottled water", "Steel coils")
WINDOWS = (("06:00", "14:00"), ("07:00", "18:00"), ("08:00", "16:00"), ("12:00", "20:00"), ("", ""))


def week() -> dict[str, list[Row]]:
    draw = random.Random(3)
    return {
        "Loads": [_load(f"L{number}", 1 + (number - 1) // 6, draw) for number in range(1, 29)],
        "Trucks": [{"Truck": f"Truck {number}", "At": city} for number, city in enumerate(TRUCKS, 1)],
        "Drivers": [{"Driver": name, "At": city} for name, city in DRIVERS.items()],
        "Places": [
            {"Place": city, "Latitude": str(north), "Longitude": str(east)}
            for city, (north, east) in CITIES.items()
        ],
        "Roads": [dict(zip(("From", "To", "Km", "Hours"), map(str, road), strict=True)) for road in ROADS],
        "Settings": settings_rows(
            {"Days": "7", "Max crew": "2", "Shuttles": "yes", "Max hours per week": "60"}
        ),
    }


def _load(name: str, day: int, draw: random.Random) -> Row:
    origin, destination = draw.sample(list(CITIES), 2)
    row = {
        "Load": name,
        "From": origin,
        "To": destination,
        "Late cost per day": str(draw.choice((5, 10, 20))),
    }
    for end, first_day in (("Pickup", day), ("Delivery", day + 1)):
        opens, closes = draw.choice(WINDOWS)
        row |= {f"{end} day": str(first_day), f"{end} from": opens, f"{end} to": closes}
    return row | {"Goods": draw.choice(GOODS)}
