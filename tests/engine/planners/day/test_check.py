import inspect
import math
import random
import re
from dataclasses import replace

import pytest

from engine.model.plan import Do, Role, Rule, Totals, Unserved
from engine.planners.day.check import RULES, check, measure
from engine.planners.day.check.replay import Replay
from engine.planners.day.problem import Costs, Vehicle
from tests.engine.planners.day.days import day, driver, drone, job, passenger, plan, worker

W1 = "drive Depot>A 480 484, serve A 484 494, drive A>Depot 540 544"
W2 = "ride Depot>A 480 484 W1, walk A>B 484 499, serve B 499 509, walk B>A 509 524, ride A>Depot 540 544 W1"
FLIGHT = "fly A>C 484 486, serve C 486 487, fly C>A 487 489"


def broken(a=None, b=None, c=None, w1=None, w2=None, v1=None, *, lines=None, edit=None, **settings):
    """A legal day with a driver, a passenger and a drone, changed as told."""
    problem = day(
        job("A", 2, 0, **a or {}),
        job("B", 3, 0, **b or {}),
        job("C", 2, 2, **{"drone": True, "drone_duration": 1} | (c or {})),
        workers=[worker("W1", **w1 or {}), worker("W2", **w2 or {})],
        vehicles=[Vehicle("V1", **{"drones": 1} | (v1 or {})), Vehicle("V2")],
        depots={"Depot": (0, 0), "Home": (1, 0)},
        **{"modes": "drive walk carpool drone"} | settings,
    )
    made = {1: driver("W1", W1), 2: passenger("W2", W2), 3: drone("W1", FLIGHT)} | (lines or {})
    return problem, replace(plan(*filter(None, made.values())), **edit or {})


def w1(old, new, **more):
    return {1: driver("W1", W1.replace(old, new), **more)}


def w2(old, new):
    return {2: passenger("W2", W2.replace(old, new))}


def flight(text):
    return {3: drone("W1", text)}


LUNCH = {"break_minutes": 30, "break_window": (490, 500)}
LOOP = "serve A 484 494, walk A>B 494 509, serve B 509 519"
BOTH = "ride Depot>A 480 484 W1, serve A 485 495, walk A>B 495 510, serve B 510 520, walk B>A 520 535"
BOTH += ", ride A>Depot 540 544 W1"
SECOND_CAR = "drive Depot>B 480 486, serve B 486 496, drive B>Depot 496 502"
NO_DRONE = {"lines": {3: None}}

