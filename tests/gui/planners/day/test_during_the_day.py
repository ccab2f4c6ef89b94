"""The afternoon: mark what has happened, replan the rest, and see whom to phone."""

import pytest
from PySide6.QtWidgets import QSpinBox


@pytest.fixture
def at_0830(you):
    you.click("During the day")
    you.type_over(you.tools.live.time, "8:30")
    assert you.desk.state.overrides.now == 510
    return you


def to_phone(you):
    return [note.title for note in you.tools.live.calls.notes]


def test_an_absent_workers_jobs_go_to_others_and_the_past_stays(at_0830):
    you, started = at_0830, at_0830.start_of("D")
    you.select_worker("Bob")
    you.click("Absent")
    you.click("Replan the rest")
    you.wait()
    assert you.days["Bob"] == ["D"]
    assert you.start_of("D") == started
    assert you.is_legal
    assert not you.desk.plan.unserved
    assert "Bob · 102" in to_phone(you)
    assert len(to_phone(you)) == 2
    you.click("Everyone has been told")
    assert to_phone(you) == []


def test_a_new_job_changes_one_day(at_0830):
    def fill_in(dialog):
        for column, text in {"X": "4", "Y": "2.2", "Duration": "10"}.items():
            you.bot.keyClicks(dialog.fields[column], text)
        you.type_over(dialog.fields["Job"], "Urgent")

    you = at_0830
    you.will(fill_in)
    you.click("Add a job")
    you.click("Replan the rest")
    you.wait()
    assert "Urgent" in you.days["Ann"]
    assert to_phone(you) == ["Ann · 101"]


def test_running_late_pushes_back_what_follows(at_0830):
    you, before = at_0830, at_0830.start_of("B")
    you.select_job("A")
    you.will(lambda dialog: you.type_over(dialog.findChild(QSpinBox), "25"))
    you.click("Running late")
    assert you.start_of("B") == pytest.approx(before + 25)


def test_a_cancelled_job_leaves_the_plan_and_a_done_one_stays(at_0830):
    you = at_0830
    you.select_job("D")
    you.click("Done")
    you.select_job("C")
    you.click("Cancelled")
    you.click("Replan the rest")
    you.wait()
    assert you.days == {"Ann": ["A", "B"], "Bob": ["D", "E"]}
    assert you.desk.state.overrides.done == {"D"}
    assert you.to_do == []
