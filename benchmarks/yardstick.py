"""The data folder: data/ has public instances; yardstick/ makes workbooks and judges plans independently."""

import csv
import importlib
import sys
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from benchmarks.runs import Result, Run
from engine.model.plan import Plan
from exporters.formats.plan_file import Json, plan_to_json

Book = dict[str, list[dict[str, Any]]]  # rows by sheet


class Rejected(Exception):
    """The judge found a broken rule."""


@dataclass(frozen=True)
class Yardstick:
    folder: Path

    def table(self, name: str) -> list[dict[str, str]]:
        return list(csv.DictReader((self.folder / "data" / name).read_text("utf-8").splitlines()))

    def best_known(self, collection: str) -> dict[str, float]:
        return {row["instance"]: float(row["value"]) for row in self.table(f"{collection}/best_known.csv")}

    def write_workbook(self, run: Run, path: Path) -> None:
        self._module("book").write(self._book(run), str(path))

    def judge(self, run: Run, plan: Plan) -> Result:
        return self.measure(self._book(run), plan_to_json(plan))

    def measure(self, book: Book, plan_file: Json) -> Result:
        try:
            return dict(self._module("verdict").measure(book, plan_file))
        except self._module("book").Fault as fault:
            raise Rejected(str(fault)) from fault

    def _book(self, run: Run) -> Any:
        return self._module("cases").ALL[run.case](*run.day, **dict(run.options))

    def _module(self, name: str) -> Any:
        if (path := str(self.folder / "yardstick")) not in sys.path:
            sys.path.append(path)
        return importlib.import_module(name)