# The rule's function, the change, and the violation: its kind, words of its message, its amount.
CASES = [
    ("starts_in_a_window", broken(a={"window": (400, 472)}), Rule.WINDOW, "08:04, 12 min after its", 12),
    ("starts_in_a_window", broken(a={"windows": [(0, 400), (490, 500)]}), Rule.WINDOW, "6 min before", 6),
    ("gets_its_time", broken(a={"duration": 15}), Rule.ROUTE, "5 min less", 0),
    ("gets_its_time", broken(c={"drone_duration": 3}), Rule.ROUTE, "C takes 3 min", 0),
    ("needs_its_skills", broken(b={"skills": "gas"}), Rule.ELIGIBILITY, "W2 lacks the skill gas", 0),
    ("needs_its_skills", broken(c={"skills": "gas"}), Rule.ELIGIBILITY, "W1 lacks the skill gas", 0),
    ("has_its_named_worker", broken(b={"worker": "W1"}), Rule.ELIGIBILITY, "must be done by W1", 0),
    ("has_its_team", broken(a={"workers_needed": 2}), Rule.TEAM, "needs 2 workers", 0),
    ("has_its_team", broken(lines={2: passenger("W2", BOTH)}), Rule.RECORD, "served 2 times", 0),
    (
        "team_starts_together",
        broken(a={"workers_needed": 2}, lines={2: passenger("W2", BOTH)}),
        Rule.TEAM,
        "1 min after W1",
        0,
    ),
    ("follows_earlier_jobs", broken(a={"after": "B"}), Rule.ORDER, "25 min before B ends", 0),
    ("follows_earlier_jobs", broken(a={"after": "C"}, **NO_DRONE), Rule.ORDER, "C, which is not planned", 0),
    ("load_goes_by_vehicle", broken(b={"load": 1}), Rule.ELIGIBILITY, "as a passenger", 0),
    ("loads_fit", broken(a={"load": 3}, c={"load": 4}, v1={"capacity": 5}), Rule.CAPACITY, "carries 7", 2),
    ("stays_in_shift", broken(w2={"shift": (490, 900)}), Rule.SHIFT, "10 min before", 10),
    ("stays_in_shift", broken(w1={"shift": (480, 540)}), Rule.SHIFT, "4 min after", 4),
    ("keeps_to_max_hours", broken(w2={"max_minutes": 60}), Rule.MAX_HOURS, "1 h 04 min", 4),
    (
        "keeps_to_max_hours",
        broken(
            w1={"max_minutes": 64}, lines=flight("fly Depot>C 544 547, serve C 547 548, fly C>Depot 548 551")
        ),
        Rule.MAX_HOURS,
        "W1",
        7,
    ),
    ("takes_one_full_break", broken(w1=LUNCH), Rule.BREAK, "no break", 0),
    (
        "takes_one_full_break",
        broken(w1=LUNCH, lines=w1("494,", "494, break A 494 520,")),
        Rule.BREAK,
        "4 min too short",
        0,
    ),
    (
        "breaks_in_time",
        broken(w1=LUNCH, lines=w1("494,", "494, break A 505 535,")),
        Rule.BREAK,
        "too late",
        5,
    ),
    ("walks_within_daily_limit", broken(w2={"max_walk_km": 1.5}), Rule.WALK_PER_DAY, "500 m over", 0.5),
    ("walks_within_leg_limit", broken(max_walk_leg_km=0.75), Rule.WALK_PER_LEG, "250 m over", 0.25),
    ("can_drive", broken(w1={"can_drive": False}), Rule.ELIGIBILITY, "cannot drive", 0),
    ("may_take_the_vehicle", broken(v1={"owner": "W2"}), Rule.ELIGIBILITY, "W2's", 0),
    ("may_take_the_vehicle", broken(v1={"depot": "Home"}), Rule.ELIGIBILITY, "stands at Home", 0),
    ("drives_within_max_km", broken(v1={"max_km": 3.5}), Rule.MAX_KM, "500 m over its Max km", 0.5),
    ("loads_fit", broken(a={"collect": 5}, v1={"capacity": 4}), Rule.CAPACITY, "carries 5", 1),
    ("loads_fit", broken(a={"collect": 3}, c={"load": 2}, v1={"capacity": 4}), Rule.CAPACITY, "carries 5", 1),
    ("load_goes_by_vehicle", broken(b={"collect": 1}), Rule.ELIGIBILITY, "as a passenger", 0),
    ("uses_allowed_modes", broken(modes="drive carpool drone"), Rule.MODE, "mode walk", 0),
    ("steps_suit_the_role", broken(lines=w2("walk A>B", "drive A>B")), Rule.MODE, "cannot drive", 0),
    ("runs_forward", broken(lines=w1("484 494", "483 494")), Rule.ROUTE, "1 min before the drive", 0),
    ("runs_forward", broken(lines=w1("484 494", "494 484")), Rule.ROUTE, "ends before it starts", 0),
    ("travel_gets_its_time", broken(minutes={("Depot", "A"): 4.03}), Rule.ROUTE, "takes 4 min", 0),
    ("travel_gets_its_time", broken(drone_speed=30), Rule.ROUTE, "flight from A to C", 0),
    ("travel_gets_its_time", broken(minutes={("A", "Depot"): math.inf}), Rule.ROUTE, "no way", 0),
    ("never_jumps", broken(lines=w2("walk A>B 484 499,", "")), Rule.ROUTE, "W2 is at A", 0),
    ("never_jumps", broken(w2={"depot": "Home"}), Rule.ROUTE, "W2 is at Home", 0),
    ("comes_home", broken(w2={"end_depot": "Home"}), Rule.ROUTE, "not Home", 0),
    (
        "comes_back_to_the_car",
        broken(lines={1: driver("W1", f"drive Depot>A 480 484, {LOOP}, drive B>Depot 519 525")}),
        Rule.ROUTE,
        "stands at A",
        0,
    ),
    (
        "walks_from_own_job",
        broken(lines={2: driver("W2", W2.replace("ride", "drive"))}),
        Rule.ROUTE,
        "leaves the car at A",
        0,
    ),
    (
        "never_walks_at_a_depot",
        broken(lines=w2("ride A>Depot 540 544 W1", "walk A>Depot 540 570")),
        Rule.MODE,
        "nobody walks",
        0,
    ),
    ("parks_once_a_stop", broken(a={"parking": 5}), Rule.ROUTE, "Parking at A takes 5 min more", 0),
    (
        "parks_once_a_stop",
        broken(a={"parking": 5}, lines=w1("494,", "494, park A 494 499,")),
        Rule.ROUTE,
        "Parking",
        0,
    ),
    ("keeps_out_of_car_free_places", broken(a={"car_access": False}), Rule.CAR_ACCESS, "drives to A", 0),
    ("avoids_unusable_places", broken(b={"place_fault": "It is at sea."}), Rule.ROUTE, "at sea", 0),
    ("rides_with_a_driver", broken(lines=w2("484 W1", "484")), Rule.LIFT, "no lift from Depot to A", 0),
    ("rides_with_a_driver", broken(lines=w2("484 W1", "484 W2")), Rule.LIFT, "not driving", 0),
    ("rides_with_a_driver", broken(lines=w2("540 544", "530 534")), Rule.LIFT, "no such trip", 0),
    ("has_a_seat", broken(v1={"seats": 1}), Rule.SEATS, "takes W1 and W2", 1),
    (
        "flies_whole_flights",
        broken(lines=flight("fly A>C 484 486, serve C 486 487")),
        Rule.ROUTE,
        "Each flight",
        0,
    ),
    ("flies_whole_flights", broken(lines=flight(FLIGHT.replace("A>C", "A>B"))), Rule.ROUTE, "Each flight", 0),
    ("serves_eligible_jobs", broken(c={"drone": False}), Rule.ELIGIBILITY, "by drone", 0),
    ("serves_eligible_jobs", broken(c={"worker": "W1"}), Rule.ELIGIBILITY, "by drone", 0),
    ("truck_has_the_drones", broken(v1={"drones": 0}), Rule.ELIGIBILITY, "has none", 0),
    (
        "meets_its_truck",
        broken(lines=flight(FLIGHT.replace("487 489", "487 541"))),
        Rule.LIFT,
        "not there",
        0,
    ),
    (
        "meets_its_truck",
        broken(lines=flight(FLIGHT.replace("A>C 484", "Depot>C 480"))),
        Rule.LIFT,
        "depot is off",
        0,
    ),
    (
        "meets_its_truck",
        broken(lines=flight(FLIGHT.replace("C>A", "C>B"))),
        Rule.LIFT,
        "not one of W1's jobs",
        0,
    ),
    ("battery_lasts", broken(lines=flight(FLIGHT.replace("489", "518"))), Rule.BATTERY, "4 min beyond", 4),
    ("keeps_to_round_trips", broken(round_trips_per_stop=0), Rule.ROUND_TRIPS, "1 round trip from A", 0),
    ("is_a_day_plan", broken(edit={"kind": "haul"}), Rule.RECORD, "haul", 0),
    ("names_known_people", broken(lines={2: passenger("Ann", W2)}), Rule.RECORD, "no worker called Ann", 0),
    ("names_known_people", broken(lines={3: drone("W2", FLIGHT)}), Rule.RECORD, "not driving", 0),
    ("names_known_people", broken(lines={2: passenger("W1", W2)}), Rule.RECORD, "2 timelines", 0),
    ("names_known_vehicles", broken(lines=w1("", "", vehicle="Bus")), Rule.RECORD, "called Bus", 0),
    (
        "names_known_vehicles",
        broken(lines={2: driver("W2", SECOND_CAR, "V1")}),
        Rule.RECORD,
        "by W1 and W2",
        0,
    ),
    ("names_known_places", broken(lines=w2("serve B", "serve Z")), Rule.RECORD, "no such job.", 0),
    ("names_known_places", broken(lines=w2("A>B", "A>Z")), Rule.RECORD, "no such job or depot", 0),
    ("has_usable_times", broken(lines=w1("494", "nan")), Rule.RECORD, "Step 2 of W1", 0),
    ("accounts_for_every_job", broken(**NO_DRONE), Rule.RECORD, "C is neither", 0),
    (
        "accounts_for_every_job",
        broken(edit={"unserved": (Unserved("C", "Far."),)}),
        Rule.RECORD,
        "also listed",
        0,
    ),
    (
        "accounts_for_every_job",
        broken(edit={"unserved": (Unserved("C", ""),)}, **NO_DRONE),
        Rule.RECORD,
        "no reason",
        0,
    ),
    (
        "states_true_totals",
        broken(edit={"totals": Totals(0, 2, 1, 1, 3.0, 2.0)}),
        Rule.RECORD,
        "driven_km as 3",
        0,
    ),
]


