"""Reads the open workbook again, because it has changed or a question about it has been answered."""

from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path

from PySide6.QtCore import QFileSystemWatcher, QObject
from PySide6.QtWidgets import QWidget

from engine.model.words import listed
from gui.desk import Desk
from gui.document.days import day_names
from gui.document.document import Document
from gui.panels.import_dialog import open_files, remember_answer
from gui.shell.files.reporting import reporting
from gui.widgets.file_dialogs import choose_files, try_writing
from gui.widgets.notices import Notices
from gui.widgets.plain import ask
from importers.findings import Answer, Question
from importers.planners.registry import kind_of
from importers.tables import Day


class Reloading(QObject):
    def __init__(
        self, window: QWidget, desk: Desk, notices: Notices, open_anew: Callable[[Sequence[Path]], object]
    ) -> None:
        """`open_anew` takes a workbook that has become another planner's."""
        super().__init__(window)
        self._window, self._desk, self._notices, self._open_anew = window, desk, notices, open_anew
        self._watcher = QFileSystemWatcher(self)
        self._watcher.fileChanged.connect(self._offer_reload)
        desk.opened.connect(self._watch)

    def reload(self) -> None:
        if self._desk.is_idle() and (sources := self._sources()):
            self._read("Reload the workbook", sources)

    def answer(self, question: Question, answer: Answer) -> None:
        """The question stays open until the tables agree with the answer."""
        desk = self._desk
        if answer == question.answers[0] and desk.days.is_assumed_throughout(question):
            self._remember(question, answer)
            desk.change(partial(desk.days.confirm, question))
        elif self._may_lose_edits() and self._remember(question, answer) and (sources := self._sources()):
            self._read(f"Answer “{answer.label}”", sources)

    def _remember(self, question: Question, answer: Answer) -> bool:
        write = partial(remember_answer, question, answer)
        return try_writing(self._window, "The answer cannot be remembered", write)

    def _may_lose_edits(self) -> bool:
        days = self._desk.days
        if not (edited := [day for day in days.all if day.has_edits_to_lose()]):
            return True
        which = f" of {day_names(edited)}" if len(days.all) > 1 else ""
        text = (
            f"For this answer the workbook is read again, which replaces your edits in the tables{which}. "
            "Plans are kept where they still apply."
        )
        return bool(ask(self._window, "Replace your edits?", text, ["Read it again"]))

    def _sources(self) -> Sequence[Path]:
        """The workbook's files, wherever they are now. Nothing if the dispatcher gives up."""
        sources = self._desk.days.sources
        there = [path for path in sources if path.exists()]
        if sources and len(there) == len(sources):
            return sources
        gone = listed(str(path) for path in sources if path not in there) or "it"
        text = f"The workbook has to be read again, but {gone} cannot be found. Nothing has been changed."
        found = choose_files(self._window) if ask(self._window, "Where is it?", text, ["Find it…"]) else []
        return list(dict.fromkeys([*there, *(path.resolve() for path in found)])) if found else []

    def _read(self, label: str, sources: Sequence[Path]) -> None:
        desk = self._desk
        with reporting(self._window, desk):
            if not (read := open_files(self._window, sources)):
                return
            if kind_of(read[0].tables) != desk.presenter.kind:
                self._open_anew(sources)
            elif (kept := self._days_to_keep(read)) is not None:
                self._notices.withdraw("day")
                self._notices.withdraw("days")
                desk.change(partial(desk.days.reload, label, read, sources, kept))
                self._watch()

    def _days_to_keep(self, read: Sequence[Day]) -> list[Document] | None:
        """Of those that the workbook no longer has. None for Cancel."""
        if not (gone := self._desk.days.gone_from(read)):
            return []
        them = "them" if len(gone) > 1 else "it"
        keep, drop = f"Keep {them}", f"Drop {them}"
        text = (
            f"The workbook no longer has {day_names(gone)}, which you have planned or edited. "
            "Undo does not bring back a day that is dropped."
        )
        answers = [keep, drop] if read[0].date else [drop]  # a list with no dates is one day
        answer = ask(self._window, "Days that are gone", text, answers)
        return {keep: gone, drop: []}.get(answer)

    def _watch(self) -> None:
        """Excel saves by replacing the file, after which it has to be watched anew."""
        if watched := self._watcher.files():
            self._watcher.removePaths(watched)
        if sources := [str(path) for path in self._desk.days.sources if path.exists()]:
            self._watcher.addPaths(sources)

    def _offer_reload(self, name: str) -> None:
        text = f"{Path(name).name} has changed. Reloading it keeps the plan where it still applies."
        self._notices.post("day", text, {"Reload": self.reload})
