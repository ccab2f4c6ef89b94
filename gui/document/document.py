"""One day of the open workbook: its tables, plan and overrides, and every change to them."""

from collections.abc import Callable, Collection, Iterable
from dataclasses import dataclass, field, replace
from functools import partial
from typing import Any, Generic, NamedTuple, cast

from engine.model.overrides import Overrides
from engine.model.plan import Plan
from engine.model.problem import P_co, Problem
from engine.model.words import counted
from engine.planners.editor import Edit
from gui.document.history import History
from gui.document.presenter import Presenter
from importers.findings import Finding, InputError
from importers.saved import SavedDay
from importers.tables import Day, Tables

Build = Callable[[Tables], tuple[Problem, list[Finding]]]
Wait = Callable[[Callable[[], Plan]], Plan]  # runs slow work to its end


@dataclass(frozen=True, eq=False)
class State:
    tables: Tables
    sound_tables: Tables  # the last ones without a fault, which the plan belongs to
    as_read: Tables  # before any edit; empty where that is no longer known
    plan: Plan | None
    overrides: Overrides
    told: Plan | None = None  # during the day: the plan that the workers know
    notes: tuple[Finding, ...] = ()  # on how the workbook was read
    by_hand: bool = False  # whether anything but a search led here
    checked_in: int | None = None  # the `Document` era in which the plan was last checked
    explained: bool = False
    revision: object = field(default_factory=object)


class _Built(NamedTuple):
    tables: Tables
    problem: Problem | None
    findings: tuple[Finding, ...]


_UNBUILT = _Built({}, None, ())


