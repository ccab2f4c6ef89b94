"""New requests, typed into a form or pasted from a spreadsheet."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from statistics import mode

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication, QCompleter

from engine.model.problem import CannotPlan
from engine.planners.couriers.problem import CourierProblem
from gui.document.table_edits import table_named, unused_name, with_rows, with_table
from gui.panels.tables.row_dialog import RowDialog
from gui.planners.couriers.editing import CourierEditing
from importers.cells.times import spell_time
from importers.common import place
from importers.findings import InputError
from importers.paste import pasted_rows
from importers.planners.couriers.schema import ENDS, REQUESTS
from importers.tables import Row, Table

_ASKED_FIRST = REQUESTS.key, "Released", "Load"
_USUALLY_ALIKE = "Load", "Pickup duration", "Delivery duration"
_ALWAYS_ASKED = "Pickup from", "Delivery to"


class Intake:
    def __init__(self, editing: CourierEditing, offer: Callable[[list[str]], None]) -> None:
        self._window, self._editing, self._desk, self._offer = editing.window, editing, editing.desk, offer
        can_add = self._desk.can_edit_plan
        self.new = editing.commands.add(
            "&New request…",
            self._type,
            "plus",
            "Ctrl+J",
            tip="Type one, and get the best three couriers",
            when=can_add,
        )
        self.paste = editing.commands.add(
            "&Paste requests",
            self._paste,
            "content-paste",
            "Ctrl+Shift+J",
            tip="Add the rows on the clipboard, and get the best three couriers for each",
            when=can_add,
        )

    @property
    def _table(self) -> Table:
        return table_named(self._desk.state.tables, REQUESTS)

    def _type(self) -> None:
        """A form with a fault comes back as it was typed."""
        table = self._table
        usual = {name: mode(row[name] for row in table.rows) for name in _USUALLY_ALIKE}
        row: Row | None = Row({REQUESTS.key: unused_name(table, REQUESTS.key), **usual})
        while row and (row := self._form(row)) and not self._add([row]):
            pass

    def _form(self, row: Row) -> Row | None:
        table = self._table
        asked = {*table.columns, *_ALWAYS_ASKED}
        order = dict.fromkeys((*_ASKED_FIRST, *REQUESTS.column_named, *table.columns))
        columns = [name for name in order if name in asked]
        form = RowDialog(self._window, "New request", self._desk, REQUESTS.name, columns, row)
        if "Released" in form.fields and self._editing.overrides.now is not None:
            form.fields["Released"].setPlaceholderText("now")
        for column in {f"{end} address" for end in ENDS} & asked:
            known = QCompleter(sorted({row[column] for row in table.rows} - {""}), form)
            known.setCaseSensitivity(Qt.CaseSensitivity.CaseInsensitive)
            form.fields[column].setCompleter(known)
        return form.fill_in()

    def _paste(self) -> None:
        try:
            text = QApplication.clipboard().text()
            rows = pasted_rows(text, self._table)[0] if text.strip() else ()
        except InputError as error:
            self._desk.refused.emit("That cannot be pasted", str(error))
            return
        if rows:
            self._add(rows)
        else:
            self._desk.refused.emit("That cannot be pasted", "Copy one or more rows of requests first.")

    def _add(self, rows: Sequence[Row]) -> bool:
        desk, table = self._desk, self._table
        for row in rows:
            table = with_rows(table, [self._completed(row, table)])
        names = [row[REQUESTS.key] for row in table.rows[-len(rows) :]]
        tables, steps = with_table(desk.state.tables, table), desk.document.steps

        def edit() -> None:
            problem, findings = desk.document.try_tables(tables)
            if not isinstance(problem, CourierProblem):
                raise CannotPlan("\n".join(finding.message for finding in findings if finding.fatal))
            lost = [each for each in problem.requests[-len(rows) :] if each.place_fault]
            if lost:
                raise CannotPlan("\n".join(f"{each.name}. {each.place_fault}" for each in lost))
            self._editing.held_back.update(names)
            desk.document.edit_tables(f"Add {names[0] if len(rows) == 1 else 'requests'}", tables)

        desk.change(edit)
        if is_added := desk.document.steps != steps:
            self._offer(names)
        return is_added

    def _completed(self, row: Row, table: Table) -> Row:
        """With a name, the time of day, and the coordinates of an address that another request has."""
        cells = {name: text for name, text in row.cells.items() if text}
        cells.setdefault(REQUESTS.key, unused_name(table, REQUESTS.key))
        if (now := self._editing.overrides.now) is not None:
            cells.setdefault("Released", spell_time(now))
        for end in ENDS:
            *position, address = (column.name for column in place(end))
            if row[address] and not any(row[name] for name in position):
                same = (other for other in table.rows if other[address].casefold() == row[address].casefold())
                known = next(same, row)
                cells |= {name: known[name] for name in position if known[name]}
        return replace(row, cells=cells)
