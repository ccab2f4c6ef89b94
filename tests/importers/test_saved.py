"""The saved day. The files in `saved_days` are never rewritten: every later release must open them."""

import json
from pathlib import Path

import pytest

from engine.day.check import check
from engine.orders import Orders
from exporters.saved import FORMAT, write_saved
from importers.day import READER
from importers.findings import InputError
from importers.saved import NEWEST_FORMAT, read_saved
from tests.days import driver, plan

FIRST = Path(__file__).with_name("saved_days") / "format-1.ridealong"


def test_the_first_format_opens():
    saved = read_saved(FIRST)
    problem, _ = READER.read(saved.tables)
    assert [job.name for job in problem.jobs] == ["A", "Bäckerei", "007"]
    assert check(problem, saved.plan) == []
    assert saved.plan.driving_only.driven_km == 4.44
    assert saved.orders == Orders(
        {"A": "Ann"}, {"Bäckerei": 490}, {"Bob"}, 485, {"A"}, {"Bäckerei": 5}, {"007"}, {"Cy"}
    )


def test_what_is_written_reads_back_the_same(tmp_path):
    saved = read_saved(FIRST)
    write_saved(tmp_path / "day.ridealong", saved.tables.values(), saved.plan, saved.orders, saved.sources)
    assert read_saved(tmp_path / "day.ridealong") == saved
    assert FORMAT == NEWEST_FORMAT


def test_a_plan_with_a_step_that_never_happens_still_opens(tmp_path):
    saved = read_saved(FIRST)
    stuck = plan(driver("Ann", "drive Yard>A 480 inf, serve A inf inf"))
    write_saved(tmp_path / "day.ridealong", saved.tables.values(), stuck, Orders(), [])
    assert read_saved(tmp_path / "day.ridealong").plan.timelines[0].steps[1].job == "A"


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "cut off"),
        (FIRST.read_bytes()[:900], "cut off"),
        (b"\xff\x00PK", "damaged"),
        (b"[" * 100_000, "damaged"),
        (b'{"format": 1}', "not a day saved by"),
        (FIRST.read_bytes().replace(b'"format": 1', b'"format": 99', 1), "newer Ridealong"),
        (FIRST.read_bytes().replace(b'"name": "Vehicles"', b'"name": "Vans"'), "Vans"),
    ],
    ids=["empty", "cut", "binary", "deep", "foreign", "newer", "unknown table"],
)
def test_a_file_that_cannot_be_used_is_named_with_the_cause(tmp_path, content, cause):
    path = tmp_path / "day.ridealong"
    path.write_bytes(content)
    with pytest.raises(InputError, match=f"day.ridealong: .*{cause}"):
        read_saved(path)


def places_in(data):
    for key in data if isinstance(data, dict) else range(len(data)):
        yield data, key
        if isinstance(data[key], dict | list):
            yield from places_in(data[key])


def test_damage_anywhere_is_refused(tmp_path):
    data, path = json.loads(FIRST.read_bytes()), tmp_path / "day.ridealong"
    for holder, key in list(places_in(data)):
        kept, holder[key] = holder[key], [[1]]
        path.write_text(json.dumps(data))
        with pytest.raises(InputError):
            read_saved(path)
        holder[key] = kept
