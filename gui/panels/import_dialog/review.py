"""A mapping with what comes of it. No Qt, so that it can be made on another thread."""

from dataclasses import dataclass

from importers.findings import Finding
from importers.reading import SheetMapping
from importers.sheets.sheet import Sheet
from importers.tables import Day, Tables


@dataclass(frozen=True)
class Review:
    mapping: SheetMapping
    days: tuple[Day, ...]
    tables: Tables
    notes: list[Finding]  # on how the files were read
    checks: list[Finding]  # on what the tables say

    @classmethod
    def of(cls, mapping: SheetMapping) -> "Review":
        days = mapping.days()
        tables, notes = days[0].tables, list(days[0].notes)
        if not tables:
            return cls(mapping, days, tables, [Finding(mapping.reader.no_table), *notes], [])
        is_addition = list(tables) == ["Travel"]  # to the day that is open
        return cls(mapping, days, tables, notes, [] if is_addition else mapping.reader.check(tables))

    @property
    def findings(self) -> list[Finding]:
        """Faults first, and then questions."""
        return sorted(self.notes + self.checks, key=lambda it: (not it.fatal, not it.question))

    def findings_on(self, sheet: Sheet) -> list[Finding]:
        return [it for it in self.findings if (it.file, it.sheet) == (sheet.file, sheet.name)]

    @property
    def faults(self) -> list[Finding]:
        return [finding for finding in self.findings if finding.fatal]

    @property
    def can_open(self) -> bool:
        """Faulty cells can also be corrected later, in the window's tables. Shifted rows cannot."""
        return not any(note.fatal for note in self.notes)

    @property
    def has_doubts(self) -> bool:
        return any(it.question for it in self.notes) or any(it.rival for it in self.mapping.layouts)

    @property
    def needs_the_user(self) -> bool:
        """Questions about columns wait above the plan. Which sheet to read has to be settled first."""
        return bool(self.faults) or any(layout.rival for layout in self.mapping.layouts)
