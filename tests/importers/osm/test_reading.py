"""What is read from a map file, and what is said of a bad one."""

import pytest

from engine.model.travel import Place
from importers.findings import InputError
from importers.osm import reading
from importers.streets.source import TravelSource
from tests.importers.streets.towns import at, block, km, survey

SOUND = at(0, 0), at(4, 0), at(4, 4)


def test_only_the_area_around_the_places_is_read(town):
    town.street((0, 0), (4, 0), name="Near")
    town.street((0, 500), (4, 500), name="Far")
    assert town.survey((0, 0), (4, 0)).extract.names == ["Near"]


def test_the_cache_serves_until_it_is_damaged_or_the_map_changes(town, tmp_path, monkeypatch):
    readings, read = [], reading._read
    monkeypatch.setattr(reading, "_read", lambda *arguments: readings.append(1) or read(*arguments))
    file = town.grid().save()
    counts = []
    for change in (
        list,
        list,
        lambda: next(tmp_path.rglob("*.pickle")).write_bytes(b"cut"),
        town.grid(2).save,
    ):
        change()
        assert survey(TravelSource(file), *SOUND).travel.driving.km[0, 1] == pytest.approx(0.4, abs=0.001)
        counts.append(len(readings))
    assert counts == [1, 1, 2, 3]


@pytest.mark.parametrize(
    ("damage", "cause"),
    [
        (lambda file: file.write_bytes(file.read_bytes()[:-40]), "cut off"),
        (lambda file: file.write_text("<html>Not found</html>"), "another kind"),
        (lambda file: file.write_bytes(b""), "cut off"),
        (lambda file: file.unlink(), "cannot be opened"),
    ],
)
@pytest.mark.parametrize("places", [SOUND, ["Mill Street 3"]])
def test_a_bad_map_file_is_named_with_its_cause(town, damage, cause, places):
    damage(town.grid().save())
    with pytest.raises(InputError, match=f"town.osm.pbf: .*{cause}"):
        survey(TravelSource(town.file), *places)


def test_a_map_of_somewhere_else_says_so(town):
    with pytest.raises(InputError, match="no streets near"):
        survey(TravelSource(town.grid().save()), Place(7.4, 43.7))


def test_a_square_drawn_as_a_multipolygon_can_be_walked(town):
    town.street((0, 0), (1, 0))
    edge = town.way((1, 0), (4, 0), (4, 3), (1, 3), (1, 0))
    town.relations.append(([("w", edge, "outer")], {"type": "multipolygon", "highway": "pedestrian"}))
    survey = town.survey((0, 0), (4, 1))
    assert survey.travel.walking.km[0, 1] == km(0.5)
    assert survey.foot_only == {1}


def test_a_road_is_broken_where_the_file_lacks_its_node(town):
    town.lost.add((1, 0))
    assert block(town).driving.km[0, 1] == km(0.8)
