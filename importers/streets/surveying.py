"""From sites as typed to a day's travel. One bad place never stops the rest."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace

import numpy as np

from engine.model.travel import DETOUR_FACTOR, Matrix, Place, Travel, Ways, grid_km, straight_km
from engine.model.words import counted
from importers.findings import Finding, InputError, SourceError
from importers.streets.measuring import Measured
from importers.streets.on_streets import on_streets
from importers.streets.placing import middle, misplaced
from importers.streets.survey import Located, Match, Pace, Site, Survey
from importers.streets.table import GivenTimes
from importers.tables import Table

NO_MAP = "Choose a street map (.osm.pbf) to find addresses on. On the command line, that is --map."

Measure = Callable[[Sequence[Place]], Measured]


def make_survey(
    sites: Sequence[Site],
    geographic: bool,
    pace: Pace,
    table: Table | None,
    matches: Mapping[str, Match],
    measure: Measure | None,
) -> Survey:
    given = GivenTimes.read(table, [site.name for site in sites]) if table and table.rows else None
    if given and not _placed(sites, geographic, matches)[0]:
        for index, site in enumerate(sites):
            if site.central:
                given.stand_in_the_middle(index)
        return Survey(given.alone(pace), findings=_table_warnings(given, "there is no way"))
    located = locate(sites, geographic, matches)
    warnings = distance_warnings(pace, geographic, bool(measure))
    estimate = _estimate(located.places, geographic, pace)
    survey = Survey(estimate, located.faults, located.doubts, findings=warnings, matches=matches)
    if measure and geographic:
        survey = _with_depot_on_a_road(
            on_streets(survey, measure(located.places), pace), survey, sites, measure, pace
        )
        if len(survey.faults) == len(sites):
            raise SourceError([Finding(f"{_nowhere(sites, survey.faults)} Does the map cover these places?")])
    if given:
        findings = survey.findings + _table_warnings(given, "the coordinates decide")
        survey = replace(survey, travel=given.over(survey.travel, pace), findings=findings)
    _cut_off(survey)
    return survey


def locate(sites: Sequence[Site], geographic: bool, matches: Mapping[str, Match]) -> Located:
    found, faults, doubts = _placed(sites, geographic, matches)
    if faults and not found:
        raise (SourceError if matches else InputError)([Finding(_nowhere(sites, faults))])
    hub = _most_central(list(found.values()))
    return Located(tuple(found.get(index, hub) for index in range(len(sites))), faults, doubts, matches)


def _placed(
    sites: Sequence[Site], geographic: bool, matches: Mapping[str, Match]
) -> tuple[dict[int, Place], dict[int, str], dict[int, str]]:
    """The usable places, the faults and the doubts."""
    found, faults, doubts = {}, {}, {}
    for index, site in enumerate(sites):
        match = matches.get(site.address)
        if site.place:
            found[index] = site.place
        elif match and match.place:
            found[index] = match.place
            if match.doubt:
                doubts[index] = f"“{site.address}” was taken as {match.label}. {match.doubt}"
        elif match:
            faults[index] = f"“{site.address}” was not found. {match.doubt}"
        elif not site.central:
            faults[index] = "It has no coordinates or address." if geographic else "It has no X and Y."
    faults |= misplaced(found) if geographic else {}
    return {index: place for index, place in found.items() if index not in faults}, faults, doubts


def _nowhere(sites: Sequence[Site], faults: Mapping[int, str]) -> str:
    first = min(faults)
    if faults[first].endswith(NO_MAP):
        return f"The places are given as addresses. {NO_MAP}"
    return f"None of the places can be used. {sites[first].name}: {faults[first]}"


def _most_central(places: Sequence[Place]) -> Place:
    centre = middle(places or [Place(0, 0)])
    return min(places, key=lambda place: np.hypot(place.x - centre.x, place.y - centre.y), default=centre)


def _with_depot_on_a_road(
    survey: Survey, estimate: Survey, sites: Sequence[Site], measure: Measure, pace: Pace
) -> Survey:
    """An assumed depot stands at the most central job, which cars may turn out not to reach."""
    places, unfit = estimate.travel.places, {*survey.faults, *survey.foot_only}
    fit = [place for index, place in enumerate(places) if index not in unfit]
    if not fit or not any(sites[index].central for index in unfit):
        return survey
    hub = _most_central(fit)
    places = tuple(hub if site.central else place for site, place in zip(sites, places, strict=True))
    return on_streets(replace(estimate, travel=_estimate(places, True, pace)), measure(places), pace)


def estimate_km(places: Sequence[Place], geographic: bool, pace: Pace) -> tuple[Matrix, str]:
    """With a note that says how."""
    km = (grid_km if pace.distance == "grid" else straight_km)(places, geographic)
    line = "east-west plus north-south" if pace.distance == "grid" else "straight lines"
    if pace.distance == "roads" or (geographic and not pace.distance):
        km *= np.float32(DETOUR_FACTOR)
        line += f" × {DETOUR_FACTOR} for detours"
    return km, f"Travel times are estimates: {line}, at {pace.driving_speed:g} km/h by car."


def _estimate(places: tuple[Place, ...], geographic: bool, pace: Pace) -> Travel:
    km, note = estimate_km(places, geographic, pace)
    return Travel(
        places, Ways.at_speed(km, pace.driving_speed), Ways.at_speed(km, pace.walking_speed), geographic, note
    )


def distance_warnings(pace: Pace, geographic: bool, has_streets: bool) -> tuple[Finding, ...]:
    if has_streets and not geographic:
        message = "Real streets are not used: they take latitudes and longitudes, or addresses, not X and Y."
    elif has_streets and pace.distance in ("straight", "grid"):
        message = f"Distance is set to {pace.distance}, but real streets are turned on, so they are used."
    elif not has_streets and pace.distance == "roads":
        message = f"Distance is roads, but with no street map it is the straight line × {DETOUR_FACTOR}."
    else:
        return ()
    return (Finding(message, fatal=False),)


def _table_warnings(given: GivenTimes, otherwise: str) -> tuple[Finding, ...]:
    missing = given.missing_pairs()
    message = f"The travel table leaves out {counted(missing, 'pair')} of places, for which {otherwise}."
    return (*given.findings, *([Finding(message, fatal=False, table="Travel")] if missing else []))


def _cut_off(survey: Survey) -> None:
    """Leaves no way to or from the faulty places."""
    faulty = list(survey.faults)
    for ways in (survey.travel.driving, survey.travel.walking):
        for matrix in (ways.km, ways.minutes):
            matrix[faulty, :] = matrix[:, faulty] = np.inf
            matrix[faulty, faulty] = 0
