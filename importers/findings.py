"""What is wrong with the input, or worth knowing about it, and where."""

from collections.abc import Iterable
from dataclasses import dataclass


@dataclass(frozen=True)
class Finding:
    message: str
    fatal: bool = True  # otherwise a warning or an assumption, and planning goes on
    file: str = ""
    sheet: str = ""
    cell: str = ""  # as in the user's file, such as C7
    table: str = ""  # where it is in the tables, so that the window can mark it
    row: int | None = None
    column: str = ""

    def __str__(self) -> str:
        parts = [self.file, self.sheet and f"sheet {self.sheet}", self.cell and f"cell {self.cell}"]
        place = ", ".join(part for part in parts if part)
        return f"{place}: {self.message}" if place else self.message


class InputError(Exception):
    """The input cannot be used. It carries every finding, not only the first."""

    def __init__(self, findings: Iterable[Finding]) -> None:
        self.findings = tuple(findings)
        super().__init__("\n".join(map(str, self.findings)))


def raise_faults(findings: Iterable[Finding]) -> None:
    if faults := [finding for finding in findings if finding.fatal]:
        raise InputError(faults)
