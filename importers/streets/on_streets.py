"""A day's travel along real streets: which places they reach, and how."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from engine.model.travel import DETOUR_FACTOR, Point, Ways
from engine.model.words import distance
from engine.streets.extract import ATTRIBUTION, Indices, Mask
from importers.findings import Finding
from importers.streets.measuring import Measured, Routed
from importers.streets.survey import Pace, Survey

FOOT_ONLY_KM = 0.1  # from the nearest road that cars may use
OFF_THE_MAP_KM = 0.5  # from any street or path
_FASTEST_WALK = 9.0  # km/h


def on_streets(estimate: Survey, measured: Measured, pace: Pace) -> Survey:
    """The estimate serves for a mode that was not measured."""
    travel, driving, walking = estimate.travel, measured.driving, measured.walking
    rows = np.array([measured.index[place] for place in travel.places], np.intp)
    routed = [mode for mode in (driving, walking) if mode]
    gaps = np.min([mode.router.gap_km for mode in routed], axis=0)
    cut_off = np.all([_cut_off(mode, gaps <= OFF_THE_MAP_KM) for mode in routed], axis=0)
    faults = dict.fromkeys(_where(cut_off[rows]), "No street leads there from the other places.")
    faults |= {site: too_far(gaps[rows[site]]) for site in _where(gaps[rows] > OFF_THE_MAP_KM)}
    faults |= estimate.faults
    foot_only, findings = frozenset[int](), estimate.findings
    if driving:
        no_car = (driving.router.gap_km > FOOT_ONLY_KM) | _cut_off(driving, gaps <= OFF_THE_MAP_KM)
        foot_only = frozenset(_where(no_car[rows])).difference(faults)
        travel = replace(travel, driving=_between(driving.ways, rows))
    if walking:
        ways, warnings = _at_walking_pace(_between(walking.ways, rows), walking.by_server, pace)
        travel, findings = replace(travel, walking=ways), findings + warnings

    def trace(origin: int, destination: int, on_foot: bool) -> Sequence[Point]:
        mode = walking if on_foot else driving
        if mode:
            return mode.router.route(int(rows[origin]), int(rows[destination]))
        return [(travel.places[end].x, travel.places[end].y) for end in (origin, destination)]

    streets = measured.extract.segments if measured.extract else None
    travel = replace(travel, trace=trace, streets=streets, note=_note(measured))
    return replace(
        estimate,
        travel=travel,
        faults=faults,
        foot_only=foot_only,
        findings=findings,
        extract=measured.extract,
    )


def _where(mask: Mask) -> list[int]:
    return list(np.flatnonzero(mask).tolist())


def too_far(km: float) -> str:
    return (
        f"It lies {distance(km)} from the nearest street." if np.isfinite(km) else "It lies near no street."
    )


def _cut_off(mode: Routed, on_map: Mask) -> Mask:
    """The places with no way in or no way out, where others have both."""
    links = np.isfinite(mode.ways.km) & on_map & on_map[:, None]
    np.fill_diagonal(links, False)
    linked = links.any(axis=0) & links.any(axis=1)
    return np.asarray(~linked & linked.any())


def _between(ways: Ways, rows: Indices) -> Ways:
    return Ways(ways.km[np.ix_(rows, rows)], ways.minutes[np.ix_(rows, rows)])


def _at_walking_pace(ways: Ways, by_server: bool, pace: Pace) -> tuple[Ways, tuple[Finding, ...]]:
    if not by_server:
        return Ways(ways.km, ways.minutes / np.float32(pace.walking_speed)), ()
    timed = np.isfinite(ways.minutes) & (ways.minutes > 0)
    speed = float(np.median(60 * ways.km[timed] / ways.minutes[timed])) if timed.any() else 0.0
    if speed <= _FASTEST_WALK:
        return ways, ()
    message = (
        f"The routing server for walking gives about {speed:.0f} km/h, so it seems to serve cars. "
        f"Its km are walked at {pace.walking_speed:g} km/h instead; give it the foot profile."
    )
    return Ways.at_speed(ways.km, pace.walking_speed), (Finding(message, fatal=False),)


def _note(measured: Measured) -> str:
    def origin(mode: Routed | None) -> str:
        if not mode:
            return f"are estimates (straight line × {DETOUR_FACTOR})"
        return "come from your routing server" if mode.by_server else "follow the streets of the map"

    driving, walking = origin(measured.driving), origin(measured.walking)
    times = (
        f"Travel times {driving}"
        if driving == walking
        else f"Driving times {driving}; walking times {walking}"
    )
    return f"{times}. Map data {ATTRIBUTION}."
