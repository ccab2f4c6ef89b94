"""What is wrong with the input, or worth knowing about it, and where."""

from collections.abc import Iterable
from dataclasses import dataclass


@dataclass(frozen=True)
class Answer:
    """One way to read what a question is about."""

    label: str  # for a button, such as `1 is the most urgent`
    columns: tuple[tuple[str, str], ...]  # each header with its meaning, as `--column` takes them

    def __str__(self) -> str:
        return " ".join(f'--column "{header}={meaning}"' for header, meaning in self.columns)


@dataclass(frozen=True)
class Question:
    """A guess that could change the plan. Its finding's message says what was assumed."""

    header: str
    values: tuple[str, ...]  # a few of the column's cells
    answers: tuple[Answer, ...]  # the first is what was assumed
    layout: str = ""  # the key under which an answer is remembered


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
    question: Question | None = None

    def __str__(self) -> str:
        parts = [self.file, self.sheet and f"sheet {self.sheet}", self.cell and f"cell {self.cell}"]
        place = ", ".join(part for part in parts if part)
        text = f"{place}: {self.message}" if place else self.message
        if not self.question:
            return text
        assumed, *others = self.question.answers
        ways = [f"For “{it.label}”, add {it}." for it in others] + [
            f"To confirm, add {assumed}." if assumed.columns else "To use it, choose its table in the window."
        ]
        values = f"It holds {', '.join(it[:30] for it in self.question.values)}." * bool(self.question.values)
        return " ".join(f"Check: {text} {values} {' '.join(ways)}".split())


class InputError(Exception):
    """The input cannot be used. It carries every finding, not only the first."""

    def __init__(self, findings: Iterable[Finding]) -> None:
        self.findings = tuple(findings)
        super().__init__("\n".join(map(str, self.findings)))


def raise_faults(findings: Iterable[Finding]) -> None:
    if faults := [finding for finding in findings if finding.fatal]:
        raise InputError(faults)


class SourceError(InputError):
    """The map or a server is at fault, or lacking: another source may serve for the same tables."""
