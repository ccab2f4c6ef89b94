"""Where the jobs and depots are."""

from collections.abc import Mapping
from typing import Any

from engine.travel import Place
from importers.cells.text import plain
from importers.records import Records, columns_found
from importers.streets.survey import Site, Survey

CENTRE = "centre of the jobs"  # as a depot's address

_PLANE, _GLOBE = ("X", "Y"), ("Longitude", "Latitude")


def place_of(values: Mapping[str, Any], geographic: bool) -> Place | None:
    x, y = (values[name] for name in (_GLOBE if geographic else _PLANE))
    return None if x is None or y is None else Place(x, y)


def is_geographic(jobs: Records, depots: Records) -> bool:
    """Where rows have both kinds of coordinates, the kind that places more of them counts."""
    rows = [values for records in (jobs, depots) for _, values in records]
    on_plane, on_globe = (sum(place_of(row, kind) is not None for row in rows) for kind in (False, True))
    return on_globe >= on_plane


def check_places(jobs: Records, depots: Records, geographic: bool) -> None:
    """A place that is empty or wrong is the travel survey's to name; these faults are in the columns."""
    used, other = (_GLOBE[::-1], _PLANE) if geographic else (_PLANE, _GLOBE[::-1])
    for records in jobs, depots:
        columns = set(records.table.columns)
        by_address = {values["Address"] for _, values in records} - {None}
        halves = [pair[pair[0] in columns] for pair in (used, other) if len(columns & set(pair)) == 1]
        if not records.rows or columns >= set(used) or by_address == {CENTRE}:
            continue
        if any(place_of(values, not geographic) for _, values in records):
            records.fault(
                f"Its places are given as {' and '.join(other)}, and the others as {' and '.join(used)}. "
                "Use one kind for both jobs and depots."
            )
        elif halves or not (geographic and (by_address or columns >= set(other))):
            missing = f"column {halves[0]} is" if halves else f"columns {' and '.join(used)} are"
            advice = "Jobs and depots need X and Y, or else Latitude and Longitude or an Address"
            records.fault(f"The {missing} missing. {advice}. {columns_found(records.table.columns)}")


def sites(jobs: Records, depots: Records, geographic: bool) -> list[Site]:
    found = []
    for records in jobs, depots:
        for _, values in records:
            name, place, address = values[records.schema.key], place_of(values, geographic), values["Address"]
            central = plain(address or "") == CENTRE
            found.append(Site(name, place, "" if central else address or "", central=central and not place))
    return found


def report_survey(survey: Survey, jobs: Records, depots: Records, geographic: bool) -> None:
    rows = [(records, index, values) for records in (jobs, depots) for index, values in records]
    no_depot_left = all(site in survey.faults for site in range(len(jobs.rows), len(rows)))
    for site, sentence in (*survey.faults.items(), *survey.doubts.items()):
        records, index, values = rows[site]
        report = records.fault if no_depot_left and records is depots else records.warn
        report(f"{values[records.schema.key]}: {sentence}", index, _place_column(records, values, geographic))
    jobs.findings.extend(survey.findings)


def _place_column(records: Records, values: Mapping[str, Any], geographic: bool) -> str:
    pair = [name for name in (_GLOBE[::-1] if geographic else _PLANE) if name in records.table.columns]
    if not pair or (values["Address"] and not place_of(values, geographic)):
        return "Address"
    return next((name for name in pair if values[name] is None), pair[0])
