"""Plans the days of a list one after another, each on screen while it is planned."""

from dataclasses import dataclass, field, replace
from functools import partial
from typing import NamedTuple

from PySide6.QtWidgets import QWidget

from engine.model.plan import Plan
from engine.model.problem import CannotPlan
from engine.model.words import counted
from engine.search.watcher import Stopped, Watcher
from gui.background import Work
from gui.desk import Desk
from gui.document.days import day_name, day_names
from gui.document.document import Document
from gui.widgets.notices import Notices
from gui.widgets.plain import ask


def plan_all_days(window: QWidget, desk: Desk, notices: Notices) -> None:
    days = desk.days.all
    rest = [day for day in days if not day.state.plan]
    if 0 < len(rest) < len(days):  # a plan that has been handed out should not change unasked
        text = f"There is already a plan for {day_names(desk.days.planned)}."
        others, again = f"Plan the other {counted(len(rest), 'day').removeprefix('1 ')}", "Plan all again"
        days = {others: rest, again: days}.get(ask(window, "Plan all days", text, [others, again]), [])
    if days:
        notices.withdraw("days")
        _Batch(desk, notices, days, desk.document).go_on()


class _Outcome(NamedTuple):
    plan: Plan | None
    stopped: bool
    refusal: str = ""


@dataclass
class _Batch:
    """Only the runner holds on to it, so it ends by itself when the search is abandoned."""

    desk: Desk
    notices: Notices
    days: list[Document]
    first_shown: Document
    planned: int = 0
    skipped: dict[Document, str] = field(default_factory=dict)  # and why

    def go_on(self) -> None:
        desk = self.desk
        for day in self.days[self._passed :]:
            if not desk.show_day(day):
                self._report(stopped=True)
                return
            if desk.can_plan():
                label = f"Planning {day_name(day.date)}, day {self._passed + 1} of {len(self.days)}"
                desk.runner.start(label, partial(self._search, desk.search_work()), self._take)
                return
            self.skipped[day] = next((it.message for it in day.findings if it.fatal), "")
        desk.show_day(self.first_shown)
        self._report(stopped=False)

    @property
    def _passed(self) -> int:
        return self.planned + len(self.skipped)

    def _search(self, work: Work, watcher: Watcher) -> _Outcome:
        def report(share: float, activity: str) -> None:
            watcher.report((self._passed + share) / len(self.days), activity)

        try:
            return _Outcome(work(replace(watcher, on_progress=report)), watcher.stop.is_set())
        except Stopped:
            return _Outcome(None, True)
        except CannotPlan as refusal:
            return _Outcome(None, watcher.stop.is_set(), str(refusal))

    def _take(self, outcome: _Outcome) -> None:
        if outcome.plan:
            self.desk.adopt("Plan", outcome.plan)
            self.planned += 1
        elif outcome.refusal:
            self.skipped[self.desk.document] = outcome.refusal
        if outcome.stopped:
            self._report(stopped=True)
        else:
            self.go_on()

    def _report(self, stopped: bool) -> None:
        text = "Stopped. " * stopped + f"Planned {self.planned} of {counted(len(self.days), 'day')}."
        wanting = [day for day in self.days if day not in self.skipped and day.shortfall]
        if wanting:
            text += f" Something is left to do on {day_names(wanting)}."
        if self.skipped:
            day, why = next(iter(self.skipped.items()))
            first = f". On {day_name(day.date)}" * (len(self.skipped) > 1)
            text += f" Skipped {day_names(list(self.skipped))}{first}: {why}"
        if to_see := [*self.skipped, *wanting]:
            show = partial(self.desk.show_day, to_see[0])
            self.notices.post("days", text, {f"Show {day_name(to_see[0].date)}": show})
        else:
            self.desk.said.emit(text)
