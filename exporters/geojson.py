"""Depots, jobs and trips as GeoJSON, for a GIS or a web map."""

import json
import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from pathlib import Path

from engine.day.problem import DayProblem
from engine.plan import Do, Plan, Step
from engine.travel import Point
from engine.words import clock
from exporters.flat import own_columns, renamed
from exporters.plan_file import Json
from exporters.routes import trips
from exporters.schedule import point, windows

_JOB_KEYS = ("kind", "name", "address", "window", "planned", "who", "start", "end", "reason", "broken_rules")
_NOT_ON_EARTH = "Coordinates are the workbook's X and Y in km, not longitude and latitude."


def write(problem: DayProblem, plan: Plan, path: Path) -> None:
    notes = [problem.travel.note, "" if problem.travel.geographic else _NOT_ON_EARTH]
    collection = {
        "type": "FeatureCollection",
        "note": " ".join(filter(None, notes)),
        "broken_rules": [broken.message for broken in plan.violations],
        "features": [*_trips(problem, plan), *_depots(problem), *_jobs(problem, plan)],
    }
    path.write_text(json.dumps(collection) + "\n", encoding="utf-8")


def _trips(problem: DayProblem, plan: Plan) -> Iterator[Json]:
    for who, its_trips in trips(problem, plan).items():
        for trip in its_trips:
            step = trip.step
            properties = {"kind": str(step.do), "who": who, "from": step.origin, "to": step.destination}
            km = round(float(step.km), 3) if math.isfinite(step.km) else None
            geometry = {"type": "LineString", "coordinates": list(map(_rounded, trip.points))}
            yield _feature(geometry, {**properties, **_times(step), "with": step.driver or None, "km": km})


def _depots(problem: DayProblem) -> Iterator[Json]:
    for depot in problem.depots:
        yield _place(problem, depot.name, {"kind": "depot", "name": depot.name, "address": depot.address})


def _jobs(problem: DayProblem, plan: Plan) -> Iterator[Json]:
    own, reasons = own_columns(problem, _JOB_KEYS), {left.job: left.reason for left in plan.unserved}
    visits: dict[str, list[tuple[str, Step]]] = defaultdict(list)
    for line in plan.timelines:
        for step in line.steps:
            if step.do is Do.SERVE:
                visits[step.job].append((line.who, step))
    for job in problem.jobs:
        properties: Json = {"kind": "job", "name": job.name, "address": job.address, "window": windows(job)}
        if team := visits[job.name]:
            properties |= {"planned": True, "who": ", ".join(who for who, _ in team), **_times(team[0][1])}
        else:
            properties |= {"planned": False, "reason": reasons.get(job.name, "")}
        if messages := [broken.message for broken in plan.violations if broken.job == job.name]:
            properties["broken_rules"] = " ".join(messages)
        yield _place(problem, job.name, properties | renamed(job.extras, own))


def _place(problem: DayProblem, name: str, properties: Json) -> Json:
    spot = point(problem, name)
    return _feature({"type": "Point", "coordinates": _rounded(spot)} if spot else None, properties)


def _feature(geometry: Json | None, properties: Json) -> Json:
    return {"type": "Feature", "geometry": geometry, "properties": properties}


def _times(step: Step) -> Json:
    return {"start": clock(step.start), "end": clock(step.end)}


def _rounded(spot: Point) -> Sequence[float]:
    return [round(spot[0], 7), round(spot[1], 7)]
