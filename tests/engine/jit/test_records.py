"""What kernels see when they run as plain Python."""

import numba
import pytest

from engine.jit.records import Record, Table, zeros
from engine.jit.stack import Stack


class Shelf(Record):
    stack: Stack
    heights: Table[float]


@pytest.mark.parametrize("index", [-4, -1, 3])
@pytest.mark.parametrize("kind", [int, Stack])
def test_an_index_outside_a_table_is_refused(kind, index):
    table = zeros(kind, 3)
    with pytest.raises(IndexError):
        table[index]
    with pytest.raises(IndexError):
        table[index] = table[0]


def test_a_record_that_is_copied_into_a_table_still_has_its_own_tables(monkeypatch):
    monkeypatch.setattr(numba.config, "DISABLE_JIT", True)
    shelf, shelves = Shelf(heights=zeros(float, 2)), zeros(Shelf, 1)
    shelf.stack.items = zeros(int, 1)
    shelves[0] = shelf
    shelves[0].heights[1], shelves[0].stack.items[0] = 1.5, 7
    assert (shelf.heights[1], shelf.stack.items[0]) == (1.5, 7)
    with pytest.raises(IndexError):
        shelves[0].heights[2]
