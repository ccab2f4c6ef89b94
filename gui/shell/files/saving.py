"""Saving the work, and never losing it."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from PySide6.QtCore import QObject
from PySide6.QtGui import QKeySequence
from PySide6.QtWidgets import QWidget

from engine.planners.registry import PLANNERS
from gui.commands import Commands
from gui.desk import Desk
from gui.document.days import Days
from gui.panels.import_dialog import forget_tables, has_kept_tables, keep_tables
from gui.widgets.file_dialogs import choose_target, try_writing
from gui.widgets.plain import ask
from gui.widgets.recent import remember
from importers.saved import SUFFIX
from resources.samples import sample_path


class Saving(QObject):
    def __init__(self, window: QWidget, desk: Desk, commands: Commands) -> None:
        super().__init__(window)
        self._window, self._desk = window, desk
        keys, self._reader = QKeySequence.StandardKey, desk.presenter.reader
        self._crew, self._jobs = next(iter(self._reader.kept), "").lower(), f"{desk.presenter.job_word}s"
        self.save = commands.add("&Save", self._save, "content-save-outline", keys.Save, when=desk.is_open)
        self.save_as = commands.add("Save &as…", self._save_as, keys="Ctrl+Shift+S", when=desk.is_open)
        self.keep = commands.add(
            f"&Keep these {self._crew} and settings", self._keep, "account-heart-outline", when=desk.can_plan
        )
        self.forget = commands.add(
            "&Forget the kept ones", self._forget, when=partial(has_kept_tables, self._reader)
        )
        for command in (self.keep, self.forget):
            command.setVisible(bool(self._reader.kept))

    def may_discard(self) -> bool:
        """Offers to save what would be lost."""
        if not has_work_to_lose(self._desk.days):
            return True
        text = f"“{self._desk.days.title}” has changes that are not saved."
        answer = ask(self._window, "Save your work?", text, ["Save", "Don't save"])
        return self._save() if answer == "Save" else bool(answer)

    def _save(self) -> bool:
        path = self._desk.days.path
        return self._save_to(path) if path else self._save_as()

    def _save_as(self) -> bool:
        path = choose_target(self._window, "Save", self._desk.days.title, {SUFFIX: "Saved plan"})
        return bool(path and self._save_to(path))

    def _save_to(self, path: Path) -> bool:
        if not self._tried("Save", partial(self._desk.days.save, path)):
            return False
        remember([path])
        self._desk.said.emit(f"Saved {path.name}.")
        return True

    def _keep(self) -> None:
        if self._tried("Keep", partial(keep_tables, self._reader, self._desk.state.tables)):
            outcome = f"A lone list of {self._jobs} will now open with these {self._crew} and settings."
            self._desk.said.emit(f"Kept. {outcome}")

    def _forget(self) -> None:
        text = f"A lone list of {self._jobs} will open with assumed {self._crew} again."
        if ask(self._window, f"Forget the kept {self._crew} and settings?", text, ["Forget"]):
            self._tried("Forget", partial(forget_tables, self._reader))

    def _tried(self, title: str, write: Callable[[], None]) -> bool:
        return try_writing(self._window, title, partial(self._desk.change, write))


def has_work_to_lose(days: Days) -> bool:
    """A sample that has only been planned is nobody's work."""
    samples = {sample_path(name).resolve() for name in PLANNERS[days.presenter.kind].samples}
    is_sample = not days.path and set(days.sources) & samples
    return days.modified and (not is_sample or any(day.state.by_hand for day in days.all))
