"""From the tables to a validated day."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial
from graphlib import CycleError, TopologicalSorter
from typing import Any

from engine.model.problem import Window
from engine.model.words import DAY, clock
from engine.planners.day.problem import MAX_JOBS, DayProblem, Depot, Job, Vehicle, Worker
from importers import hours
from importers.cells.text import quoted
from importers.common import TRAVEL
from importers.findings import Finding, raise_faults
from importers.places import Placed, Whereabouts
from importers.planners.contract import Build
from importers.planners.day.assume import job_spans, usual_hours
from importers.planners.day.schema import SCHEMA
from importers.planners.day.settings import settings_from
from importers.records import Records, given, read_all
from importers.streets.source import TravelSource
from importers.streets.survey import Pace
from importers.tables import Tables


@dataclass(frozen=True)
class _Day:
    """The tables' values, checked against each other."""

    jobs: Records
    workers: Records
    vehicles: Records
    depots: Records
    settings: Mapping[str, Any]
    places: Whereabouts


def validate(tables: Tables, findings: list[Finding]) -> Build[DayProblem]:
    jobs, workers, vehicles, depots, settings = read_all(SCHEMA, tables, findings, lenient=True).values()
    places = Whereabouts(Placed(jobs), Placed(depots, essential=True))
    day = _Day(jobs, workers, vehicles, depots, settings.settings(), places)
    if len(jobs.rows) > MAX_JOBS:
        jobs.fault(
            f"There are {len(jobs.rows):,} jobs, and the limit for one day is {MAX_JOBS:,}. Split the list."
        )
    if TRAVEL.name not in tables:
        places.check()
    _check_jobs(jobs, depots)
    _check_order(jobs)
    _match_skills(workers, jobs)
    return partial(_build, day, tables, findings)


def _build(day: _Day, tables: Tables, findings: list[Finding], source: TravelSource | None) -> DayProblem:
    pace = Pace(day.settings["Distance"] or "", day.settings["Driving speed"], day.settings["Walking speed"])
    survey = day.places.survey(source, pace, tables.get(TRAVEL.name))
    raise_faults(findings)

    workers = _workers(day, tables)
    vehicles = _vehicles(day.vehicles, workers)
    jobs = tuple(
        replace(
            job,
            place_fault=job.place_fault or survey.faults.get(site, ""),
            car_access=job.car_access and site not in survey.foot_only,
        )
        if site in survey.faults or site in survey.foot_only
        else job
        for site, job in enumerate(_jobs(day.jobs, workers))
    )
    depots = tuple(Depot(site.name, site.address) for site in day.places.sites[len(jobs) :])
    settings = settings_from(day.settings, any(vehicle.drones for vehicle in vehicles))
    return DayProblem(jobs, workers, vehicles, depots, settings, survey.travel)


def _check_jobs(jobs: Records, depots: Records) -> None:
    depot_names = set(depots.names()) - {""}
    for index, job in jobs:
        if job["Job"] in depot_names:
            jobs.fault(f"The name {quoted(job['Job'])} is repeated: a depot has it too.", index, "Job")
        bounds = (job["From"], job["To"])
        if job["Window"] and bounds not in ((None, None), *job["Window"]):
            jobs.fault("Window and From or To are both given, and differ. Keep one of them.", index, "Window")
    if jobs.rows and "Duration" not in jobs.table.columns:
        jobs.warn("There is no column Duration, so the jobs are assumed to take no time.")
    elif len(empty := [index for index, _ in jobs if not jobs.table.rows[index]["Duration"]]) > 0:
        others = f", here and in {len(empty) - 1} more rows" if len(empty) > 1 else ""
        jobs.warn(f"Duration is empty{others}, and is assumed to be 0.", empty[0], "Duration")


def _check_order(jobs: Records) -> None:
    rows = {job["Job"]: index for index, job in jobs}
    earlier = {job["Job"]: job["After"] for _, job in jobs if job["After"]}
    while earlier:
        try:
            TopologicalSorter(earlier).prepare()
            return
        except CycleError as error:
            cycle = error.args[1][::-1]
            jobs.fault(f"After runs in a cycle: {' after '.join(cycle)}.", rows[cycle[0]], "After")
            earlier = {name: after for name, after in earlier.items() if name not in cycle}


def _match_skills(workers: Records, jobs: Records) -> None:
    """`Gas` and `gas` are one skill."""
    spellings: dict[str, str] = {}
    for records in workers, jobs:
        for index, values in records:
            for skill in values["Skills"] or ():
                if records is jobs and skill.casefold() not in spellings:
                    jobs.warn(f"Nobody has the skill {quoted(skill)}.", index, "Skills")
            values["Skills"] = frozenset(
                spellings.setdefault(it.casefold(), it) for it in values["Skills"] or ()
            )


