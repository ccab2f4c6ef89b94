"""The workbooks that ship are those that their scripts draw."""

import pytest

from engine.planners.registry import PLANNERS
from importers.sheets.files import load
from resources.samples import KINDS, sample_path
from resources.samples.make import write_sample
from tests.engine.planners.dock.weeks import read
from tests.importers.sheets.books import day


def cells(path):
    """Without the help beside the settings, which may since have been reworded."""
    sheets, _ = load(path)
    return {it.name: [row[:2] for row in it.rows] if it.name == "Settings" else it.rows for it in sheets}


@pytest.mark.parametrize("name", KINDS)
def test_each_sample_is_what_its_script_makes(tmp_path, name):
    write_sample(name, tmp_path / "new.xlsx")
    assert cells(sample_path(name)) == cells(tmp_path / "new.xlsx")


@pytest.mark.parametrize("name", PLANNERS["day"].samples)
def test_a_sample_day_has_only_the_note_on_its_own_columns(name):
    _, said = day(sample_path(name))
    assert len(said.splitlines()) == 1 and "kept as your own" in said


def test_the_sample_week_has_a_product_that_fits_two_boxes():
    assert any(len(product.packings) > 1 for product in read(sample_path("dock")).products.values())
