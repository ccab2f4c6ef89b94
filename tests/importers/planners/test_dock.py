import csv
import json

import openpyxl
import pytest
from pypdf import PdfReader

from engine.planners.dock.problem import Boxes
from importers.findings import InputError
from resources.samples import make_dock, sample_path
from ridealong.cli import main
from tests.engine.planners.dock.weeks import BOOK, read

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


def test_the_sample_is_what_its_script_draws(book):
    tables = {
        name: [tuple(rows[0]), *(row.values() for row in rows)] for name, rows in make_dock.week().items()
    }
    sample = read(sample_path("dock"))
    assert sample == read(book(**tables))
    assert any(len(product.packings) > 1 for product in sample.products.values())


def test_a_week_is_planned_exported_and_checked_from_the_command_line(book, tmp_path, capsys):
    outbound = [BOOK["Outbound"][0], ("C1", "=Pune", "P1", "Crate", 8), ("C2", "Busan", "P17", "Crate", 8)]
    inbound = [
        (truck, day, name, "Crate", 4) for truck, day in (("T1", 1), ("T2", 4)) for name in ("P1", "P17")
    ]
    inbound[0], inbound[2] = ("T1", 1, "P1", "Crate", 5), ("T2", 4, "P1", "Crate", 3)
    inbound[1], inbound[3] = ("T1", 1, "P17", "Crate", 3), ("T2", 4, "P17", "Crate", 5)
    path = str(
        book(("Settings", "Repack trucks", "yes"), Outbound=outbound, Inbound=[BOOK["Inbound"][0], *inbound])
    )
    out = {kind: tmp_path / f"plan.{kind}" for kind in ("json", "xlsx", "csv", "pdf", "ics")}
    assert main(["plan", path, "--iterations", "5", *(f"-o{each}" for each in out.values())]) == 0
    assert "Proven: no plan has a lower peak stock." in capsys.readouterr().out
    assert main(["check", path, str(out["json"])]) == 0

    changes = list(openpyxl.load_workbook(out["xlsx"])["Truck changes"].values)
    assert ("Monday", "T1", "Crate", "P1", 5, 8, "Add 3", "Alder") in changes
    assert ("Monday", "T1", "Crate", "P17", 3, 0, "Take out 3", "Dove") in changes
    loading = list(csv.reader(out["csv"].read_text("utf-8-sig").splitlines()))
    assert loading[1][:7] == ["Monday", "C1", "'=Pune", "P1", "Crate", "8", "80"]
    assert any("Loading list, container C2" in page.extract_text() for page in PdfReader(out["pdf"]).pages)
    assert "Load 1 container" in out["ics"].read_text("utf-8")

    plan = json.loads(out["json"].read_text("utf-8"))
    plan["outbound"][1]["Day"] = 2
    out["json"].write_text(json.dumps(plan), "utf-8")
    assert main(["check", path, str(out["json"])]) == 1
    assert "8 boxes of P17 arrive only on Thursday" in capsys.readouterr().out