@pytest.mark.parametrize(("name", "case", "kind", "words", "amount"), CASES, ids=[case[0] for case in CASES])
def test_a_broken_rule_is_named_with_its_amount(name, case, kind, words, amount):
    (rule,) = (rule for rule in RULES if rule.__name__ == name)
    found = next(rule(Replay(*case)))
    assert (found.rule, found.amount) == (kind, pytest.approx(amount))
    assert words in found.message
    assert found in check(*case)


def test_every_rule_has_a_case_that_breaks_it():
    assert {rule.__name__ for rule in RULES} == {case[0] for case in CASES}
    source = "".join(inspect.getsource(rule) for rule in RULES)
    assert {case[2] for case in CASES} == {Rule[name] for name in re.findall(r"Rule\.([A-Z_]+)", source)}


@pytest.mark.parametrize(
    "case",
    [
        broken(),
        broken(a={"window": (400, 483.99)}, minutes={("Depot", "A"): 4.015}),
        broken(b={"parking": 9, "car_access": False}, c={"car_access": False}),
        broken(w1={"break_minutes": 30, "max_minutes": 64}, lines=w1("544", "544, break Depot 544 574")),
        broken(lines={2: None} | w1("serve A 484 494", f"{LOOP}, walk B>A 519 534")),
        broken(edit={"totals": Totals(0, 2, 1, 1, 4.0, 2.0)}),
    ],
)
def test_a_legal_plan_passes(case):
    assert check(*case) == []


