"""Small days and plans for tests.

problem = day(job("A", 2, 0, window=(540, 600)), job("B", 3, 0, skills="gas"), workers=2, goal="cars")
by_hand = plan(driver("W1", "drive Depot>A 536 540, serve A 540 550, drive A>Depot 550 554"), unserved="B")
"""

import random
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from engine.model.plan import Do, Plan, Role, Step, Timeline, Unserved
from engine.model.problem import Window
from engine.model.travel import Place, Travel, Ways, straight_km
from engine.planners.day.problem import Costs, DayProblem, Depot, Goal, Job, Mode, Settings, Vehicle, Worker


def job(name, x=0.0, y=0.0, duration=10, window=None, *, windows=(), skills="", after="", **fields):
    """A job and its place. Skills and `after` are words with spaces between them."""
    windows = tuple(Window(*each) for each in ([window] if window else windows))
    made = Job(name, duration, windows, frozenset(skills.split()), after=tuple(after.split()), **fields)
    return made, Place(x, y)


def worker(name, shift=(480, 1020), depot="Depot", end_depot="", *, skills="", break_window=None, **fields):
    if break_window:
        fields["break_window"] = Window(*break_window)
    return Worker(name, Window(*shift), depot, end_depot or depot, frozenset(skills.split()), **fields)


def day(*jobs, workers=2, vehicles=None, depots=None, minutes=None, **settings):
    """Straight lines at 30 and 4 km/h, around a depot at 0, 0.

    Workers (W1, ...) and vehicles (V1, ...) are a number or a list; there is a vehicle a worker unless told.
    `minutes` changes single drives, as {("A", "B"): 60}. Modes are words with spaces between them.
    """
    if isinstance(workers, int):
        workers = [worker(f"W{number + 1}") for number in range(workers)]
    if vehicles is None or isinstance(vehicles, int):
        vehicles = [Vehicle(f"V{n + 1}") for n in range(len(workers) if vehicles is None else vehicles)]
    depots = depots or {"Depot": (0, 0)}
    if "goal" in settings:
        settings["goal"] = Goal(settings["goal"])
    if isinstance(settings.get("modes"), str):
        settings["modes"] = frozenset(map(Mode, settings["modes"].split()))
    places = tuple(place for _, place in jobs) + tuple(Place(*xy) for xy in depots.values())
    km = straight_km(places, geographic=False)
    problem = DayProblem(
        tuple(made for made, _ in jobs),
        tuple(workers),
        tuple(vehicles),
        tuple(map(Depot, depots)),
        Settings(**settings),
        Travel(places, Ways.at_speed(km.copy(), 30), Ways.at_speed(km, 4)),
    )
    for ends, value in (minutes or {}).items():
        cell = tuple(problem.place_index[name] for name in ends)
        problem.travel.driving.minutes[cell], problem.travel.driving.km[cell] = value, value / 2
    return problem


def driver(who, steps, vehicle=None):
    """Steps are like `drive Depot>A 480 484, park A 484 489, serve A 489 499`. W1 takes V1 unless told."""
    return Timeline(who, Role.DRIVER, _steps(steps), "V" + who[1:] if vehicle is None else vehicle)


def passenger(who, steps):
    """A ride ends with its driver: `ride Depot>A 480 484 W1`."""
    return Timeline(who, Role.PASSENGER, _steps(steps))


def drone(whose, steps, number=1):
    return Timeline(f"{whose} drone {number}", Role.DRONE, _steps(steps), driver=whose)


def plan(*timelines, unserved=""):
    """It states no km and no totals."""
    return Plan(timelines=timelines, unserved=tuple(Unserved(name, "No room.") for name in unserved.split()))


class Visit(NamedTuple):
    who: str
    start: float


def visits(planned):
    """By job, each worker's in their order. One of a team stands for it."""
    steps = ((line.who, step) for line in planned.timelines for step in line.steps)
    return {step.job: Visit(who, step.start) for who, step in steps if step.do is Do.SERVE}


