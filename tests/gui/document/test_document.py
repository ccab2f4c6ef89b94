"""The document on its own, with no widgets."""

from contextlib import suppress

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from engine.model.overrides import Overrides
from engine.planners.day.check import check
from engine.planners.editor import EditRefused
from engine.search.budget import Budget
from engine.search.watcher import Stopped, Watcher
from gui.document.document import Document
from gui.document.table_edits import with_cells, with_table, without_rows
from gui.planners.day.presenter import DayPresenter
from importers.planners.day import READER
from importers.reading import read_tables
from importers.saved import SavedDay
from resources.samples import sample_path
from tests.gui.small_day import PLAN

PLANNER = DayPresenter(Budget(iterations=100, threads=1))


@pytest.fixture(scope="module", params=["visits", "parcels"])
def planned_sample(request):
    tables, _ = read_tables([sample_path(request.param)])
    return SavedDay(None, tables, plan=PLANNER.solve(READER.read(tables)[0], None, Overrides(), Watcher()))


def edit_at_random(document, draw):
    def one_of(things):
        return draw(st.sampled_from(things))

    state, apply = document.state, document.apply
    editor, table = PLANNER.editor(document.problem, state.plan, state.overrides), state.tables["Jobs"]
    job, row = one_of(document.problem.jobs).name, one_of(range(len(table.rows)))
    first, second = (one_of(document.problem.workers).name for _ in range(2))

    def retable(changed):
        document.edit_tables("Edit", with_table(document.state.tables, changed))

    choices = {
        "move": lambda: (slots := editor.slots(job)) and apply(editor.move(one_of(slots))),
        "unplan": lambda: apply(editor.unplan(job)),
        "switch": lambda: apply(editor.switch_leg(job)),
        "give car": lambda: apply(editor.give_car(first)),
        "take car": lambda: apply(editor.take_car(first)),
        "lift": lambda: apply(editor.set_lift(first, job, second)),
        "swap": lambda: apply(editor.swap_days(first, second)),
        "duration": lambda: retable(with_cells(table, {(row, "Duration"): one_of(["0", "90", "soon"])})),
        "delete": lambda: retable(without_rows(table, {row})),
    }
    with suppress(EditRefused):
        choices[one_of(list(choices))]()


@settings(max_examples=30, deadline=None, derandomize=True, database=None)
@given(data=st.data())
def test_any_edits_agree_with_the_checker_and_undo_to_the_start(planned_sample, data):
    document = Document(planned_sample, PLANNER, READER.read)
    document.build()
    document.start_checking()
    first = document.state
    for _ in range(data.draw(st.integers(1, 6))):
        edit_at_random(document, data.draw)
        plan = document.state.plan
        found = check(document.problem, plan)
        assert bool(found) == bool(plan.violations), (found, plan.violations)
    last = document.state
    while document.labels[0]:
        document.undo()
    assert (document.state.tables, document.state.plan) == (first.tables, first.plan)
    assert document.state.revision is first.revision
    while document.labels[1]:
        document.redo()
    assert (document.state.tables, document.state.plan) == (last.tables, last.plan)


def with_duration(document, text):
    tables = document.state.tables
    return with_table(tables, with_cells(tables["Jobs"], {(0, "Duration"): text}))


def test_an_edit_made_before_the_planner_has_loaded_is_checked_once_it_has(workbook):
    document = Document(SavedDay(None, read_tables([workbook])[0], plan=PLAN), PLANNER, READER.read)
    document.build()
    document.edit_tables("Edit", with_duration(document, "300"))
    assert document.state.plan.timelines == PLAN.timelines
    document.start_checking()
    assert document.state.plan.violations


def test_a_stopped_build_changes_nothing(workbook):
    def build(tables):
        if stopping:
            raise Stopped
        return READER.read(tables)

    stopping = False
    document = Document(SavedDay(None, read_tables([workbook])[0]), PLANNER, build)
    document.build()
    document.edit_tables("Edit", with_duration(document, "5"))
    before, stopping = (document.state, document.problem, document.labels), True
    for change in (document.undo, lambda: document.edit_tables("Edit", with_duration(document, "6"))):
        with pytest.raises(Stopped):
            change()
        assert (document.state, document.problem, document.labels) == before
