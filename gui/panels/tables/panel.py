"""The tables in their tabs, tied to the shared selection."""

from functools import partial

from PySide6.QtCore import QModelIndex, QPoint, Qt
from PySide6.QtGui import QIcon, QKeySequence
from PySide6.QtWidgets import QLineEdit, QMenu, QTabWidget, QWidget

from gui.commands import Commands, fill
from gui.desk import Desk
from gui.document.table_edits import unused_name
from gui.icons import icon
from gui.panels.tables.model import TableModel
from gui.panels.tables.row_dialog import RowDialog
from gui.panels.tables.settings_model import SettingsModel
from gui.panels.tables.view import TableView
from gui.widgets.boxes import FLUSH, Stretch, hbox, vbox
from gui.widgets.plain import tool_button
from importers.findings import Finding
from importers.tables import Row

_Trigger = TableView.EditTrigger
_TYPING = _Trigger.DoubleClicked | _Trigger.EditKeyPressed | _Trigger.AnyKeyPressed


class TablesPanel(QWidget):
    def __init__(self, desk: Desk, commands: Commands) -> None:
        super().__init__()
        self._desk, self._schema = desk, desk.presenter.reader.schema
        self.tabs = QTabWidget()
        self.views = {name: self._add_view(name) for name in self._schema}
        self.search = QLineEdit(placeholderText="Search", clearButtonEnabled=True)
        self.search.addAction(icon("magnify", "muted"), QLineEdit.ActionPosition.LeadingPosition)
        self.search.textChanged.connect(lambda text: self.view.rows.search(text))
        self._add_commands(commands)
        self.menu = fill(QMenu(self), self.row_commands)
        buttons = (tool_button(command, with_text=command is self.add) for command in self.row_commands)
        tools = hbox(Stretch(self.search), 6, *buttons, margins=(6, 4, 4, 4), spacing=0)
        self.setLayout(vbox(self.tabs, tools, margins=FLUSH, spacing=0))
        self.tabs.currentChanged.connect(self._turn_page)
        desk.changed.connect(self._refresh)
        desk.opened.connect(self.search.clear)
        desk.opened.connect(lambda: self.tabs.setCurrentIndex(0))
        desk.selection.changed.connect(self._follow_selection)

    @property
    def view(self) -> TableView:
        return list(self.views.values())[self.tabs.currentIndex()]

    def add_row(self, table: str) -> None:
        self.tabs.setCurrentWidget(view := self.views[table])
        key = view.rows.schema.key
        blank = Row({key: unused_name(view.rows.table, key)} if view.rows.schema.unique else {})
        if row := self._form(f"Add to {table}", blank):
            view.rows.append(f"Add {row[key]}", [row])
            self._show_cell(table, len(view.rows.table.rows) - 1, key)

    def edit_selection(self) -> None:
        if self._follow_selection() and self.edit.isEnabled():
            self._edit_row()

    def show_finding(self, finding: Finding) -> None:
        if finding.table in self.views:
            self._show_cell(finding.table, finding.row, finding.column)

    def _add_view(self, name: str) -> TableView:
        model = (SettingsModel if self._schema[name].settings else TableModel)(self._desk, name)
        view = TableView(self._desk, model)
        view.selectionModel().currentRowChanged.connect(lambda index, _: self._select(name, index))
        view.pressed.connect(partial(self._select, name))
        model.edited.connect(lambda: self._select(name, view.currentIndex()))  # its name may be new
        view.setContextMenuPolicy(Qt.ContextMenuPolicy.CustomContextMenu)
        view.customContextMenuRequested.connect(self._show_menu)
        self.tabs.addTab(view, name)
        return view

    def _add_commands(self, commands: Commands) -> None:
        def has_rows() -> bool:
            return self._desk.is_idle() and not self.view.rows.schema.settings

        def on_row() -> bool:
            return has_rows() and self.view.currentIndex().isValid()

        add, keys = commands.add, QKeySequence.StandardKey
        self.add = add(
            "&Add a row…", lambda: self.add_row(self.view.rows.schema.name), "plus", "Ctrl++", when=has_rows
        )
        self.edit = add("&Edit the row…", self._edit_row, "pencil-outline", "Ctrl+Return", when=on_row)
        self.paste = add(
            "&Paste rows", lambda: self.view.paste_rows(), "content-paste", "Ctrl+Shift+V", when=has_rows
        )
        self.delete = add(
            "&Delete rows", lambda: self.view.delete_rows(), "trash-can-outline", "Ctrl+-", when=on_row
        )
        self.find_text = add(
            "&Search the table", self._focus_search, "magnify", keys.Find, when=self._desk.is_open
        )
        self.add.setIconText("Add")
        self.row_commands = [self.add, self.edit, self.paste, self.delete]

    def _edit_row(self) -> None:
        model = self.view.rows
        number = model.order[self.view.currentIndex().row()]
        old = model.table.rows[number]
        if row := self._form(f"Edit {old[model.schema.key]}", old):
            changed = {(number, name): text for name, text in row.cells.items() if text != old[name]}
            model.change_cells(changed)

    def _form(self, title: str, row: Row) -> Row | None:
        model = self.view.rows
        return RowDialog(self, title, self._desk, model.schema.name, model.columns, row).fill_in()

    def _focus_search(self) -> None:
        self.search.setFocus()
        self.search.selectAll()

    def _show_menu(self, point: QPoint) -> None:
        self.menu.popup(self.view.viewport().mapToGlobal(point))

    def _turn_page(self) -> None:
        self.search.clear()
        self.view.rows.search("")
        self._refresh_commands()

    def _select(self, table: str, index: QModelIndex) -> None:
        selection, presenter = self._desk.selection, self._desk.presenter
        model = self.views[table].rows
        name = model.name_at(index.row()) if index.isValid() else ""
        is_off = name and model.is_off(index.row())
        if is_off and not presenter.off_status(self._desk.state.tables, [table], name):
            name = ""  # it has been booked again, and that job is another row's
        if table in presenter.job_tables and name != selection.job:
            selection.select_job(name)
        elif table in presenter.worker_tables and name != selection.who:
            selection.select_worker(name)
        self._refresh_commands()

    def _follow_selection(self) -> bool:
        """Whether the selection has a row."""
        selection, presenter = self._desk.selection, self._desk.presenter
        name = selection.job or selection.who
        for table in (presenter.job_tables if selection.job else presenter.worker_tables) if name else ():
            view = self.views[table]
            model, at = view.rows, view.currentIndex()
            if at.isValid() and model.name_at(at.row()) == name:
                self.tabs.setCurrentWidget(view)
                return True
            rows = model.table.rows
            if named := [number for number, row in enumerate(rows) if row[model.schema.key] == name]:
                best = min(named, key=lambda it: presenter.is_off(table, rows[it]))
                self._show_cell(table, best, model.schema.key)
                view.selectRow(view.currentIndex().row())
                return True
        return False

    def _show_cell(self, table: str, row: int | None, column: str) -> None:
        self.tabs.setCurrentWidget(view := self.views[table])
        model = view.rows
        if row not in model.order:
            self.search.clear()
        if row is not None and row in model.order:
            across = model.columns.index(column) if column in model.columns else 0
            view.setCurrentIndex(model.index(model.order.index(row), across))
            view.scrollTo(view.currentIndex())

    def _refresh(self) -> None:
        desk = self._desk
        faulty = {finding.table for finding in desk.document.findings if finding.fatal}
        for number, (name, view) in enumerate(self.views.items()):
            view.setEditTriggers(_TYPING if desk.is_idle() else _Trigger.NoEditTriggers)
            self.tabs.setTabVisible(number, name in desk.state.tables or not self._schema[name].may_be_matrix)
            self.tabs.setTabIcon(number, icon("alert-circle", "bad") if name in faulty else QIcon())
        self._refresh_commands()

    def _refresh_commands(self) -> None:
        for command in self.row_commands:
            command.refresh()
