"""Hands the plan out: as a file, on paper or as a picture."""

from collections.abc import Callable, Mapping
from functools import partial
from pathlib import Path

from PySide6.QtCore import QObject, QUrl
from PySide6.QtGui import QDesktopServices, QImage, QKeySequence
from PySide6.QtPrintSupport import QPrintDialog, QPrinter
from PySide6.QtWidgets import QMenu, QWidget

import exporters
from engine.words import counted
from exporters.atomic import replacing
from gui.commands import Commands
from gui.desk import Desk
from gui.files.choosing import choose_target
from gui.files.printing import print_plan
from gui.widgets.notices import Notices
from gui.widgets.plain import ask, tell

RULES_SHOWN = 5


class Exporting(QObject):
    def __init__(
        self,
        window: QWidget,
        desk: Desk,
        commands: Commands,
        notices: Notices,
        pictures: Mapping[str, Callable[[], QImage]],
    ) -> None:
        super().__init__(window)
        self._window, self._desk, self._notices = window, desk, notices
        tip = "Write the plan as Excel, PDF, a calendar and more"
        self.export = commands.add(
            "&Export…", self._export, "export-variant", "Ctrl+E", tip=tip, when=desk.has_plan
        )
        self.print = commands.add(
            "&Print…", self._print, "printer-outline", QKeySequence.StandardKey.Print, when=desk.has_plan
        )
        self.pictures = QMenu("Save a pi&cture", window)
        for name, draw in pictures.items():
            run = partial(self._save_picture, name, draw)
            self.pictures.addAction(commands.add(f"{name}…", run, when=desk.can_plan))
        self._exported: object = None
        desk.changed.connect(self._drop_stale_notice)

    def _export(self) -> None:
        problem, plan, document = self._desk.problem, self._desk.state.plan, self._desk.document
        if not (problem and plan and self._accepts_broken_rules("Export")):
            return
        path = choose_target(self._window, "Export", f"{document.title} plan", exporters.formats(plan.kind))
        if path and path.resolve() in document.sources:
            tell(
                self._window,
                "Export",
                f"{path.name} is the workbook that this plan was made from. Choose another name.",
            )
        elif path:
            self._write(path, partial(exporters.write, problem, plan))

    def _print(self) -> None:
        problem, plan = self._desk.problem, self._desk.state.plan
        if problem and plan and self._accepts_broken_rules("Print"):
            printer = QPrinter(QPrinter.PrinterMode.HighResolution)
            printer.setDocName(self._desk.document.title)
            if QPrintDialog(printer, self._window).exec():
                work = partial(print_plan, printer, problem, plan)
                self._desk.runner.start("Printing", work, self._desk.said.emit, needs_kernels=False)

    def _save_picture(self, name: str, draw: Callable[[], QImage]) -> None:
        stem = f"{self._desk.document.title} {name.lower()}"
        if path := choose_target(self._window, "Save a picture", stem, {".png": "PNG picture"}):
            self._write(path, partial(_write_picture, draw()))

    def _accepts_broken_rules(self, verb: str) -> bool:
        plan = self._desk.state.plan
        if not (plan and plan.violations):
            return True
        lines = [f"• {violation.message}" for violation in plan.violations[:RULES_SHOWN]]
        lines += ["…"] * (len(plan.violations) > RULES_SHOWN)
        text = "\n".join([f"This plan has {counted(len(plan.violations), 'broken rule')}:", "", *lines])
        answer = ask(self._window, verb, text, ["Repair first", f"{verb} anyway"])
        if answer == "Repair first":
            self._desk.repair()
        return answer == f"{verb} anyway"

    def _write(self, path: Path, write: Callable[[Path], None]) -> None:
        self._desk.runner.start("Exporting", lambda _: write(path), lambda _: self._wrote(path), False)

    def _wrote(self, path: Path) -> None:
        self._exported = self._desk.state.revision
        buttons = {"Open it": partial(show_file, path), "Show the folder": partial(show_file, path.parent)}
        self._notices.post("export", f"Wrote {path.name}.", buttons)

    def _drop_stale_notice(self) -> None:
        if self._exported is not self._desk.state.revision:
            self._notices.withdraw("export")


def show_file(path: Path) -> None:
    QDesktopServices.openUrl(QUrl.fromLocalFile(path))


def _write_picture(image: QImage, path: Path) -> None:
    with replacing(path) as draft:
        if not image.save(str(draft)):
            raise exporters.ExportError(path, "the disk may be full")
