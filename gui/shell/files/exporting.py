"""Hands the plan out: as a file, on paper or as a picture."""

from collections.abc import Callable, Mapping, Sequence
from functools import partial
from pathlib import Path

from PySide6.QtCore import QObject, QUrl
from PySide6.QtGui import QDesktopServices, QImage, QKeySequence
from PySide6.QtPrintSupport import QPrintDialog, QPrinter
from PySide6.QtWidgets import QMenu, QWidget

import exporters
from engine.model.words import counted
from exporters.atomic import replacing
from gui.commands import Commands
from gui.desk import Desk
from gui.document.days import day_name, day_names
from gui.document.document import Document
from gui.shell.files.hand_outs import hand_outs
from gui.shell.files.printing import print_plan
from gui.widgets.dialog import pick
from gui.widgets.file_dialogs import choose_target
from gui.widgets.notices import Notices
from gui.widgets.plain import ask, tell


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
            "&Export…", self._export, "export-variant", "Ctrl+E", tip=tip, when=self._can_export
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

    def _can_export(self) -> bool:
        desk = self._desk
        others_are_planned = any(day is not desk.document for day in desk.days.planned)
        return desk.has_plan() or (desk.is_idle() and others_are_planned)

    def _export(self) -> None:
        desk = self._desk
        if not (ready := hand_outs(self._window, desk, "Export", self._days_to_export)):
            return
        date = ready[0][1].date if len(ready) == 1 else None
        stem = f"{desk.days.title} plan {date or ''}".strip()
        formats = exporters.formats_for(desk.presenter.kind)
        if not (path := choose_target(self._window, "Export", stem, formats)):
            return
        write: Callable[[Path], object]
        if len(ready) == 1:  # under the very name that was chosen
            files, write = [path], partial(exporters.write, *ready[0])
        else:
            files = list(dict.fromkeys(exporters.path_for(path, plan.date) for _, plan in ready))
            write = partial(exporters.write_days, ready)
        if self._may_write(path, files):
            self._write(path, write, files)

    def _days_to_export(self) -> list[Document]:
        desk, planned = self._desk, self._desk.days.planned
        if planned == [desk.document]:
            return planned
        options = {f"Only {day_name(desk.document.date)}": [desk.document]} if desk.has_plan() else {}
        options[f"All planned days: {day_names(planned)}"] = planned
        chosen = pick(self._window, "Export", "Which days?", list(options), next(iter(options)))
        return options.get(chosen, [])

    def _may_write(self, chosen: Path, files: Sequence[Path]) -> bool:
        if chosen.resolve() in self._desk.days.sources:
            text = f"{chosen.name} is the workbook that this plan was made from. Choose another name."
            tell(self._window, "Export", text)
            return False
        # The file dialog has asked only about the name that was chosen.
        there = [path.name for path in files if path != chosen and path.exists()]
        text = "\n".join(["Each day gets a file of its own. These already exist:", "", *there])
        return not there or bool(ask(self._window, "Export", text, ["Replace"]))

    def _print(self) -> None:
        desk = self._desk
        for problem, plan in hand_outs(self._window, desk, "Print", lambda: [desk.document]):
            printer = QPrinter(QPrinter.PrinterMode.HighResolution)
            printer.setDocName(desk.days.title)
            if QPrintDialog(printer, self._window).exec():
                work = partial(print_plan, printer, problem, plan)
                desk.runner.start("Printing", work, desk.said.emit, needs_kernels=False)

    def _save_picture(self, name: str, draw: Callable[[], QImage]) -> None:
        stem = f"{self._desk.days.title} {name.lower()} {self._desk.document.date or ''}".strip()
        if path := choose_target(self._window, "Save a picture", stem, {".png": "PNG picture"}):
            self._write(path, partial(_write_picture, draw()), [path])

    def _write(self, path: Path, write: Callable[[Path], object], files: Sequence[Path]) -> None:
        self._desk.runner.start("Exporting", lambda _: write(path), lambda _: self._wrote(files), False)

    def _wrote(self, files: Sequence[Path]) -> None:
        self._exported, (path, *more) = self._desk.days.revision, files
        buttons = {} if more else {"Open it": partial(show_file, path)}
        buttons["Show the folder"] = partial(show_file, path.parent)
        others = f" and {counted(len(more), 'more file')}" if more else ""
        self._notices.post("export", f"Wrote {path.name}{others}.", buttons)

    def _drop_stale_notice(self) -> None:
        if self._exported != self._desk.days.revision:
            self._notices.withdraw("export")


def show_file(path: Path) -> None:
    QDesktopServices.openUrl(QUrl.fromLocalFile(path))


def _write_picture(image: QImage, path: Path) -> None:
    with replacing(path) as draft:
        if not image.save(str(draft)):
            raise exporters.ExportError(path, "the disk may be full")
