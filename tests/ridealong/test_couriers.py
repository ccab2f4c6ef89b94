"""Replaying, proving and replanning a courier day."""

import json

from tests.engine.planners.couriers.days import random_sheets
from tests.importers.planners.workbooks import courier_workbook

FEW = "--iterations", "20", "--threads", "1"


def test_replay_learns_from_other_days_only(run, tmp_path):
    today, past = (courier_workbook(tmp_path / f"{seed}.xlsx", *random_sheets(seed, 20)) for seed in (1, 2))
    assert run("replay", today, "--forecast", past, *FEW, "-o", tmp_path / "plan.json")[0] == 0
    assert run("check", today, tmp_path / "plan.json")[0] == 0
    status, _, error = run("replay", today, "--forecast", today, *FEW)
    assert status == 2 and "day being played" in error


def test_exact_and_replanning_from_the_command_line(run, tmp_path):
    book, plan = courier_workbook(tmp_path / "day.xlsx", *random_sheets(1, 4, 2)), tmp_path / "plan.json"
    assert run("plan", book, "--exact", *FEW, "-o", plan)[0] == 0
    assert json.loads(plan.read_text())["totals"]["optimal"] is True
    assert run("plan", book, "--from", plan, "--now", "09:30", *FEW, "-o", tmp_path / "rest.json")[0] == 0
    assert run("check", book, tmp_path / "rest.json")[0] == 0
