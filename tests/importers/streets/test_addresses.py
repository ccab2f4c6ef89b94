import pytest

from importers.findings import InputError
from importers.streets.corrections import corrections_file, remember
from importers.streets.placing import km_apart
from importers.streets.source import TravelSource
from tests.importers.streets.towns import at, survey


@pytest.fixture
def source(town):
    town.grid()
    town.street((0, 9), (4, 9), (8, 9), name="Quai Antoine 1er", **{"name:sv": "Antonskajen"})
    town.house((1, 9.1), "Quai Antoine 1er", "2-6")
    town.house((5, 9.1), "Quai Antoine 1er", "8")
    town.house((6, 9.1), "Quai Antoine 1er", "8 bis")
    town.house((7, 7), "Große Seestraße", "4")
    town.house((100, 2), "Mill Street", "3", "Hillby", "54321")
    town.street((99, 2), (101, 2))
    return TravelSource(town.save())


def match(source, address):
    return survey(source, at(4, 4), address).matches[address]


@pytest.mark.parametrize(
    ("address", "position"),
    [
        ("Church Street 3", (1.5, 4.1)),
        ("3 church st.", (1.5, 4.1)),
        ("Flat 7, 3 Church Street, 12345 Lakeby", (1.5, 4.1)),
        ("Church Street 3 B 11", (1.5, 4.1)),
        ("Church Street 3 Lakeby", (1.5, 4.1)),
        ("Churchstreet3", (1.5, 4.1)),
        ("Konigs Street 5", (2.5, 6.1)),
        ("1 St Olaf St", (0.5, 8.1)),
        ("4, quai Antoine 1er", (1, 9.1)),
        ("8 Quai Antoine 1er", (5, 9.1)),
        ("8 bis Quai Antoine 1er", (6, 9.1)),
        ("Antonskajen 8", (5, 9.1)),
        ("Grosse See-Str. 4", (7, 7)),
        ("Mill Street 3, Hillby", (100, 2)),
        ("Mill Street 3, 12345", (1.5, 2.1)),
    ],
)
def test_usual_spellings_are_found_without_doubt(source, address, position):
    found = match(source, address)
    assert km_apart(found.place, at(*position)) < 0.001
    assert not found.doubt


@pytest.mark.parametrize(
    ("address", "position", "doubt"),
    [
        ("Chruch Street 3", (1.5, 4.1), "spells the street Church Street"),
        ("Old Church Street 3", (1.5, 4.1), "spells the street Church Street"),
        ("Church Street 21", (7.5, 4.1), "no number 21, so the pin is at 15"),
        ("Church Street", (4, 4), "no house number"),
        ("Church Avenue 9", (4, 4), "no house numbers there"),
        ("Mill Street 3", (1.5, 2.1), "more than once"),
        ("Church Street 3, Faraway", (1.5, 4.1), "has this street in Lakeby"),
    ],
)
def test_a_guess_is_used_and_listed(source, address, position, doubt):
    result = survey(source, at(4, 4), address)
    assert km_apart(result.travel.places[1], at(*position)) < 0.001
    assert doubt in result.doubts[1] and not result.faults


@pytest.mark.parametrize("address", ["Orchard Street 3", "12", "???", "Street"])
def test_an_unknown_address_is_a_fault_of_that_job_alone(source, address):
    result = survey(source, "Church Street 3", address)
    assert list(result.faults) == [1] and "was not found" in result.faults[1]


def test_addresses_without_a_map_ask_for_one():
    with pytest.raises(InputError, match="--map"):
        survey(TravelSource(), "Church Street 3")


def test_a_pin_is_remembered_until_it_is_forgotten(source):
    assert match(source, "Orchard Street 3").place is None
    remember({"orchard  street, 3": at(3, 0)})
    for each in (source, TravelSource(source.map_file)):
        assert match(each, "Orchard Street 3").place == at(3, 0)
    remember({"Orchard Street 3": None})
    assert match(source, "Orchard Street 3").place is None


def test_a_pin_from_another_town_is_not_used(source):
    remember({"Church Street 3": at(5000, 0)})
    assert not match(source, "Church Street 3").corrected


def test_damaged_pins_give_a_warning_and_are_kept(source):
    corrections_file().parent.mkdir(parents=True)
    corrections_file().write_text("[1, 2")
    assert "cannot be read" in survey(source, "Church Street 3").findings[0].message
    remember({"Church Street 3": at(0, 0)})
    assert corrections_file().with_suffix(".damaged.json").read_text() == "[1, 2"
    assert match(source, "Church Street 3").corrected
