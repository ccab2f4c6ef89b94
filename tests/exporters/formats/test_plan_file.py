import json
import math
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import exporters
from engine.model.plan import Plan, Totals
from engine.planners.day.check import check
from exporters.formats.plan_file import plan_to_json
from importers.findings import InputError
from importers.plan_file import plan_from_json, read_plan
from tests.exporters import plans


def by_hand():
    """The carpool day with only the keys that every plan file has."""
    data = plan_to_json(plans.carpool()[1])
    for step in (step for line in data["timelines"] for step in line["steps"]):
        for key in ("km", "from", "to") if step["do"] in ("break", "park") else ("km",):
            step.pop(key, None)
    del data["driving_only"], data["unserved"][0]["remedy"]
    return data


@pytest.mark.parametrize("example", [plans.carpool, plans.parcels, plans.overnight])
def test_a_plan_comes_back_whole(tmp_path, example):
    problem, made = plans.with_broken_rules(*example())
    totals = replace(made.totals, cost=np.float32(12.5), optimal=False, bound=0.0)
    made = replace(made, totals=totals, slack={"A": 1 / 3, "Ж": math.inf}, unbalanced=Totals(workers=2))
    exporters.write(problem, made, tmp_path / "plan.json")
    assert read_plan(tmp_path / "plan.json") == made
    json.loads((tmp_path / "plan.json").read_text("ascii"), parse_constant=pytest.fail)


def test_other_programs_find_the_documented_keys():
    data = plan_to_json(plans.parcels()[1])
    assert (data["format"], data["kind"], data["unserved"]) == (1, "day", [])
    assert list(data["totals"]) == ["unserved", "workers", "vehicles", "drones", "driven_km", "walked_km"]
    truck, drone = data["timelines"]
    assert (truck["role"], truck["vehicle"], drone["role"], drone["with"]) == ("driver", "V1", "drone", "W1")
    assert truck["steps"][:2] == [
        {"do": "drive", "from": "Depot", "to": "A", "start": 480, "end": 484, "km": 2},
        {"do": "serve", "job": "A", "start": 484, "end": 494},
    ]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_plan_written_by_hand_reads_and_keeps_the_rules(tmp_path, encoding):
    problem, made = plans.carpool()
    (tmp_path / "plan.json").write_text(
        json.dumps(by_hand() | {"comment": "Grüße"}, ensure_ascii=False), encoding
    )
    read = read_plan(tmp_path / "plan.json")
    assert read.timelines[0].steps == tuple(replace(step, km=0) for step in made.timelines[0].steps)
    assert check(problem, read) == []


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"", "empty"),
        (b'{"format": 1,\n "timelines": [', "line 2, column 16"),
        (b"PK\x03\x04\xff\xfe", "not a plan file"),
        (b"[" * 100_000, "not a plan file"),
        (b"[1, 2]", "not a plan file"),
        (b'{"format": 2, "timelines": 7}', "newer Ridealong"),
        (b'{"format": 1, "kind": "ferry"}', '"ferry"'),
        (b'{"format": 1}', 'no "timelines"'),
    ],
    ids=range(8),
)
def test_a_damaged_or_newer_file_is_refused_by_name(tmp_path, content, message):
    (tmp_path / "plan.json").write_bytes(content)
    with pytest.raises(InputError, match=f"^plan.json: .*{message}"):
        read_plan(tmp_path / "plan.json")


@pytest.mark.parametrize(
    ("key", "value", "message"),
    [
        ("start", "08:00", "minutes after midnight"),
        ("end", math.nan, "a number"),
        ("end", 10**400, "minutes after midnight"),
        ("do", "teleport", "one of drive, ride"),
        ("to", None, 'no "to"'),
    ],
    ids=range(5),
)
def test_a_bad_step_is_named(key, value, message):
    data = by_hand()
    data["timelines"][1]["steps"][2][key] = value
    with pytest.raises(InputError, match=f"W2's step 3.*{message}"):
        plan_from_json(data)


def slots(value):
    for key in value if isinstance(value, dict) else range(len(value)) if isinstance(value, list) else ():
        yield value, key
        yield from slots(value[key])


@settings(derandomize=True, max_examples=200, deadline=None)
@given(
    st.data(),
    st.one_of(st.none(), st.booleans(), st.floats(), st.text(max_size=3), st.sampled_from([[], [1], {}])),
)
def test_any_value_in_any_place_is_read_or_refused(draw, value):
    data = plan_to_json(plans.with_broken_rules(*plans.parcels())[1])
    places = list(slots(data))
    holder, key = places[draw.draw(st.integers(0, len(places) - 1))]
    holder[key] = value
    try:
        assert isinstance(plan_from_json(data), Plan)
    except InputError as error:
        assert str(error).endswith(".")
