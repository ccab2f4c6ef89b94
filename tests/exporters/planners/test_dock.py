"""A cross-dock week's exports, from the command line."""

import csv
import json

import openpyxl
from pypdf import PdfReader

from ridealong.cli import main
from tests.engine.planners.dock.weeks import BOOK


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
