"""Every way for a workbook to come onto the desk."""

from collections.abc import Callable, Sequence
from contextlib import AbstractContextManager
from dataclasses import replace
from datetime import datetime
from functools import partial
from pathlib import Path

from PySide6.QtCore import QObject, QSettings
from PySide6.QtWidgets import QWidget

from engine.planners.registry import PLANNERS
from gui.desk import Desk
from gui.document.days import Days, day_name
from gui.panels.import_dialog import open_files
from gui.panels.streets.choice import Choice
from gui.shell.files.exporting import show_file
from gui.shell.files.reporting import reporting
from gui.shell.workplace import Workplace
from gui.widgets.dialog import pick
from gui.widgets.file_dialogs import choose_files, choose_target
from gui.widgets.notices import Notices
from gui.widgets.recent import remember
from importers.findings import Finding, InputError
from importers.plan_file import read_plan
from importers.planners.registry import reader
from importers.saved import SUFFIX, Saved, SavedDay, read_saved
from resources.samples import sample_path

Show = Callable[[str, Callable[[Workplace], Days]], None]  # takes the kind, and a way to make its days


class Opening(QObject):
    def __init__(self, window: QWidget, notices: Notices, place: Callable[[], Workplace], show: Show) -> None:
        super().__init__(window)
        self.window, self._notices, self._place, self._show_days = window, notices, place, show

    def open_paths(self, paths: Sequence[Path], preview: bool = False) -> None:
        """A plan file is laid over what is open. The open workbook is reloaded, which keeps the plan."""
        paths = [path.resolve() for path in paths]
        plans = [path for path in paths if path.suffix.lower() == ".json"]
        maps = [path for path in paths if path.suffix.lower() == ".pbf"]
        files = [path for path in paths if path not in plans + maps]
        with self._reporting():
            if maps:
                self._use_map(maps[0])
            if files and tuple(files) == self._desk.days.sources and self._desk.is_idle() and not preview:
                self._place().reloading.reload()
            elif files and self.open_anew(files, preview):
                remember(files)
            elif files:
                return
            for path in plans:
                self._lay_over(path)

    def open_sample(self, name: str) -> None:
        with self._reporting():
            if self.open_anew([sample_path(name).resolve()]):
                text = "This is a sample. Press Plan to try it, or drop your own workbook on the window."
                buttons = {
                    "Open…": self.choose,
                    "Blank template…": self.write_template,
                    "Other samples": self.close,
                }
                self._notices.post("sample", text, buttons)

    def offer_recovery(self) -> None:
        self._notices.withdraw("recovery")
        for copy in self._place().autosave.orphans()[:1]:
            when = datetime.fromtimestamp(copy.stat().st_mtime)
            text = f"Ridealong was closed with unsaved work on “{copy.stem}” ({when:%d %b, %H:%M})."
            buttons = {"Recover it": partial(self._recover, copy), "Discard it": partial(self._discard, copy)}
            self._notices.post("recovery", text, buttons)

    def choose(self, preview: bool = False) -> None:
        self.open_paths(choose_files(self.window), preview)

    def open_anew(self, paths: Sequence[Path], preview: bool = False) -> bool:
        if not self._may_discard():
            return False
        if saved := [path for path in paths if path.suffix.lower() == SUFFIX]:
            if len(paths) > 1:
                raise InputError([Finding("A saved plan is opened on its own.", file=saved[0].name)])
            self._show(read_saved(saved[0]), saved[0])
        elif days := open_files(self.window, paths, always_ask=preview):
            self._show(Saved(tuple(SavedDay(it.date, it.tables, it.notes) for it in days), tuple(paths)))
        else:
            return False
        return True

    def _use_map(self, path: Path) -> None:
        replace(Choice.load(QSettings()), map_file=str(path)).save(QSettings())
        if streets := self._place().streets:
            streets.take_saved_choice()
        self._desk.said.emit(f"{path.name} is now the street map.")

    def _lay_over(self, path: Path) -> None:
        plan, desk = read_plan(path), self._desk

        def refusal(cause: str) -> InputError:
            return InputError([Finding(cause, file=path.name)])

        if not desk.is_idle():
            raise refusal("This is a plan file. Open its workbook first.")
        if plan.kind != desk.presenter.kind:
            raise refusal("This plan is for another kind of workbook.")
        if plan.date and desk.document.date:
            if not (day := desk.days.on(plan.date)):
                raise refusal(
                    f"This plan is for {day_name(plan.date)} {plan.date.year}, which is not in the list."
                )
            if not desk.show_day(day):
                return
        if desk.document.faulty:
            raise refusal("This is a plan file. Fix the faults in the tables first.")
        desk.change(partial(desk.document.lay_over, f"Open {path.name}", replace(plan, date=None)))

    def _show(self, saved: Saved, path: Path | None = None, recovered: str = "") -> None:
        def make(place: Workplace) -> Days:
            days = Days(saved, place.desk.presenter, place.build, path)
            if recovered:
                days.mark_recovered(recovered)
            return days

        self._show_days(saved.kind, make)
        self._start_afresh()

    def _start_afresh(self) -> None:
        for topic in ("day", "days", "sample"):
            self._notices.withdraw(topic)

    def close(self) -> None:
        if self._may_discard():
            self._desk.open(Days.empty(self._desk.presenter))
            self._start_afresh()

    @property
    def _desk(self) -> Desk:
        return self._place().desk

    def _may_discard(self) -> bool:
        return self._place().saving.may_discard()

    def _recover(self, copy: Path) -> None:
        with self._reporting():
            if self._may_discard():
                self._show(read_saved(copy), recovered=copy.stem)
                if self._place().autosave.write():
                    self._discard(copy)

    def _discard(self, copy: Path) -> None:
        self._place().autosave.discard(copy)
        self.offer_recovery()

    def write_template(self) -> None:
        from exporters.template import write_template  # openpyxl is slow to load

        kinds = {planner.title: kind for kind, planner in PLANNERS.items()}
        caption, current = "New blank template", PLANNERS[self._desk.presenter.kind].title
        title = pick(self.window, caption, "What do you want to plan?", list(kinds), current)
        if title and (path := choose_target(self.window, caption, title, {".xlsx": "Excel workbook"})):
            with self._reporting():
                write_template(path, reader(kinds[title]).schema.values())
                text = f"Fill in {path.name}, save it, and drop it on this window."
                self._notices.post("day", text, {"Open it in Excel": partial(show_file, path)})

    def _reporting(self) -> AbstractContextManager[None]:
        return reporting(self.window, self._desk)
