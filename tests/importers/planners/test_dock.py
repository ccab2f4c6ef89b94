import pytest

from engine.planners.dock.problem import Boxes
from importers.findings import InputError
from tests.engine.planners.dock.weeks import read

# One more row, the cell that is blamed, and why.
FAULTS = [
    (
        ("Outbound", "C3", "Busan", "P2", "Cage", 2),
        "Outbound, cell E6",
        "P2 is 4 units short: the containers take 10",
    ),
    (
        ("Outbound", "C3", "Busan", "Zinc", "Cage", 2),
        "Outbound, cell C7",
        "unknown product .Zinc.*2 boxes in C3",
    ),
    (("Inbound", "T2", 2, "P2", "Drum", 5), "Inbound, cell D5", "unknown box .Drum.*5 boxes in T2"),
    (("Outbound", "C3", "Busan", "P2", "Crate", 1), "Outbound, cell D7", "P2 does not fit box Crate"),
    (("Outbound", "C3", "Pune", "P2", "Cage", 0), "Outbound, cell B7", "C3 has Client Pune here, but Busan"),
    (("Outbound", "C4", "", "P2", "Cage", 1), "Outbound, cell B7", "C4 has no Client"),
    (("Outbound", "C3", "Busan", "P2", "Cage", 0.5), "Outbound, cell E7", "not a whole number"),
    (("Inbound", "T2", 3, "P2", "Cage", 1), "Inbound, cell B5", "T2 has Day 3 here, but 2"),
    (("Inbound", "T4", 6, "P2", "Cage", 1), "Inbound, cell B5", "T4 arrives on day 6, but Days is 5"),
    (
        ("Products", "P2", "Dove", "Crate", 1, 9, 0),
        "Products, cell B5",
        "P2 has Supplier Dove here, but Alder",
    ),
    (("Products", "P2", "Alder", "Cage", 3, 50, 0), "Products, cell C5", "P2 in box Cage is repeated"),
    (("Boxes", "Drum", 0), "Boxes, cell B4", "must be at least"),
    (
        ("Settings", "Max container weight", 1150),
        "Outbound, cell A2",
        "C1 is 50 kg over its limit of 1,150 kg",
    ),
    (
        ("Settings", "Max truck weight", "1.5 t"),
        "Inbound, cell A4",
        "T3 is 100 kg over its limit of 1,500 kg",
    ),
]


@pytest.mark.parametrize(("row", "place", "cause"), FAULTS)
def test_bad_input_is_named_with_its_cell_and_amount(book, row, place, cause):
    with pytest.raises(InputError, match=f"week.xlsx, sheet {place}: .*{cause}"):
        read(book(row))


def test_what_goes_without_saying_may_be_left_out(book):
    rows = ("Outbound", "C3", "", "p2", "", 1), ("Inbound", "T4", "Thursday", "P2", "", 1)
    problem = read(book(*rows, Settings=None))
    assert problem.containers["C3"].lines == (Boxes("P2", "Cage", 4),)
    assert (problem.trucks["T4"].day, problem.settings.days) == (4, 4)


def test_the_stock_of_a_product_with_two_boxes_counts_once(book):
    rows = [("Products", "P5", "Dove", box, 2, 9, 30) for box in ("Crate", "Cage")]
    problem = read(book(*rows))
    assert problem.space(problem.opening_stock()) == 15
