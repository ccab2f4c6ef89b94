import pytest

from tests.engine.planners.dock.weeks import read, write_book


@pytest.fixture
def book(tmp_path):
    return lambda *extra, **sheets: write_book(tmp_path / "week.xlsx", *extra, **sheets)


@pytest.fixture
def problem(book):
    return read(book())