def _workers(day: _Day, tables: Tables) -> tuple[Worker, ...]:
    first_depot = day.depots.names()[0]
    if len(day.depots.rows) > 1 and (homeless := [index for index, it in day.workers if not it["Depot"]]):
        day.workers.warn(
            f"Workers with no Depot are assumed to start at {first_depot}.", homeless[0], "Depot"
        )
    workers = []
    for (index, values), shift in zip(day.workers, _shifts(day.workers, tables), strict=True):
        break_windows = hours.on_shifts([hours.span(values["Break from"], values["Break to"])], [shift])
        if values["Break"] and not (
            break_windows[-1].opens <= shift.closes and shift.opens <= break_windows[-1].closes
        ):
            day.workers.warn(
                f"The break of {values['Worker']} lies outside their shift.", index, "Break from"
            )
        workers.append(
            Worker(
                name=values["Worker"],
                shift=shift,
                depot=values["Depot"] or first_depot,
                end_depot=values["End depot"] or values["Depot"] or first_depot,
                skills=values["Skills"],
                can_drive=values["Can drive"],
                max_minutes=60 * given(values["Max hours"], math.inf),
                break_minutes=values["Break"],
                break_window=break_windows[-1],
                max_walk_km=given(values["Max walk per day"], day.settings["Max walk per day"]),
                extras=day.workers.extras(index),
            )
        )
    return tuple(workers)


def _shifts(workers: Records, tables: Tables) -> list[Window]:
    """With no start, the day starts at the usual hour; with no end, it may last until midnight or later."""
    ends = {index: (values["Shift start"], values["Shift end"]) for index, values in workers}
    incomplete = [index for index, pair in ends.items() if None in pair]
    usual = usual_hours(tables) if incomplete else Window(0, DAY)
    shifts = {}
    for index, (start, end) in ends.items():
        opens = given(start, usual.opens if given(end, math.inf) > usual.opens else 0)
        shifts[index] = Window(*hours.span(opens, given(end, max(DAY, usual.closes, opens + DAY / 2))))
        if start is not None and start == end:
            workers.warn("The shift ends when it starts, so there is no time to work.", index, "Shift end")
    if incomplete:
        opens, closes = shifts[incomplete[0]]
        others = f", and likewise in {len(incomplete) - 1} more rows" if len(incomplete) > 1 else ""
        message = (
            f"The shift is not given in full. It is assumed to be {clock(opens)} to {clock(closes)}{others}."
        )
        workers.warn(message, incomplete[0], "Shift start" if ends[incomplete[0]][0] is None else "Shift end")
    return list(shifts.values())


def _vehicles(vehicles: Records, workers: Sequence[Worker]) -> tuple[Vehicle, ...]:
    if not vehicles.rows:
        return tuple(Vehicle(f"{it.name}'s car", it.depot, owner=it.name) for it in workers if it.can_drive)
    return tuple(
        Vehicle(
            name=it["Vehicle"],
            depot=it["Depot"] or "",
            seats=it["Seats"],
            capacity=given(it["Capacity"], math.inf),
            max_km=given(it["Max km"], math.inf),
            drones=it["Drones"],
            owner=it["Driver"] or "",
        )
        for _, it in vehicles
    )


def _jobs(jobs: Records, workers: Sequence[Worker]) -> list[Job]:
    shifts = {worker.shift for worker in workers}
    has_nights = any(shift.opens > 0 and shift.closes > DAY for shift in shifts)
    return [
        Job(
            name=job["Job"],
            duration=job["Duration"],
            windows=hours.on_shifts(
                job_spans(job), _shifts_for(job, workers) or shifts if has_nights else ()
            ),
            skills=job["Skills"],
            load=job["Load"],
            collect=job["Collect"],
            priority=job["Priority"],
            worker=job["Worker"] or "",
            workers_needed=job["Workers needed"],
            after=job["After"] or (),
            parking=job["Parking"],
            car_access=job["Car access"],
            drone=job["Drone"],
            drone_duration=given(job["Drone duration"], job["Duration"]),
            address=job["Address"] or "",
            extras=jobs.extras(index),
            place_fault=jobs.set_aside.get(index, ""),
        )
        for index, job in jobs
    ]


def _shifts_for(job: Mapping[str, Any], workers: Sequence[Worker]) -> set[Window]:
    return {it.shift for it in workers if job["Skills"] <= it.skills and job["Worker"] in (None, it.name)}
