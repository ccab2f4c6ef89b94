"""Sends the dispatcher's edits to the planner's editor, and makes the commands that planners share."""

from collections.abc import Callable, Container
from functools import partial
from typing import Any, Generic, TypeVar, cast

from PySide6.QtWidgets import QSpinBox, QWidget

from engine.model.overrides import Override, Overrides
from engine.model.problem import Problem
from engine.planners.editor import Edit, Editor, Slot
from gui.commands import Command, Commands, Question
from gui.desk import Desk
from gui.panels.move_dialog import MoveDialog
from gui.widgets.clock_edit import ask_minutes

P = TypeVar("P", bound=Problem)
E = TypeVar("E", bound=Editor[Any])


class Editing(Generic[P, E]):
    """Its commands work on the selection, and each edit is one step to undo."""

    def __init__(self, window: QWidget, desk: Desk[P], commands: Commands) -> None:
        self.window, self.desk, self.commands = window, desk, commands

    def jobs(self) -> Container[str]:
        """Those of the problem, which leaves out the rows that are off."""
        raise NotImplementedError

    def workers(self) -> Container[str]:
        raise NotImplementedError

    @property
    def problem(self) -> P:
        assert self.desk.problem
        return self.desk.problem

    @property
    def overrides(self) -> Overrides:
        return self.desk.state.overrides

    @property
    def editor(self) -> E:
        """Only once the planner is loaded."""
        return cast(E, self.desk.presenter.editor(self.problem, self.desk.state.plan, self.overrides))

    @property
    def job(self) -> str:
        return self.desk.selection.job

    @property
    def who(self) -> str:
        return self.desk.selection.who

    def has_job(self) -> bool:
        return self.desk.can_edit_plan() and self.job in self.jobs()

    def has_planned_job(self) -> bool:
        plan = self.desk.state.plan
        return self.has_job() and plan is not None and all(each.job != self.job for each in plan.unserved)

    def has_worker(self) -> bool:
        return self.desk.can_edit_plan() and self.who in self.workers()

    def send(self, edit: Callable[[E], Edit]) -> None:
        self.desk.change(lambda: self.desk.document.apply(edit(self.editor)))

    def sending(self, edit: Callable[[E], Edit]) -> Callable[[], None]:
        return partial(self.send, edit)

    def may_edit(self) -> bool:
        """If not, the status bar says why."""
        desk = self.desk
        if not desk.can_edit_plan():
            obstacle = "Fix the faults in the tables first." if desk.document.faulty else "Ridealong is busy."
            desk.said.emit(obstacle)
        return desk.can_edit_plan()

    def slots(self, job: str) -> list[Any]:
        """Of the planner's own type. Where there are none, the status bar says why."""
        if not self.may_edit() or job not in self.jobs():
            return []
        editor = self.editor
        if not (slots := editor.slots(job)):
            self.desk.said.emit(editor.hindrance(job) or f"Nobody can reach {job}.")
        return slots

    def move(self, slot: Slot | None) -> None:
        if slot:
            self.send(lambda editor: editor.move(slot))

    def unplan(self, job: str) -> None:
        self.send(lambda editor: editor.unplan(job))

    def pin(self) -> None:
        self.send(lambda editor: editor.pin(self.job))

    def choose_slot(self) -> None:
        if slots := self.slots(self.job):
            self.move(MoveDialog(self.window, self.job, slots).choose())

    def ask_how_late(self, name: str, usual: float = 15, least: int = 0) -> int | None:
        box = QSpinBox(minimum=least, maximum=720, singleStep=5, suffix=" min")
        return ask_minutes(self.window, f"{name} is running late", "Late by", box, usual)

    def move_command(self, tip: str) -> Command:
        return self.commands.add(
            "&Move to…", self.choose_slot, "swap-vertical", "Ctrl+M", tip=tip, when=self.has_job
        )

    def unplan_command(
        self, text: str, picture: str = "calendar-remove", when: Question | None = None
    ) -> Command:
        return self.commands.add(
            text, lambda: self.unplan(self.job), picture, "Ctrl+U", when=when or self.has_planned_job
        )

    def pin_command(self, text: str, *kinds: Override, when: Question, tip: str = "") -> Command:
        """It is ticked while the job has a pin of any of these kinds, and then takes that off."""

        def is_pinned() -> bool:
            return any(self.overrides.has(kind, self.job) for kind in kinds)

        return self.commands.add(
            text,
            lambda: self.send(lambda editor: editor.unpin(self.job)) if is_pinned() else self.pin(),
            "pin-outline",
            "Ctrl+K",
            tip=tip,
            when=lambda: when() or (self.has_job() and is_pinned()),
            ticked=is_pinned,
        )

    def lock_command(self, text: str, tip: str = "") -> Command:
        return self.mark_command(Override.LOCKED, text, "lock-outline", "Ctrl+L", tip=tip)

    def mark_command(
        self,
        mark: Override,
        text: str,
        picture: str = "",
        keys: str = "",
        *,
        tip: str = "",
        when: Question | None = None,
    ) -> Command:
        is_for_workers = mark in (Override.LOCKED, Override.ABSENT)

        def name() -> str:
            return self.who if is_for_workers else self.job

        return self.commands.add(
            text,
            self.sending(lambda editor: editor.toggle(mark, name())),
            picture,
            keys,
            tip=tip,
            when=when or (self.has_worker if is_for_workers else self.has_job),
            ticked=lambda: self.overrides.has(mark, name()),
        )