def test_parking_counts_once_at_one_address():
    problem = day(job("A", 2, 0, parking=5), job("B", 2, 0, parking=5))
    steps = "drive Depot>A 480 484, park A 484 489, serve A 489 499, drive A>B 499 499, serve B 499 509"
    assert check(problem, plan(driver("W1", steps + ", drive B>Depot 509 513"))) == []


@pytest.mark.parametrize(("room", "over"), [((4, 6), []), ((5, 5), [1])])
def test_a_teams_loads_are_shared_out_among_its_drivers(room, over):
    jobs = [
        job(name, 2, 0, 0, load=load, workers_needed=2) for name, load in zip("ABC", (4, 3, 3), strict=True)
    ]
    problem = day(*jobs, vehicles=[Vehicle("V1", capacity=room[0]), Vehicle("V2", capacity=room[1])])
    steps = "drive Depot>A 480 484, serve A 484 484, drive A>B 484 484, serve B 484 484, drive B>C 484 484"
    lines = [driver(who, steps + ", serve C 484 484, drive C>Depot 484 488") for who in ("W1", "W2")]
    assert [violation.amount for violation in check(problem, plan(*lines))] == over


def test_totals_come_from_the_problem():
    problem, made = broken(costs=Costs(worker=100, vehicle=10, drone=1, km=0.5, hour=60, flight_hour=12))
    assert measure(problem, made) == Totals(0, 2, 1, 1, 4.0, 2.0, pytest.approx(211 + 2 + 128 + 1))


def test_no_edit_makes_it_crash():
    draw, names = random.Random(1), ["", "A", "B", "C", "Depot", "W1", "W2", "V1", "?"]
    times = [-5, 0, 490, 1e308, -1e308, math.inf, math.nan]
    choices = dict.fromkeys(["origin", "destination", "job", "driver"], names)
    choices |= {"do": list(Do), "start": times, "end": times}
    problem, made = broken(a={"load": 1, "after": "C", "parking": 0.01}, costs=Costs(hour=1))
    caught = 0
    for _ in range(500):
        lines = list(made.timelines)
        for _ in range(draw.randint(1, 6)):
            line = lines[index := draw.randrange(len(lines))]
            steps, field = list(line.steps), draw.choice(list(choices))
            at = draw.randrange(len(steps))
            steps[at] = replace(steps[at], **{field: draw.choice(choices[field])})
            header = [
                {"role": draw.choice(list(Role))},
                {draw.choice(["who", "vehicle", "driver"]): draw.choice(names)},
            ]
            lines[index] = replace(line, **draw.choice([{"steps": tuple(steps)}, *header]))
        caught += len(check(problem, replace(made, timelines=tuple(lines), totals=Totals(workers=2)))) > 0
    assert caught == 500
