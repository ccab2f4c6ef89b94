"""The import dialog: say which sheet and column is what, and correct faulty cells in place."""

from dataclasses import replace

from PySide6 import QtWidgets
from PySide6.QtCore import QSignalBlocker, QSize
from PySide6.QtGui import QIcon
from PySide6.QtWidgets import QCheckBox, QComboBox, QHBoxLayout, QSpinBox, QTabBar, QWidget

from engine.model.words import counted
from engine.planners.registry import PLANNERS
from gui.background import Errand
from gui.icons import icon
from gui.panels.import_dialog.preview import Preview
from gui.panels.import_dialog.review import Review
from gui.widgets.dialog import Dialog
from gui.widgets.plain import label, literal, set_tone
from importers.cells.statuses import is_off
from importers.columns.layout import Layout
from importers.columns.proposing import layout_as
from importers.findings import Finding
from importers.reading import SheetMapping
from importers.sheets.sheet import Sheet, cell_at

_MOST_LISTED = 500


class ImportDialog(Dialog):
    """`review` is what the user accepted. The files themselves are never changed."""

    def __init__(self, parent: QWidget, review: Review) -> None:
        super().__init__(parent, "Check how the files are read", "Open")
        self.review, self._mapping = review, review.mapping
        self._checker = Errand(self)
        self._choosing = -1, Layout()
        self.verdict = label(bold=True, scale=1.15, wrap=True)
        self.tabs = QTabBar(expanding=False, drawBase=False)
        self.kind_choice, self.table_choice, self.header_row = QComboBox(), QComboBox(), QSpinBox()
        self.table_choice.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToContents)
        self.preview, self.findings = Preview(), QtWidgets.QListWidget()
        self.remember = QCheckBox("&Remember this for files with the same headers")
        self._build()
        self._connect()
        self.tabs.setCurrentIndex(self._first_to_look_at())
        self._open_sheet()
        self._show_review(review)
        self.resize(QSize(1080, 680).boundedTo(self.screen().availableSize() * 0.92))
        if review.faults:
            self.findings.setCurrentRow(0)
        self.preview.setFocus()

    def accept(self) -> None:
        """A change that is still being checked counts too."""
        self.confirm.setFocus()  # commits a cell that is being typed
        if self.review.mapping is not self._mapping:
            self._show_review(Review.of(self._mapping))
        if self.review.can_open:
            super().accept()

    def done(self, result: int) -> None:
        self._checker.close()
        super().done(result)

    def _build(self) -> None:
        for sheet in self._mapping.sheets:
            several = any(other.file != sheet.file for other in self._mapping.sheets)
            title = " › ".join(filter(None, [sheet.file if several or not sheet.name else "", sheet.name]))
            self.tabs.addTab(literal(title))
        for kind, planner in PLANNERS.items():
            self.kind_choice.addItem(planner.title, kind)
        self.kind_choice.setCurrentIndex(self.kind_choice.findData(self._mapping.reader.kind))
        self.header_row.setSpecialValueText("none")
        self.header_row.setKeyboardTracking(False)
        choices = QHBoxLayout()
        for text, field in ("This &sheet is", self.table_choice), ("&Header in row", self.header_row):
            caption = label(text)
            caption.setBuddy(field)
            choices.addWidget(caption)
            choices.addWidget(field)
            choices.addSpacing(16)
        choices.addStretch()
        choices.addWidget(label("The workbook is for a"))
        choices.addWidget(self.kind_choice)
        self.findings.setAccessibleName("Faults and notes")
        self.findings.setWordWrap(True)
        self.findings.setSpacing(2)
        self.remember.setChecked(True)
        hint = "Choose what each column is, and double-click a cell to correct it. Your file stays as it is."
        for widget in self.verdict, label(hint, "muted", wrap=True), self.tabs:
            self.body.addWidget(widget)
        self.body.addLayout(choices)
        self.body.addWidget(self.preview, 5)
        self.body.addWidget(self.findings, 2)
        self.body.addWidget(self.remember)

    def _connect(self) -> None:
        self.tabs.currentChanged.connect(self._open_sheet)
        self.kind_choice.activated.connect(self._choose_kind)
        self.table_choice.activated.connect(lambda: self._lay_out(None))
        self.header_row.valueChanged.connect(lambda row: self._lay_out(row - 1))
        self.preview.choices.chosen.connect(self._choose_column)
        self.preview.cells.cell_edited.connect(self._edit_cell)
        self.findings.currentRowChanged.connect(self._go_to)

    @property
    def _sheet(self) -> Sheet:
        return self._mapping.sheets[self.tabs.currentIndex()]

    @property
    def _layout(self) -> Layout:
        return self._mapping.layouts[self.tabs.currentIndex()]

    def _first_to_look_at(self) -> int:
        layouts = self._mapping.layouts
        return max(range(len(layouts)), key=lambda it: (bool(layouts[it].rival), bool(layouts[it].table)))

    def _open_sheet(self) -> None:
        sheet, layout = self._sheet, self._layout
        self._choosing = -1, layout
        self.table_choice.clear()
        for name in ("", *self._mapping.reader.schema):
            self.table_choice.addItem(name or "Not used", name)
        self.table_choice.setCurrentIndex(self.table_choice.findData(layout.table))
        with QSignalBlocker(self.header_row):
            self.header_row.setRange(0, len(sheet.rows))
            self.header_row.setValue(layout.header + 1)
        self.header_row.setEnabled(bool(layout.table))
        self.preview.cells.load(sheet, layout)
        columns = self._mapping.reader.schema[layout.table].column_named.values() if layout.table else ()
        self.preview.choices.offer(columns, len(layout.columns))
        self.preview.fit_columns(sheet, layout)
        self._show_sheet()

    def _show_sheet(self) -> None:
        sheet, layout = self._sheet, self._layout
        if self.review.mapping is self._mapping:  # other columns and sheets may have changed what one means
            found = self._mapping.extracted.meanings.get(sheet, {})
            columns = (
                name if at in layout.said else found.get(at, name) for at, name in enumerate(layout.columns)
            )
            layout = replace(layout, columns=tuple(columns))
        self.preview.choices.show_choices(layout.columns)
        self.preview.cells.update(sheet, layout, self.review.findings_on(sheet))

    def _lay_out(self, header: int | None) -> None:
        name = self.table_choice.currentData()
        if header is not None or name != self._layout.table:
            if name:
                layout = layout_as(self._mapping.reader.schema[name], self._sheet, header)
            else:
                layout = Layout(header=self._layout.header, is_dismissed=True)
            self._change(self._mapping.with_layout(self.tabs.currentIndex(), layout))
            self._open_sheet()

    def _choose_kind(self) -> None:
        if (kind := self.kind_choice.currentData()) != self._mapping.reader.kind:
            self._change(self._mapping.as_kind(kind))
            self._open_sheet()

    def _choose_column(self, index: int, name: str) -> None:
        """Arrow keys pass other columns' names on their way, so each step starts from before the first."""
        if self._choosing[0] != index:
            self._choosing = index, self._layout
        layout = self._choosing[1].with_column(index, name)
        self._change(self._mapping.with_layout(self.tabs.currentIndex(), layout))
        self.preview.fit_columns(self._sheet, self._layout)
        self._show_sheet()

    def _edit_cell(self, row: int, column: int, text: str) -> None:
        self._change(self._mapping.with_cell(self.tabs.currentIndex(), row, column, text))
        self._show_sheet()

    def _change(self, mapping: SheetMapping) -> None:
        self._mapping = mapping
        self._checker.run(lambda _: Review.of(mapping), self._show_review)

    def _show_review(self, review: Review) -> None:
        self.review, faults = review, review.faults
        self.verdict.setText(_verdict(review))
        set_tone(self.verdict, "bad" if faults else "")
        self.confirm.setText("Open anyway" if faults and review.can_open else "Open")
        self.confirm.setEnabled(review.can_open)
        sheets = zip(review.mapping.sheets, review.mapping.layouts, strict=True)
        for index, (sheet, layout) in enumerate(sheets):
            self.tabs.setTabIcon(index, _sheet_icon(layout, review.findings_on(sheet)))
        with QSignalBlocker(self.findings):
            self.findings.clear()
            for finding in review.findings[:_MOST_LISTED]:
                self.findings.addItem(QtWidgets.QListWidgetItem(_icon(finding), _placed_message(finding)))
        self._show_sheet()

    def _go_to(self, row: int) -> None:
        finding = self.review.findings[row]
        for index, sheet in enumerate(self._mapping.sheets):
            if row >= 0 and finding in self.review.findings_on(sheet):
                self.tabs.setCurrentIndex(index)
                if finding.cell:
                    self.preview.setCurrentIndex(self.preview.cells.index(*cell_at(finding.cell)))


