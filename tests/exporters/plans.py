"""Hand-made days with their plans, small enough to check by eye."""

from dataclasses import replace

from engine.model.plan import Do, Rule, Totals, Unserved, Violation
from engine.model.travel import Place
from engine.planners.day.problem import Depot, Vehicle
from engine.planners.day.totals import total
from tests.engine.planners.day.days import day, driver, drone, job, passenger, plan, worker

STREET_CORNER = (7.4215, 43.7305)


def carpool():
    """W1 drops W2 at A, works at C and D, fetches W2 from B, and they do T together. U stays unplanned."""
    problem = day(
        job("A", 2, 0, 30, address="1 Mill Lane", extras=(("Phone", "0123 456"), ("Notes", "Ring twice"))),
        job("B", 2, 0.4, 60, window=(540, 600), extras=(("Phone", ""), ("Notes", "Side door"))),
        job("C", 4, 0, 20, parking=5),
        job("D", 4, 0.2, 20),
        job("T", 1, 0, 15, workers_needed=2),
        job("U", 3, 3, skills="gas", extras=(("Phone", "0987"), ("Notes", ""))),
        workers=[worker("W1", break_minutes=30, extras=(("Mobile", "0777"),)), worker("W2"), worker("W3")],
    )
    by_hand = plan(
        driver(
            "W1",
            "drive Depot>A 480 484, drive A>C 484 488, park C 488 493, serve C 493 513, walk C>D 513 516,"
            "serve D 516 536, walk D>C 536 539, break C 539 569, drive C>B 569 574, drive B>T 600 603,"
            "serve T 603 618, drive T>Depot 618 620",
        ),
        passenger(
            "W2",
            "ride Depot>A 480 484 W1, serve A 484 514, walk A>B 514 520, serve B 540 600,"
            "ride B>T 600 603 W1, serve T 603 618, ride T>Depot 618 620 W1",
        ),
    )
    left = Unserved("U", "Nobody has the skill gas.", "It fits if W3 has it.")
    by_hand = replace(by_hand, unserved=(left,), driving_only=Totals(1, 2, 2, 0, 16.0, 0.0))
    return problem, measured(problem, by_hand)


def parcels():
    problem = day(
        job("A", 2, 0),
        job("B", 4, 0),
        job("P", 3, 1, drone=True, drone_duration=2, extras=(("Parcel", "PX-1"),)),
        workers=1,
        vehicles=[Vehicle("V1", drones=1)],
        modes="drive drone",
    )
    by_hand = plan(
        driver(
            "W1",
            "drive Depot>A 480 484, serve A 484 494, drive A>B 494 498, serve B 498 508,"
            "drive B>Depot 508 516",
        ),
        drone("W1", "fly A>P 494 496, serve P 496 498, fly P>B 498 500"),
    )
    return problem, measured(problem, by_hand)


def overnight():
    problem = day(job("N", 5, 0, 30, window=(1560, 1620)), workers=[worker("W1", (1320, 1800))])
    by_hand = plan(driver("W1", "drive Depot>N 1430 1440, serve N 1560 1590, drive N>Depot 1590 1600"))
    return problem, measured(problem, by_hand)


def one_job_each(workers, jobs, **fields):
    """Any names at all, which `tests.engine.planners.day.days` cannot spell."""
    problem = day(
        *(job(name, 1, at, **fields) for at, name in enumerate(jobs)), workers=list(map(worker, workers))
    )
    model = driver("W1", "drive Depot>X 480 490, serve X 490 500, drive X>Depot 500 510")
    out, work, back = model.steps
    lines = [
        replace(
            model,
            who=who,
            vehicle=f"V{number}",
            steps=(
                replace(out, destination=name),
                replace(work, origin=name, destination=name, job=name),
                replace(back, origin=name),
            ),
        )
        for number, (who, name) in enumerate(zip(workers, jobs, strict=True), 1)
    ]
    return problem, measured(problem, plan(*lines))


def with_broken_rules(problem, made):
    late = Violation(Rule.WINDOW, "B would start 12 min after its window closes.", "W2", "B", 12)
    return problem, replace(made, violations=(late, Violation(Rule.RECORD, "The totals are wrong.")))


def on_streets(problem, made):
    """The same day near 7.42 E, 43.73 N, where every way by car bends at one corner."""
    places = tuple(Place(7.42 + place.x / 80, 43.73 + place.y / 111) for place in problem.travel.places)

    def trace(origin, destination, on_foot):
        start, end = ((places[at].x, places[at].y) for at in (origin, destination))
        return [start, end] if on_foot else [start, STREET_CORNER, end]

    note = "Streets © OpenStreetMap contributors."
    travel = replace(problem.travel, places=places, geographic=True, trace=trace, note=note)
    return replace(problem, travel=travel, depots=(Depot("Depot", "2 Quay Road"),)), made


def measured(problem, made):
    def with_km(step):
        ends = problem.place_index[step.origin], problem.place_index[step.destination]
        return replace(step, km=0.0 if step.do is Do.SERVE else float(problem.flight_km[ends]))

    lines = tuple(replace(line, steps=tuple(map(with_km, line.steps))) for line in made.timelines)
    return replace(made, timelines=lines, totals=total(problem, lines, len(made.unserved)))