class Document(Generic[P_co]):
    """A change that raises, as a build that is stopped does, leaves the document as it was.

    The history holds no problems: their matrices are large, and they follow from the tables.
    There is no problem at all before `build`, or after `release`.
    """

    def __init__(self, day: SavedDay, presenter: Presenter[Any], build: Build) -> None:
        self.presenter, self.date, self._build = presenter, day.date, build
        self._era = 0  # counts the changes of travel times, each of which dates every plan in the history
        self._wait: Wait | None = None  # None until the planner is loaded
        self.steps = 0  # counts the edits, undone and redone ones too
        self._built = self._sound = self._tried = _UNBUILT
        as_read = {} if day.edited else day.tables
        told = day.plan if day.overrides.now is not None else None
        opened = State(day.tables, day.tables, as_read, day.plan, day.overrides, told, day.notes)
        self._history = History(opened)

    @property
    def state(self) -> State:
        return self._history.current

    @property
    def problem(self) -> P_co | None:
        return cast("P_co | None", self._sound.problem)

    @property
    def findings(self) -> tuple[Finding, ...]:
        return self._built.findings

    @property
    def faulty(self) -> bool:
        return self._built.problem is None

    @property
    def has_work(self) -> bool:
        state = self.state
        return bool(state.plan) or state.overrides != Overrides() or bool(self._edited_tables())

    @property
    def shortfall(self) -> str:
        """What is wrong with the plan, in a few words, as far as that shows without the problem."""
        state = self.state
        if not state.plan:
            return ""
        if state.tables is not state.sound_tables:
            return "changed since"
        if state.plan.violations:
            return counted(len(state.plan.violations), "broken rule")
        left_out = {each.job for each in state.plan.unserved} - state.overrides.cancelled
        return f"{len(left_out)} unplanned" if left_out else ""

    @property
    def labels(self) -> tuple[str, str]:
        """What Undo and Redo would do; empty where there is nothing."""
        return self._history.undo_label, self._history.redo_label

    def build(self) -> None:
        """Makes the problem, and checks the plan against it."""
        state = self.state
        built = self._built_from(state.tables)
        is_sound = built.problem or state.sound_tables is state.tables
        self._sound = built if is_sound else self._built_from(state.sound_tables)
        self._built, self._tried = built, _UNBUILT
        self._history.amend(self._checked(replace(state, sound_tables=self._sound.tables)))

    def release(self) -> None:
        self._built = self._sound = self._tried = _UNBUILT

    def edit_tables(self, label: str, tables: Tables, rename: tuple[str, str, str] | None = None) -> None:
        """`rename` is the table, the old name and the new one, where the edit changes a row's name."""
        before, state = self.problem, replace(self.state, tables=tables, by_hand=True)
        self._built = self._reused(tables)
        if after := self._built.problem:
            self._sound = self._built
            plan, overrides = state.plan, state.overrides
            if plan and rename:
                plan, overrides = self.presenter.renamed(plan, overrides, *rename)
            if not (before and self.presenter.same_work(before, after)):
                plan = _without_yardsticks(plan)
            state = replace(state, sound_tables=tables, plan=plan, overrides=overrides, checked_in=None)
        self._push(label, state)

    def reload(self, label: str, day: Day, files: Collection[str]) -> None:
        """Takes the day as the `files` have it now. Edited tables that never came from them stay."""
        state = self.state
        own = {
            name: table
            for name, table in self._edited_tables().items()
            if table.file not in files and not (name in day.tables and day.tables[name].file)
        }
        tables = {**day.tables, **own}
        if tables == state.tables:
            if (day.date, day.notes) != (self.date, state.notes):
                self._push(label, state)
        elif self._built is _UNBUILT:
            self._push(
                label, replace(state, tables=tables, plan=_without_yardsticks(state.plan), checked_in=None)
            )
        else:
            self.edit_tables(label, tables)
        self.date = day.date
        self._history.amend(replace(self.state, as_read=day.tables, notes=day.notes))

    def has_edits_to_lose(self) -> bool:
        """Whether a reload would replace what the dispatcher has changed."""
        return any(table.file for table in self._edited_tables().values())

    def take_questions(self, notes: Iterable[Finding]) -> None:
        """In place of its own, for a day that cannot be read again."""
        others = (note for note in self.state.notes if not note.question)
        self._history.amend(replace(self.state, notes=(*others, *(note for note in notes if note.question))))

    def lay_over(self, label: str, plan: Plan) -> None:
        """Takes a plan from elsewhere, as far as it applies to this day."""
        self._push(label, replace(self.state, plan=plan, checked_in=None))

    def apply(self, edit: Edit) -> None:
        """Takes what the editor made of the current state. An edit that changes nothing is no step."""
        old = self.state
        state = replace(old, overrides=edit.overrides, by_hand=True)
        if edit.plan and edit.plan is not old.plan:
            edited = self._with_yardsticks(edit.plan)
            self._push(edit.label, replace(state, plan=edited, checked_in=self._era, explained=False))
        elif edit.overrides is not old.overrides:
            new, plan = edit.overrides, old.plan
            if (new.cancelled, new.absent) != (old.overrides.cancelled, old.overrides.absent):
                plan = _without_yardsticks(plan)
            told = None if new.now is None else old.told or old.plan
            self._push(edit.label, replace(state, plan=plan, told=told, checked_in=None))

    def adopt(self, label: str, plan: Plan, tables: Tables | None = None) -> None:
        """Takes the result of a search, and the tables that it was made for if their settings differ."""
        state = self._with_tables(tables)
        plan = self._with_yardsticks(plan) if plan.driving_only is None else plan
        self._push(label, replace(state, plan=plan, checked_in=self._era, explained=True))

    def amend(self, plan: Plan | None = None, overrides: Overrides | None = None) -> None:
        """Takes what time or a quiet search has changed. It is saved, but is no step to undo."""
        state = replace(self.state, plan=plan or self.state.plan, overrides=overrides or self.state.overrides)
        self._history.amend(replace(state, revision=object()))

    def try_tables(self, tables: Tables) -> tuple[Problem | None, tuple[Finding, ...]]:
        """What would come of these tables. An edit that then takes them does not build them again."""
        self._tried = self._reused(tables)
        return self._tried.problem, self._tried.findings

    def clear_plan(self) -> None:
        self._push("Clear the plan", replace(self.state, plan=None, overrides=Overrides(), told=None))

    def mark_told(self) -> None:
        self._push("Mark everyone as told", replace(self.state, told=self.state.plan))

    def undo(self) -> None:
        self._travel(self._history.undo, self._history.redo)

    def redo(self) -> None:
        self._travel(self._history.redo, self._history.undo)

    def start_checking(self, wait: Wait = lambda work: work()) -> None:
        """Until the planner is loaded, edits of the tables are taken without checking the plan."""
        self._wait = wait
        self._history.amend(self._checked(self.state))

    def outdate(self) -> None:
        """For when the travel times have changed under the same tables. The next `build` retimes the plan."""
        self._era += 1
        self._history.amend(replace(self.state, plan=_without_yardsticks(self.state.plan)))

    def add_reasons(self, asked: State, explained: Plan) -> None:
        """Reasons take a moment to find, and are dropped if the day has changed meanwhile."""
        if asked is self.state and asked.plan:
            plan = replace(asked.plan, unserved=explained.unserved)
            self._history.amend(replace(asked, plan=plan, explained=True))

    def as_saved(self) -> SavedDay:
        state = self.state
        is_edited = bool(self._edited_tables())
        return SavedDay(self.date, state.tables, state.notes, state.plan, state.overrides, is_edited)

    def mark_by_hand(self) -> None:
        self._history.amend(replace(self.state, by_hand=True))

    def _edited_tables(self) -> Tables:
        return {name: it for name, it in self.state.tables.items() if it != self.state.as_read.get(name)}

    def _push(self, label: str, state: State) -> None:
        self._history.push(label, self._checked(replace(state, revision=object())))
        self.steps += 1

    def _travel(self, step: Callable[[], None], back: Callable[[], None]) -> None:
        step()
        try:
            built = self._reused(self.state.tables)
            sound = built if built.problem else self._reused(self.state.sound_tables)
        except BaseException:
            back()
            raise
        self._built, self._sound = built, sound
        self.steps += 1
        self._history.amend(self._checked(replace(self.state, sound_tables=sound.tables)))

    def _checked(self, state: State) -> State:
        if state.checked_in == self._era or not (self._wait and state.plan and self.problem):
            return state
        recheck = partial(self._rechecked, state)
        plan = self._wait(recheck) if self.presenter.is_large(state.tables) else recheck()
        plan = replace(plan, driving_only=state.plan.driving_only, unbalanced=state.plan.unbalanced)
        return replace(state, plan=plan, checked_in=self._era, explained=False)

    def _rechecked(self, state: State) -> Plan:
        return self.presenter.editor(self.problem, state.plan, state.overrides).recheck()

    def _with_tables(self, tables: Tables | None) -> State:
        if not tables:
            return self.state
        built = self._reused(tables)
        if not built.problem:
            raise InputError(built.findings)
        self._built = self._sound = built
        return replace(self.state, tables=tables, sound_tables=tables)

    def _with_yardsticks(self, plan: Plan) -> Plan:
        old = self.state.plan or Plan()
        return replace(plan, driving_only=old.driving_only, unbalanced=old.unbalanced)

    def _reused(self, tables: Tables) -> _Built:
        known = (built for built in (self._built, self._sound, self._tried) if built.tables is tables)
        return next(known, None) or self._built_from(tables)

    def _built_from(self, tables: Tables) -> _Built:
        try:
            problem, findings = self._build(tables)
        except InputError as error:
            return _Built(tables, None, error.findings)
        return _Built(tables, problem, tuple(findings))


def _without_yardsticks(plan: Plan | None) -> Plan | None:
    """A saving against a plan for other work would mislead."""
    return plan and replace(plan, driving_only=None, unbalanced=None)
