"""What needs the dispatcher's attention: faults in the tables, broken rules and unplanned jobs."""

from PySide6.QtGui import QAction
from PySide6.QtWidgets import QWidget

from engine.model.plan import Unserved, Violation
from engine.model.words import counted
from gui.desk import Desk
from gui.widgets.boxes import FLUSH, Stretch, as_widget, hbox, vbox
from gui.widgets.note_list import Note, NoteList
from gui.widgets.plain import label, tool_button
from importers.findings import Finding


class ToDo(QWidget):
    def __init__(self, desk: Desk, repair: QAction, takes_drops: bool) -> None:
        super().__init__()
        word = self._word = desk.presenter.job_word
        advice = f" Drop a {word} here to take it off the plan." * takes_drops
        title = f"Every {word} is planned"
        self._all_is_well = Note("check-circle", "good", title, f"No rule is broken.{advice}")
        self._desk = desk
        self.count = 0  # warnings and assumptions are listed, but not counted
        self.list = NoteList(desk.selection, f"Unplanned {word}s and broken rules")
        self.repair_button = tool_button(repair)
        self.repair_button.setProperty("primary", True)
        self._broken = label(tone="bad", bold=True)
        self._repair_row = as_widget(hbox(Stretch(self._broken), self.repair_button, margins=(12, 6, 8, 2)))
        self.setLayout(vbox(self._repair_row, self.list, margins=FLUSH, spacing=0))
        desk.changed.connect(self._refresh)

    def _refresh(self) -> None:
        plan, notes = self._desk.plan, self._desk.state.notes
        asked = {note.question for note in notes} - {None}  # they have a place of their own
        distinct = dict.fromkeys([*self._desk.document.findings, *notes])
        findings = [it for it in distinct if it.question not in asked]
        broken, unserved = (plan.violations, plan.unserved) if plan else ((), ())
        cancelled = self._desk.state.overrides.cancelled
        urgent = [
            *(_about_cell(finding) for finding in findings if finding.fatal),
            *map(_about_rule, broken),
            *(_about_job(each) for each in unserved if each.job not in cancelled and self._matters(each)),
        ]
        self.count = len(urgent)
        self.list.display(
            [
                *(urgent or ([self._all_is_well] if plan else [])),
                *(Note("information-outline", "muted", "", note) for note in (plan.notes if plan else ())),
                *(Note("cancel", "muted", job, "Cancelled.", job=job) for job in sorted(cancelled)),
                *(_about_cell(finding) for finding in findings if not finding.fatal),
            ],
            f"Unplanned {self._word}s and broken rules will be listed here.",
        )
        self._broken.setText(counted(len(broken), "broken rule"))
        self._repair_row.setVisible(bool(broken))

    def _matters(self, left_out: Unserved) -> bool:
        return not self._desk.problem or self._desk.presenter.needs_attention(self._desk.problem, left_out)


def _about_cell(finding: Finding) -> Note:
    row = "" if finding.row is None else f"row {finding.row + 1}"
    place = ", ".join(part for part in (finding.table, row, finding.column) if part)
    picture, tone = ("table-alert", "bad") if finding.fatal else ("information-outline", "muted")
    return Note(picture, tone, place, finding.message, finding=finding)


def _about_rule(violation: Violation) -> Note:
    return Note("alert-circle", "bad", "", violation.message, job=violation.job, who=violation.who)


def _about_job(each: Unserved) -> Note:
    return Note("calendar-remove", "warning", f"{each.job} is unplanned", each.reason, each.remedy, each.job)