def past(planned, now):
    """The steps that had begun, of those who had set out or sent a drone out."""
    is_out = {
        line.driver or line.who
        for line in planned.timelines
        if any(step.start < now and step.do is not Do.BREAK for step in line.steps)
    }
    return sorted(
        (line.who, step.do, step.origin, round(step.start, 1))
        for line in planned.timelines
        if (line.driver or line.who) in is_out
        for step in line.steps
        if step.start < now - 0.01 and (step.do in (Do.SERVE, Do.RIDE) or step.end > step.start)
    )


def _steps(text):
    steps = []
    for do, where, start, end, *lift in map(str.split, text.split(",")):
        origin, _, destination = where.partition(">")
        served = where if do == Do.SERVE else ""
        steps.append(Step(Do(do), float(start), float(end), origin, destination or origin, served, *lift))
    return tuple(steps)


MODES = ("walk", "carpool", "drone")
RULES = (
    *MODES,
    *("windows", "several windows", "skills", "loads", "priorities", "tied", "teams", "after"),
    *("parking", "car-free", "same address", "place faults"),
    *("shifts", "overnight", "breaks", "max hours", "non-drivers", "walk limits"),
    *("depots", "end depots", "few cars", "seats", "owners"),
    *("several drones", "drones from depot", "round trips", "costs", "balance"),
    *("asymmetric", "non-metric", "no way"),
)


def random_day(seed, size=10, rules=None, *, workers=None, **settings):
    """A day of `size` jobs under `rules`: some of `RULES`, or a subset drawn from the seed if None.

    Settings such as `goal` override those drawn.
    """
    draw = random.Random(seed)
    rules = {rule for rule in RULES if draw.random() < 0.5} if rules is None else set(rules)
    assert rules <= set(RULES), f"unknown rules: {rules - set(RULES)}"

    def sometimes(rule, chance=1.0):
        return draw.random() < chance and rule in rules

    side, opens = min(10, 1.5 * size**0.5), 1320 if "overnight" in rules else 480
    hours = Window(opens, opens + min(480, 90 + 20 * size))
    names = ["Depot", "Home"] if rules & {"depots", "end depots"} else ["Depot"]
    depots = {name: (draw.uniform(0, side), draw.uniform(0, side)) for name in names}
    count = workers or draw.randint(2, 3) + size // 10
    crew = [_random_worker(f"W{number + 1}", draw, sometimes, hours) for number in range(count)]
    jobs = []
    for _ in range(size):
        jobs.append(_random_job(jobs, crew, draw, sometimes, hours, side))
    fleet = [_random_vehicle(each, draw, sometimes) for each in crew[: count - sometimes("few cars") or 1]]
    settings = _random_settings(draw, sometimes) | settings
    problem = day(*jobs, workers=crew, vehicles=fleet, depots=depots, **settings)
    return replace(problem, travel=_roughened(problem.travel, rules, np.random.default_rng(seed)))


def _random_job(earlier, crew, draw, sometimes, hours, side):
    x, y = draw.uniform(0, side), draw.uniform(0, side)
    if earlier and sometimes("same address", 0.25):
        _, place = draw.choice(earlier)
        x, y = place.x, place.y
    opens = draw.randint(hours.opens, hours.closes - 60)
    windows = [(opens, opens + draw.choice([10, 30, 90]))] if sometimes("windows", 0.6) else []
    if sometimes("several windows", 0.4):
        windows = [(opens, opens + 15), (opens + 45, opens + 70)]
    return job(
        f"J{len(earlier) + 1}",
        x,
        y,
        draw.choice([0, 10, 20, 25, 30, 40]),
        windows=windows,
        skills=draw.choice(["gas", "power", "gas power"]) if sometimes("skills", 0.4) else "",
        load=draw.randint(1, 5) if sometimes("loads", 0.5) else 0,
        priority=draw.randint(1, 2) if sometimes("priorities", 0.4) else 0,
        worker=draw.choice(crew).name if sometimes("tied", 0.2) else "",
        workers_needed=draw.choice([2, 2, 2, 3]) if sometimes("teams", 0.2) else 1,
        after=draw.choice(earlier)[0].name if earlier and sometimes("after", 0.25) else "",
        parking=draw.choice([3, 10]) if sometimes("parking", 0.6) else 0,
        car_access=not sometimes("car-free", 0.15),
        drone=sometimes("drone", 0.6),
        drone_duration=draw.choice([0, 2, 5]),
        place_fault="It is far from any street." if sometimes("place faults", 0.08) else "",
    )


