"""What is the same in all four planners, done in one window on each one's sample."""

import openpyxl
import pytest
from PySide6.QtCore import Qt
from PySide6.QtPrintSupport import QPrintDialog

from engine.planners.registry import PLANNERS
from engine.search.budget import Budget
from importers.planners.registry import kind_of
from importers.reading import map_sheets
from resources.samples import sample_path

QUICK = Budget(iterations=3, threads=1)


@pytest.mark.parametrize("kind", PLANNERS)
def test_open_plan_edit_undo_save_reopen_export_and_print(
    new_dispatcher, choose_file, tmp_path, monkeypatch, kind
):
    PLANNERS[kind].load()
    you = new_dispatcher(QUICK)
    you.drop_files(sample_path(PLANNERS[kind].samples[0]))
    you.wait()
    you.press("F9")
    you.wait()
    assert you.is_legal
    planned, table = you.desk.state, you.desk.presenter.job_tables[0]

    for select in (you.desk.selection.select_job, you.desk.selection.select_worker):
        select("a row that is not in the problem")
        for view in you.space.views:
            for key in (Qt.Key.Key_M, Qt.Key.Key_Delete, Qt.Key.Key_Return):
                you.bot.keyClick(getattr(view, "canvas", view), key)
    assert you.desk.state.revision is planned.revision

    first = you.names(table)[0]
    you.click_cell(table, first, you.desk.presenter.reader.main.key)
    assert you.desk.selection.job == first
    assert first in you.tools.details.title.text()
    you.press("Ctrl+-")
    assert len(you.names(table)) == len(planned.tables[table].rows) - 1
    you.press("Ctrl+Z")
    assert (you.desk.state.tables, you.desk.plan.totals) == (planned.tables, planned.plan.totals)

    saved = choose_file(tmp_path / "work.ridealong")
    you.click("Save")
    you.drop_files(sample_path("parcels" if kind == "haul" else "haul"))
    assert (you.desk.presenter.kind != kind, you.desk.plan) == (True, None)
    you.drop_files(saved)
    you.wait()
    totals = [getattr(you.desk.plan.totals, name) for name in PLANNERS[kind].totals]
    assert totals == pytest.approx(
        [getattr(planned.plan.totals, name) for name in PLANNERS[kind].totals], abs=0.02
    )
    assert you.is_legal

    exported = choose_file(tmp_path / "plan.xlsx")
    you.press("Ctrl+E")
    you.wait()
    assert len(openpyxl.load_workbook(exported).sheetnames) > 1
    printed = tmp_path / "printed.pdf"
    monkeypatch.setattr(
        QPrintDialog, "exec", lambda dialog: dialog.printer().setOutputFileName(str(printed)) or 1
    )
    you.press("Ctrl+P")
    you.wait()
    assert printed.read_bytes().count(b"/Type /Page\n") > 1


@pytest.mark.parametrize("kind", PLANNERS)
def test_each_planner_has_a_template(new_dispatcher, choose_file, tmp_path, kind):
    you, path = new_dispatcher(), choose_file(tmp_path / "blank.xlsx")
    you.will(lambda dialog: [you.click(caption, dialog) for caption in (PLANNERS[kind].title, "Continue")])
    you.click("New blank template…")
    assert kind_of([sheet.name for sheet in map_sheets([path]).sheets]) == kind
