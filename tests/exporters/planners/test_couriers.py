"""A courier day's exports, from the command line."""

import json

import openpyxl
import pytest

FEW = "--iterations", "20", "--threads", "1"


@pytest.mark.parametrize("command", ["plan", "replay"])
def test_the_sample_is_planned_checked_and_exported(run, tmp_path, command):
    sample = tmp_path / "day.xlsx"
    outputs = [tmp_path / f"out.{suffix}" for suffix in ("json", "xlsx", "csv", "pdf", "ics", "geojson")]
    assert run("sample", "couriers", sample)[0] == 0
    status, summary, _ = run(command, sample, *FEW, *(part for path in outputs for part in ("-o", path)))
    plan = json.loads(outputs[0].read_text())
    assert (status, plan["kind"], plan["totals"]["unserved"]) == (0, "couriers", 0) and "On time" in summary
    assert run("check", sample, outputs[0])[0] == 0
    book = openpyxl.load_workbook(outputs[1])
    for line in plan["timelines"]:
        text = " ".join(str(cell) for row in book[line["who"]].values for cell in row)
        assert all(f"Deliver {step['job']} " in text for step in line["steps"] if step["do"] == "deliver")
    plan["timelines"][0]["steps"].pop()
    outputs[0].write_text(json.dumps(plan))
    assert run("check", sample, outputs[0])[0] == 1