def _placed_message(finding: Finding) -> str:
    place = " ".join(filter(None, [finding.sheet or finding.file, finding.cell]))
    return f"{place}: {finding.message}" if place else finding.message


def _verdict(review: Review) -> str:
    if faults := review.faults:
        return f"{counted(len(faults), 'thing')} must be corrected before planning."
    reader = review.mapping.reader
    planner = PLANNERS[reader.kind]
    keys = {name: reader.schema[name].key for name in (planner.jobs, planner.workers)}
    counts = [
        counted(len({row[key] for row in review.tables[name].rows if not is_off(row["Status"])}), key.lower())
        for name, key in keys.items()
        if name in review.tables
    ]
    found = f"Found {' and '.join(counts)}." if counts else "The table can be read."
    found = f"{found[:-1]} on the first of {len(review.days)} dates." if len(review.days) > 1 else found
    return f"{found} Please check the guesses that are marked." if review.has_doubts else found


def _icon(finding: Finding) -> QIcon:
    if finding.fatal:
        return icon("alert-circle", "bad")
    return (
        icon("help-circle-outline", "warning") if finding.question else icon("information-outline", "muted")
    )


def _sheet_icon(layout: Layout, findings: list[Finding]) -> QIcon:
    """The findings come worst first."""
    if findings and (findings[0].fatal or findings[0].question):
        return _icon(findings[0])
    if layout.rival:
        return icon("help-circle-outline", "warning")
    return icon("check", "good") if layout.table else icon("minus", "muted")
