import numpy as np
import pytest

from engine.model.travel import straight_km
from importers.findings import InputError
from importers.streets.source import TravelSource
from importers.streets.survey import Pace, Site
from importers.tables import Row, Table
from tests.importers.streets.towns import at, survey

NOWHERE = None, None, None


def table(header, *lines):
    columns = tuple(header.split(","))
    rows = tuple(Row(dict(zip(columns, line.split(","), strict=False)), n) for n, line in enumerate(lines, 2))
    return Table("Travel", columns, rows, "day.xlsx", "Travel", dict(zip(columns, "ABCDEF", strict=False)))


@pytest.mark.parametrize(
    "times",
    [
        table("From,To,Minutes", "A,B,10", "b,c,10", "A,C,1 h", "C,A,7", "C,B,-"),
        table("From,A,B,C", "A,0,10,1:00", "B,,0,10", "C,7,no,0"),
    ],
)
def test_times_are_kept_as_given_and_one_direction_serves_for_both(times):
    result = survey(TravelSource(), *NOWHERE, table=times)
    assert result.travel.driving.minutes.tolist() == [[0, 10, 60], [10, 0, 10], [7, np.inf, 0]]
    assert result.travel.driving.km[0, 1] == 5 and not result.findings


def test_places_without_coordinates_are_laid_out_after_the_table():
    travel = survey(TravelSource(), *NOWHERE, table=table("From,To,Km", "A,B,3", "B,C,4", "A,C,5")).travel
    assert straight_km(travel.places, travel.geographic) == pytest.approx(travel.driving.km, abs=1e-4)
    assert (travel.driving.minutes[0, 1], travel.walking.minutes[0, 1]) == (6, 45)


def test_coordinates_fill_the_gaps_with_a_warning():
    places, times = (
        (at(0, 0), at(4, 0), at(4, 4)),
        table("From,To,Minutes,Walking minutes", "A,B,9,20", "A,Z,1"),
    )
    plain, result = survey(TravelSource(), *places).travel, survey(TravelSource(), *places, table=times)
    assert (result.travel.driving.minutes[0, 1], result.travel.walking.minutes[0, 1]) == (9, 20)
    assert result.travel.driving.minutes[1, 2] == plain.driving.minutes[1, 2]
    unknown, gaps = result.findings
    assert "“Z”" in unknown.message and "2 pairs" in gaps.message and not unknown.fatal


def test_a_missing_pair_without_coordinates_has_no_way():
    travel = survey(TravelSource(), *NOWHERE, table=table("From,To,Minutes", "A,B,9", "B,C,9")).travel
    assert np.isinf(travel.driving.minutes[0, 2]) and np.isinf(travel.driving.km[2, 0])


def test_an_assumed_depot_stands_at_the_most_central_job():
    sites = [Site("A"), Site("B"), Site("C"), Site("Depot", central=True)]
    times = table("From,To,Minutes", "A,B,10", "B,C,12", "A,C,60")
    assert TravelSource().survey(sites, True, Pace(), times).travel.driving.minutes[3].tolist() == [
        10,
        0,
        12,
        0,
    ]


def test_every_bad_cell_is_named():
    with pytest.raises(InputError) as error:
        survey(
            TravelSource(), *NOWHERE, table=table("From,To,Minutes", "A,B,soon", "B,C,-4", "A,C,5", "A,C,6")
        )
    assert [finding.cell for finding in error.value.findings] == ["C2", "C3", "C5"]
