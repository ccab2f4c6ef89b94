import json

import pytest

from ridealong.cli import main
from tests.importers.streets.towns import at


@pytest.fixture
def run(tmp_path):
    def plan(tables, *options):
        for name, text in tables.items():
            (tmp_path / f"{name}.csv").write_text(text, encoding="utf-8")
        files = [str(tmp_path / f"{name}.csv") for name in tables]
        return main(
            ["plan", *files, "--iterations", "50", "-o", str(tmp_path / "plan.json"), *map(str, options)]
        )

    return plan


def test_a_day_of_addresses_is_planned_along_the_streets_without_its_bad_place(run, town, tmp_path, capsys):
    tables = {
        "jobs": "Job,Address\nA,Chruch Street 5\nB,Nowhere 1\n",
        "depots": "Depot,Address\nD,Harbour Street 1\n",
    }
    assert run(tables, "--map", town.grid().save(), "-o", tmp_path / "plan.geojson") == 0
    plan = json.loads((tmp_path / "plan.json").read_text())
    assert plan["totals"]["driven_km"] == pytest.approx(2 * 0.62, abs=0.01)
    assert [(job["job"], "not found" in job["reason"]) for job in plan["unserved"]] == [("B", True)]
    assert "cell B2" in capsys.readouterr().err
    shapes = [each["geometry"] for each in json.loads((tmp_path / "plan.geojson").read_text())["features"]]
    points = [
        point for shape in shapes if shape and shape["type"] == "LineString" for point in shape["coordinates"]
    ]
    assert pytest.approx([at(2, 2).x, at(2, 2).y], abs=1e-5) in points


def test_a_cut_off_map_gives_status_2(run, town, capsys):
    town.grid().save().write_bytes(town.file.read_bytes()[:300])
    assert run({"jobs": "Job,Latitude,Longitude\nA,60,10\n"}, "--map", town.file) == 2
    assert "town.osm.pbf" in capsys.readouterr().err


def test_a_travel_table_is_one_more_file(run, tmp_path):
    tables = {
        "jobs": "Job,X,Y\nA,1,0\n",
        "depots": "Depot,X,Y\nD,0,0\n",
        "travel": "From,To,Km\nD,A,7\nA,D,2\n",
    }
    assert run(tables) == 0
    assert json.loads((tmp_path / "plan.json").read_text())["totals"]["driven_km"] == 9
