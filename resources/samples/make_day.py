"""Draws the sample days. The town, its firms and its people are invented."""

import math
import random

from exporters.template import settings_rows

Row = dict[str, str]
Day = dict[str, list[Row]]

# Name: km east and north of the depot, jobs, minutes to park, and streets.
QUARTERS = {
    "Old Town": (5.2, 2.6, 17, 8, ("Market Street", "Candle Row", "Abbey Lane", "Corn Hill")),
    "Riverside": (7.0, 1.5, 11, 4, ("Ferry Road", "Wharf Lane", "Osier Way")),
    "Northfield": (4.4, 4.6, 11, 0, ("Barley Rise", "Lark Avenue", "Orchard Close")),
    "Station Quarter": (3.2, 1.0, 10, 5, ("Signal Street", "Viaduct Road", "Porters Walk")),
    "Eastgate": (7.5, 3.9, 11, 0, ("Kiln Road", "Beacon Drive", "Tollhouse Lane")),
}
TASKS = (
    ("Boiler service", 50, "gas"),
    ("Gas safety check", 30, "gas"),
    ("Socket repair", 35, "electric"),
    ("Fuse board test", 40, "electric"),
    ("Meter exchange", 30, ""),
    ("Smoke alarm check", 25, ""),
    ("Leaking tap", 30, ""),
    ("Radiator valve", 35, ""),
    ("Thermostat fitting", 30, ""),
    ("Water filter change", 25, ""),
)
TECHNICIANS = {
    "Amira": "gas, electric", "Ben": "gas", "Carla": "electric", "Dev": "gas, electric",
    "Elin": "gas", "Femi": "electric", "Greta": "gas, electric",
}  # fmt: skip
FIRMS = ("Alder", "Bramble", "Copper", "Dove", "Ember", "Fern", "Garnet", "Heron", "Ivy", "Juniper")
TRADES = ("Bakery", "Dental", "Books", "House", "Court", "Florist", "Cafe", "Lodge")
SLOTS = (("08:00", "11:00"), ("10:00", "13:00"), ("13:00", "15:30"), ("", ""), ("", ""))
NOTES = ("Ring before arriving", "Key at reception", "Use the side door", "Dog in the yard", "Second floor")


def visits() -> Day:
    draw = random.Random(4)
    customers = draw.sample([f"{firm} {trade}" for firm in FIRMS for trade in TRADES], 60)
    jobs: list[Row] = []
    for quarter, (x, y, count, parking, streets) in QUARTERS.items():
        for east, north in _scatter(draw, count, radius=0.55, apart=0.17):
            task, minutes, skill = draw.choice(TASKS)
            opens, closes = draw.choice(SLOTS)
            jobs.append({
                "Job": f"J{len(jobs) + 1}", "X": f"{x + east:.2f}", "Y": f"{y + north:.2f}",
                "Address": f"{draw.randint(1, 90)} {draw.choice(streets)}, {quarter}",
                "Duration": str(minutes), "From": opens, "To": closes, "Skills": skill,
                "Parking": str(parking or ""), "Customer": customers[len(jobs)], "Task": task,
                "Phone": f"01632 960{draw.randrange(1000):03}",
                "Notes": draw.choice(NOTES) if draw.random() < 0.25 else "",
            })  # fmt: skip
    _add_special_cases({job["Job"]: job for job in jobs})
    hours = {
        "Shift start": "08:00",
        "Shift end": "16:30",
        "Break": "30",
        "Break from": "11:30",
        "Break to": "13:30",
    }
    return {
        "Jobs": jobs,
        "Workers": [
            {"Worker": name, **hours, "Skills": skills, "Can drive": "no" if name == "Dev" else "yes"}
            for name, skills in TECHNICIANS.items()
        ],
        "Vehicles": [{"Vehicle": f"Van {number}", "Seats": "3"} for number in range(1, 7)],
        "Depots": [{"Depot": "Workshop", "X": "0", "Y": "0"}],
        "Settings": settings_rows(
            {"Goal": "balanced", "Driving speed": "25", "Walking speed": "4.5", "Max walk per day": "4",
             "Max walk per leg": "1.2"}
        ),
    }  # fmt: skip


def _add_special_cases(jobs: dict[str, Row]) -> None:
    any_time = {"From": "", "To": ""}
    jobs["J3"] |= {"Car access": "no", "Parking": "", "Notes": "In the pedestrian zone"}
    jobs["J8"] |= {"Task": "Lift in a water tank", "Duration": "40", "Skills": "", "Workers needed": "2"}
    jobs["J12"] |= {"Worker": "Ben", "Task": "Meter exchange", "Skills": "", "Notes": "Booked with Ben"}
    jobs["J20"] |= {"Task": "Drain the heating", "Duration": "30", "Skills": "", **any_time}
    jobs["J21"] |= {"Task": "Refill the heating", "Duration": "30", "Skills": "", "After": "J20", **any_time}
    jobs["J21"] |= {name: jobs["J20"][name] for name in ("Customer", "Phone")} | {"Notes": "In the annexe"}
    jobs["J42"] |= {"Task": "No hot water", "Skills": "gas", "Priority": "2", "From": "08:00", "To": "10:00"}


def parcels() -> Day:
    draw = random.Random(2)
    jobs = []
    for number, (east, north) in enumerate(_scatter(draw, 40, radius=15, apart=2.4), 1):
        kg = draw.choice([0.5, 0.8, 1, 1.2, 1.5, 2, 2, 6, 12, 18])
        opens, closes = draw.choice([("08:00", "10:00"), ("09:00", "12:00"), ("11:00", "13:00"), ("", "")])
        jobs.append({
            "Job": f"P{number}", "X": f"{east:.2f}", "Y": f"{north:.2f}", "Duration": "6", "From": opens,
            "To": closes, "Load": str(kg), "Drone": "yes" if kg <= 2 else "no", "Drone duration": "4",
            "Customer": f"{FIRMS[number % 10]} {('Farm', 'Cottage', 'Mill', 'Barn')[(number - 1) // 10]}",
        })  # fmt: skip
    return {
        "Jobs": jobs,
        "Workers": [
            {"Worker": name, "Shift start": "08:00", "Shift end": "14:30"}
            for name in ("Ines", "Jonas", "Kemal")
        ],
        "Vehicles": [
            {"Vehicle": f"Truck {number}", "Seats": "1", "Capacity": "150", "Drones": drones}
            for number, drones in enumerate("211", 1)
        ],
        "Depots": [{"Depot": "Hub", "X": "0", "Y": "0"}],
        "Settings": settings_rows({
            "Goal": "cost", "Modes": "drive, drone", "Distance": "grid", "Driving speed": "32",
            "Drone speed": "60", "Drone endurance": "25", "Drones from depot": "yes",
            "Cost per vehicle": "45",
            "Cost per drone": "8", "Cost per km": "0.4", "Cost per hour": "22", "Cost per flight hour": "2",
        }),
    }  # fmt: skip


def _scatter(draw: random.Random, count: int, radius: float, apart: float) -> list[tuple[float, float]]:
    """Points in a disc, far enough apart to be told from each other on the map."""
    points: list[tuple[float, float]] = []
    while len(points) < count:
        point = draw.uniform(-radius, radius), draw.uniform(-radius, radius)
        if math.hypot(*point) <= radius and all(math.dist(point, other) >= apart for other in points):
            points.append(point)
    return points
