"""Open questions. Most tests wrap the importer, so as not to depend on what it finds doubtful."""

from dataclasses import replace

import pytest
from PySide6.QtWidgets import QAbstractButton

from gui.document.table_edits import with_cells, with_table
from gui.panels.import_dialog import open_files
from gui.shell import opening
from gui.shell.files import reloading
from importers.findings import Answer, Finding, Question
from importers.saved import read_saved
from tests.gui.dispatcher import LEFT, words_of

JOBS = "Job,X,Y,Duration,Date\nA,4,0,2,2031-03-04\nB,4,1,2,2031-03-04\nC,1,1,2,2031-03-05\n"
MINUTES, HOURS = Answer("Minutes", (("Time", "min"),)), Answer("Hours", (("Time", "h"),))
UNIT = Question("Time", ("2", "1"), (MINUTES, HOURS))
LONG = Question(
    "<b>R&D</b>" + "W" * 500,
    ("<i>one</i>\ntwo", "W" * 500),
    tuple(Answer(f"{number} R&D " + "W" * 200, ()) for number in range(4)),
)


@pytest.fixture
def importer(monkeypatch):
    class Importer:
        def __init__(self):
            self.answers, self.readings = {}, 0

        def open_files(self, *arguments, **options):
            self.readings += 1
            return tuple(map(self.as_answered, open_files(*arguments, **options)))

        def as_answered(self, day):
            jobs = day.tables["Jobs"]
            if self.answers.get(UNIT) == HOURS:
                jobs = with_cells(jobs, {(row, "Duration"): "120" for row in range(len(jobs.rows))})
            asked = (it for it in (UNIT, LONG) if it not in self.answers)
            notes = (Finding(f"{it.header} is a guess.", False, question=it) for it in asked)
            return replace(day, tables=with_table(day.tables, jobs), notes=(*day.notes, *notes))

    made = Importer()
    for module in (opening, reloading):
        monkeypatch.setattr(module, "open_files", made.open_files)
    monkeypatch.setattr(reloading, "remember_answer", made.answers.__setitem__)
    return made


@pytest.fixture
def jobs(tmp_path):
    (tmp_path / "Jobs.csv").write_text(JOBS)
    return tmp_path / "Jobs.csv"


@pytest.fixture
def you(new_dispatcher, importer, jobs):
    you = new_dispatcher()
    you.drop_files(jobs)
    you.wait()
    return you


def asked(you):
    return [note.question for note in you.desk.days.questions]


def minutes(you):
    return you.desk.problem.jobs[0].duration


def test_questions_show_one_at_a_time_in_plain_text_and_are_not_in_to_do(you):
    bar, narrowest = you.space.questions, you.window.minimumSizeHint().width()
    assert all(text in words_of(bar) for text in ("Time is a guess.", "2  ·  1", "1 of 2"))
    assert not any("guess" in note.text for note in you.space.to_do.list.notes)
    you.bot.mouseClick(bar.next, LEFT)
    you.bot.wait(20)
    assert "<b>R&D</b>" in words_of(bar) and "2 of 2" in words_of(bar)
    assert you.window.minimumSizeHint().width() <= max(narrowest, 1000) and bar.height() < 130
    assert all(
        bar.rect().contains(it.geometry()) for it in bar.findChildren(QAbstractButton) if it.isVisible()
    )


def test_a_real_question_is_answered_once_for_every_such_export(new_dispatcher, tmp_path):
    for name in "monday.csv", "tuesday.csv":
        (tmp_path / name).write_text("Auftrag;X;Y;Prio\nLeck;1;0;1\nHahn;2;0;3\n")
    you = new_dispatcher()
    you.drop_files(tmp_path / "monday.csv")
    you.wait()
    assert "bare numbers" in words_of(you.space.questions)
    you.click("1 is the most urgent")
    you.wait()
    assert [job.priority for job in you.desk.problem.jobs] == [2, 0]
    tomorrow = new_dispatcher()
    tomorrow.drop_files(tmp_path / "tuesday.csv")
    tomorrow.wait()
    assert ([job.priority for job in tomorrow.desk.problem.jobs], asked(tomorrow)) == ([2, 0], [])


def test_confirming_closes_the_question_on_every_day_without_reading_again(you, importer):
    you.type_cell("Jobs", "A", "Duration", "5")
    you.click("Minutes (assumed)")
    assert (importer.answers, importer.readings, minutes(you)) == ({UNIT: MINUTES}, 1, 5)
    you.bot.mouseDClick(you.space.questions.buttons[0], LEFT)
    you.press("Ctrl+Z")
    you.press("Ctrl+PgDown")
    assert asked(you) == [LONG]
    you.press("Alt+1")
    assert not you.space.questions.isVisible()


def test_another_answer_reads_every_day_again_and_keeps_the_plans(you):
    you.press("Shift+F9")
    you.wait()
    before = you.days
    you.press("Alt+2")
    assert (asked(you), minutes(you), you.days) == ([LONG], 120, before)
    you.press("Ctrl+PgDown")
    assert (asked(you), minutes(you), list(you.days.values())) == ([LONG], 120, [["C"]])

    you.press("Ctrl+Z")  # only this day goes back, so confirming must read the other again
    you.click("Minutes (assumed)")
    you.press("Ctrl+PgUp")
    assert (asked(you), minutes(you)) == ([LONG], 2)


def test_edits_on_any_day_are_not_replaced_without_a_warning(you, importer):
    you.type_cell("Jobs", "A", "X", "7")
    you.press("Ctrl+PgDown")
    you.will("Cancel", "Read it again")
    you.click("Hours")
    assert "edits in the tables of Tue 4 Mar" in you.dialogs[0]
    assert (importer.answers, asked(you)) == ({}, [UNIT, LONG])
    you.click("Hours")
    assert minutes(you) == 120


def test_a_workbook_that_has_moved_is_asked_for(you, jobs, choose_file):
    moved = choose_file(jobs.rename(jobs.with_name("moved.csv")))
    you.will("Cancel", "Find it…")
    you.click("Hours")
    assert "Jobs.csv cannot be found" in you.dialogs[0] and asked(you) == [UNIT, LONG]
    you.click("Hours")
    assert (minutes(you), you.desk.days.sources) == (120, (moved,))


def test_open_questions_are_saved_and_are_mentioned_before_an_export(you, choose_file, tmp_path):
    you.press("F9")
    you.wait()
    path = choose_file(tmp_path / "out.csv")
    you.will("Answer first", "Cancel", "Export anyway")
    for keys in ("Ctrl+E", "Ctrl+P"):
        you.press(keys)
        assert "2 open questions" in you.dialogs[-1] and not path.exists()
    you.press("Ctrl+E")
    you.wait()
    assert path.exists()

    path = choose_file(tmp_path / "week.ridealong")
    you.press("Ctrl+S")
    you.click("Minutes (assumed)")
    assert you.window.isWindowModified()
    you.press("Ctrl+S")
    for day in read_saved(path).days:
        assert [note.question for note in day.notes if note.question] == [LONG]
