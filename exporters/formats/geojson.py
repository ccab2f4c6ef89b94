"""Depots, jobs and trips as GeoJSON, for a GIS or a web map."""

import json
import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from pathlib import Path

from engine.model.plan import WORK, Step
from engine.model.travel import Point
from exporters.formats.flat import own_columns, renamed
from exporters.formats.plan_file import Json
from exporters.formats.routes import trips
from exporters.itinerary import Act
from exporters.parts import Spot
from exporters.report import AnyReport

_JOB_KEYS = ("kind", "name", "address", "window", "planned", "who", "start", "end", "reason", "broken_rules")
_NOT_ON_EARTH = "Coordinates are the workbook's X and Y in km, not longitude and latitude."


def write(report: AnyReport, path: Path) -> None:
    notes = [report.note, "" if report.geographic else _NOT_ON_EARTH]
    collection = {
        "type": "FeatureCollection",
        **({"date": report.plan.date.isoformat()} if report.plan.date else {}),
        "note": " ".join(filter(None, notes)),
        "broken_rules": [broken.message for broken in report.plan.violations],
        "features": [*_trips(report), *_places(report), *_jobs(report)],
    }
    path.write_text(json.dumps(collection) + "\n", encoding="utf-8")


def _trips(report: AnyReport) -> Iterator[Json]:
    for who, its_trips in trips(report).items():
        for trip in its_trips:
            step = trip.step
            properties = {"kind": str(step.do), "who": who, "from": step.origin, "to": step.destination}
            km = round(float(step.km), 3) if math.isfinite(step.km) else None
            more = {"with": step.driver or step.truck or None, "km": km}
            geometry = {"type": "LineString", "coordinates": list(map(_rounded, trip.points))}
            yield _feature(geometry, properties | _times(report, step) | more)


def _places(report: AnyReport) -> Iterator[Json]:
    return (_place(spot, {"kind": spot.kind}) for spot in report.spot_named.values() if not spot.job)


def _jobs(report: AnyReport) -> Iterator[Json]:
    plan, own = report.plan, own_columns(report, _JOB_KEYS)
    reasons = {left.job: left.reason for left in plan.unserved}
    visits: dict[str, list[tuple[str, Step]]] = defaultdict(list)
    for line in plan.timelines:
        for step in line.steps:
            if step.do in WORK:
                visits[step.destination].append((line.who, step))
    for spot in (spot for spot in report.spot_named.values() if spot.job):
        team = visits[spot.name]
        details = report.details(spot.job, Act(team[0][1].do) if team else None)
        properties: Json = {"kind": report.job.lower(), "window": details.window, "planned": bool(team)}
        if team:
            properties |= {"who": ", ".join(who for who, _ in team), **_times(report, team[0][1])}
        else:
            properties["reason"] = reasons.get(spot.job, "")
        if messages := [broken.message for broken in plan.violations if broken.job == spot.job]:
            properties["broken_rules"] = " ".join(messages)
        yield _place(spot, properties | renamed(details.extras, own))


def _place(spot: Spot, properties: Json) -> Json:
    geometry = {"type": "Point", "coordinates": _rounded(spot.point)} if spot.point else None
    return _feature(geometry, {"name": spot.name, "address": spot.address, **properties})


def _feature(geometry: Json | None, properties: Json) -> Json:
    return {"type": "Feature", "geometry": geometry, "properties": properties}


def _times(report: AnyReport, step: Step) -> Json:
    return {"start": report.moment(step.start), "end": report.moment(step.end)}


def _rounded(spot: Point) -> Sequence[float]:
    return [round(spot[0], 7), round(spot[1], 7)]