def _random_worker(name, draw, sometimes, hours):
    length, fields = hours.closes - hours.opens, {}
    if sometimes("shifts", 0.7):
        hours = (hours.opens + draw.randint(0, length // 4), hours.closes - draw.randint(0, length // 4))
    if sometimes("breaks", 0.7):
        opens = hours[0] + draw.randint(0, length // 3)
        fields |= {"break_minutes": draw.choice([15, 30]), "break_window": (opens, opens + 30)}
    if sometimes("max hours", 0.7):
        fields["max_minutes"] = draw.randint(length // 3, length)
    if sometimes("walk limits", 0.7):
        fields["max_walk_km"] = draw.choice([0, 1.5, 3])
    return worker(
        name,
        hours,
        "Home" if sometimes("depots", 0.4) else "Depot",
        draw.choice(["Depot", "Home"]) if sometimes("end depots", 0.6) else "",
        skills=" ".join(skill for skill in ("gas", "power") if sometimes("skills", 0.65)),
        can_drive=not (name != "W1" and sometimes("non-drivers", 0.5)),
        **fields,
    )


def _random_vehicle(owner, draw, sometimes):
    return Vehicle(
        "V" + owner.name[1:],
        depot=owner.depot if sometimes("depots", 0.5) else "",
        seats=draw.randint(1, 3) if sometimes("seats") else 4,
        capacity=draw.randint(4, 15) if sometimes("loads") else float("inf"),
        drones=sometimes("drone", 0.8) * (1 + sometimes("several drones", 0.6)),
        owner=owner.name if sometimes("owners") else "",
    )


def _random_settings(draw, sometimes):
    prices = Costs(draw.choice([0, 20]), 30, draw.choice([0, 2]), 1, draw.choice([0, 15]), 2)
    costs = prices if sometimes("costs") else None
    return {
        "goal": Goal.COST if costs else draw.choice([Goal.DISTANCE, Goal.CARS, Goal.BALANCED]),
        "modes": " ".join(["drive", *filter(sometimes, MODES)]),
        "max_walk_leg_km": 1.2 if sometimes("walk limits", 0.5) else float("inf"),
        "drone_endurance": draw.choice([8, 15, 30]),
        "drones_from_depot": sometimes("drones from depot"),
        "round_trips_per_stop": draw.choice([0, 2, 3]) if sometimes("round trips") else 1,
        "balance": sometimes("balance", 0.5),
        "costs": costs,
    }


def _roughened(travel, rules, draw):
    """One-way streets, slow direct roads and missing ones. Jobs at one address stay 0 km apart."""

    def roughen(ways):
        km, minutes = ways.km, ways.minutes
        if "asymmetric" in rules:
            address = km.argmin(axis=1)  # the first place at each one's address
            climb = draw.uniform(0, 0.3, (len(km), 1))[address] * (km > 0)  # leaving some takes longer
            km, minutes = km + climb, minutes * (1 + climb / np.maximum(km, 1e-9))
        if "non-metric" in rules:
            km, minutes = (each * draw.choice([1, 1, 1, 1.5, 4], km.shape) for each in (km, minutes))
        if "no way" in rules:
            closed = (draw.random(km.shape) < 0.1) & (km > 0)
            km, minutes = np.where(closed, np.inf, km), np.where(closed, np.inf, minutes)
        return Ways(km.astype(np.float32), minutes.astype(np.float32))

    return replace(travel, driving=roughen(travel.driving), walking=roughen(travel.walking))
