"""Every way for a day to come onto the desk."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from datetime import datetime
from functools import partial
from pathlib import Path

from PySide6.QtCore import QFileSystemWatcher, QObject
from PySide6.QtGui import QKeySequence
from PySide6.QtWidgets import QMenu, QWidget

from engine.control import Stopped
from exporters import ExportError
from gui.commands import Commands, literal
from gui.desk import Desk
from gui.document.document import Build, Document
from gui.files.autosave import Autosave
from gui.files.choosing import choose_files, choose_target
from gui.files.exporting import show_file
from gui.files.recent import recent_files, remember, title_of
from gui.import_dialog import open_files
from gui.widgets.notices import Notices
from gui.widgets.plain import tell
from importers.findings import Finding, InputError
from importers.plan_file import read_plan
from importers.saved import SUFFIX, Saved, read_saved
from importers.schema import TABLES
from resources.samples import KINDS, sample_path

_SAMPLES = {
    "visits": ("&Visits: walking and sharing cars", "walk"),
    "parcels": ("&Parcels: trucks with drones", "quadcopter"),
}


class Opening(QObject):
    def __init__(
        self,
        window: QWidget,
        desk: Desk,
        commands: Commands,
        notices: Notices,
        build: Build,
        may_discard: Callable[[], bool],
    ) -> None:
        super().__init__(window)
        self._window, self._desk, self._notices = window, desk, notices
        self._build, self._may_discard = build, may_discard
        self._autosave = Autosave(desk, self)
        self._watcher = QFileSystemWatcher(self)
        self._watcher.fileChanged.connect(self._offer_reload)
        desk.runner.changed.connect(lambda: notices.withdraw("sample"))
        add, keys = commands.add, QKeySequence.StandardKey
        self.open = add("&Open a workbook or a saved day…", self._choose, "folder-open-outline", keys.Open)
        self.open.setIconText("Open")
        self.preview = add("Open and check the col&umns…", partial(self._choose, preview=True))
        self.template = add("&New blank template…", self._write_template, "file-plus-outline", keys.New)
        self.samples = [
            add(_SAMPLES[kind][0], partial(self.open_sample, kind), _SAMPLES[kind][1]) for kind in KINDS
        ]
        self.reload = add(
            "Re&load the workbook",
            self._reload,
            "reload",
            "F5",
            when=lambda: desk.is_idle() and self._has_sources(),
        )
        self.close = add("Close the &day", self._close, "home-outline", "Ctrl+W", when=desk.is_open)
        self.recent = QMenu("Open &recent", window)
        self.recent.aboutToShow.connect(self._list_recent)

    def open_paths(self, paths: Sequence[Path], preview: bool = False) -> None:
        """A plan file is laid over the day. The open day's own workbook is reloaded, which keeps the plan."""
        paths = [path.resolve() for path in paths]
        plans = [path for path in paths if path.suffix.lower() == ".json"]
        files = [path for path in paths if path not in plans]
        with self._reporting():
            if files and tuple(files) == self._desk.document.sources and self._desk.is_idle() and not preview:
                self._reload()
            elif files and self._open(files, preview):
                remember(files)
            elif files:
                return
            for path in plans:
                self._lay_over(path)

    def open_sample(self, kind: str) -> None:
        with self._reporting():
            if self._open([sample_path(kind).resolve()]):
                others = {
                    f"{k.capitalize()} sample": partial(self.open_sample, k) for k in KINDS if k != kind
                }
                text = "This is a sample day. Press Plan to try it, or drop your own workbook on the window."
                self._notices.post(
                    "sample", text, {"Open…": self._choose, "Blank template…": self._write_template, **others}
                )

    def offer_recovery(self) -> None:
        self._notices.withdraw("recovery")
        for copy in self._autosave.orphans()[:1]:
            when = datetime.fromtimestamp(copy.stat().st_mtime)
            text = f"Ridealong was closed with unsaved work on “{copy.stem}” ({when:%d %b, %H:%M})."
            buttons = {"Recover it": partial(self._recover, copy), "Discard it": partial(self._discard, copy)}
            self._notices.post("recovery", text, buttons)

    def _choose(self, preview: bool = False) -> None:
        self.open_paths(choose_files(self._window), preview)

    def _open(self, paths: Sequence[Path], preview: bool = False) -> bool:
        notes: list[Finding] = []
        if not self._may_discard():
            return False
        if saved := [path for path in paths if path.suffix.lower() == SUFFIX]:
            if len(paths) > 1:
                raise InputError([Finding("A saved day is opened on its own.", file=saved[0].name)])
            self._show(Document(read_saved(saved[0]), self._desk.planner, self._build, saved[0]))
        elif tables := open_files(self._window, paths, notes, always_ask=preview):
            day = Saved(tables, sources=tuple(paths))
            self._show(Document(day, self._desk.planner, self._build, notes=notes))
        else:
            return False
        return True

    def _lay_over(self, path: Path) -> None:
        plan = read_plan(path)
        if not self._desk.can_plan():
            raise InputError([Finding("This is a plan file. Open its workbook first.", file=path.name)])
        self._desk.change(partial(self._desk.document.lay_over, f"Open {path.name}", plan))

    def _show(self, document: Document) -> None:
        self._notices.withdraw("day")
        self._notices.withdraw("sample")
        self._desk.open(document)
        self._watch()

    def _close(self) -> None:
        if self._may_discard():
            self._show(Document.empty(self._desk.planner))

    def _has_sources(self) -> bool:
        return bool(self._desk.document.sources)

    def _reload(self) -> None:
        document = self._desk.document
        notes: list[Finding] = []
        with self._reporting():
            if self._desk.is_idle() and (tables := open_files(self._window, document.sources, notes)):
                self._notices.withdraw("day")
                self._desk.change(partial(document.reload, tables, notes))
                self._watch()

    def _watch(self) -> None:
        """Excel saves by replacing the file, after which it has to be watched anew."""
        if watched := self._watcher.files():
            self._watcher.removePaths(watched)
        if sources := [str(path) for path in self._desk.document.sources if path.exists()]:
            self._watcher.addPaths(sources)

    def _offer_reload(self, name: str) -> None:
        text = f"{Path(name).name} has changed. Reloading it keeps the plan where it still applies."
        self._notices.post("day", text, {"Reload": self._reload})

    def _recover(self, copy: Path) -> None:
        with self._reporting():
            if self._may_discard():
                document = Document(read_saved(copy), self._desk.planner, self._build)
                document.mark_recovered(copy.stem)
                self._show(document)
                if self._autosave.write():
                    self._discard(copy)

    def _discard(self, copy: Path) -> None:
        self._autosave.discard(copy)
        self.offer_recovery()

    def _write_template(self) -> None:
        from exporters.template import write_template  # openpyxl is slow to load

        if path := choose_target(self._window, "New blank template", "My day", {".xlsx": "Excel workbook"}):
            with self._reporting():
                write_template(path, TABLES.values())
                text = f"Fill in {path.name}, save it, and drop it on this window."
                self._notices.post("day", text, {"Open it in Excel": partial(show_file, path)})

    def _list_recent(self) -> None:
        self.recent.clear()
        for paths in recent_files():
            self.recent.addAction(literal(title_of(paths)), partial(self.open_paths, paths))
        if self.recent.isEmpty():
            self.recent.addAction("Nothing yet").setEnabled(False)

    @contextmanager
    def _reporting(self) -> Iterator[None]:
        try:
            yield
        except (InputError, ExportError) as error:
            tell(self._window, "Ridealong cannot use this file", str(error))
        except Stopped:
            self._desk.said.emit("Stopped.")
