"""The dispatcher's edits of a cross-dock week: quick answers, with no solver."""

from dataclasses import dataclass, replace

from engine.model.overrides import Override, Overrides
from engine.model.plan import Plan, Violation
from engine.model.words import counted
from engine.planners.changes import Change
from engine.planners.dock.carrying import KnownBounds, carried_over
from engine.planners.dock.changes import repacked
from engine.planners.dock.packing_list import plan_of, week_of
from engine.planners.dock.problem import DockProblem
from engine.planners.dock.rules import shortages
from engine.planners.dock.solution import Week, as_practised, profile_of
from engine.planners.editor import Edit, Editor, EditRefused, Slot


@dataclass(slots=True, kw_only=True)
class DockSlot(Slot):
    """A day to load a container on. `who` is the day's name, and `start` its number."""

    causes: list[str]


class DockEditor(Editor[DockProblem, DockSlot]):
    """Its jobs are containers. Where there is no plan yet, any edit makes one of today's practice."""

    pins = (Override.PINNED_TIME,)

    def __init__(
        self, problem: DockProblem, plan: Plan | None = None, overrides: Overrides = Overrides()
    ) -> None:
        super().__init__(problem, plan, overrides)
        self.bounds = KnownBounds()
        self._last: tuple[Plan, Week] | None = None  # reading a week back from a large plan's rows is slow
        self._practice = as_practised(problem)
        self.practice_profile = profile_of(problem, self._practice)

    @property
    def week(self) -> Week:
        if not (plan := self.plan):
            return self._practice
        if not self._last or self._last[0].outbound is not plan.outbound:
            self._last = plan, week_of(self.problem, plan)
        return self._last[1]

    def recheck(self) -> Plan:
        week = carried_over(self.problem, self.plan) if self.plan else self.week
        return self._checked(week, self.overrides)

    def hindrance(self, job: str) -> str:
        return f"{job} is locked. Unlock it to move it." if job in self.overrides.locked else ""

    def slots(self, job: str) -> list[DockSlot]:
        if self.hindrance(job):
            return []
        problem, week = self.problem, self.week
        by_day = {day: list(shortages(problem, week.moved({job: day}))) for day in problem.days}
        anyway = {each for each in by_day[problem.settings.days] if each.job != job}
        return [
            self._slot(job, day, [each for each in found if each not in anyway])
            for day, found in by_day.items()
        ]

    def move(self, slot: DockSlot) -> Edit:
        return self.move_to_day(slot.job, int(slot.start))

    def move_to_day(self, job: str, day: int) -> Edit:
        self._require_movable(job)
        label, week = f"Move {job} to {self.problem.day_name(day)}", self.week
        if day == week.containers[job].day:
            return Edit(label, self.plan, self.overrides)
        overrides, week = self._pin_following(Override.PINNED_TIME, job, day), week.moved({job: day})
        self._last = self._checked(week, overrides), week
        return Edit(label, self._last[0], overrides)

    def unplan(self, job: str) -> Edit:
        raise EditRefused(f"Every container is loaded in the week. Move {job} to another day instead.")

    def pin(self, job: str) -> Edit:
        day = self.week.containers[job].day
        return self._marked(f"Pin {job}", self.overrides.with_value(Override.PINNED_TIME, job, day))

    def changes(self, before: Plan) -> list[Change]:
        old, new = week_of(self.problem, before), self.week
        moved = {name: day for name, day in new.days().items() if day != old.containers[name].day}
        differing = (*repacked(old.containers, new.containers), *repacked(old.trucks, new.trucks))
        return [
            *(Change(name, f"Is loaded on {self.problem.day_name(day)}.") for name, day in moved.items()),
            *(Change(name, "Is repacked.") for name in differing),
        ]

    def _marked(self, label: str, overrides: Overrides) -> Edit:
        """A pin or a lock changes no row of the plan, but may void its bound."""
        if not (plan := self.plan):
            return Edit(label, self.recheck(), overrides)
        unproved = replace(plan, totals=replace(plan.totals, optimal=None, bound=None))
        return Edit(label, self.bounds.carry(self.problem, unproved, plan, overrides), overrides)

    def _checked(self, week: Week, overrides: Overrides) -> Plan:
        """For a week whose contents keep the rules, whatever its days."""
        plan = replace(plan_of(self.problem, week), violations=tuple(shortages(self.problem, week)))
        return self.bounds.carry(self.problem, plan, self.plan, overrides)

    def _slot(self, job: str, day: int, broken: list[Violation]) -> DockSlot:
        if causes := [cause_of(each) for each in broken if each.job == job]:
            detail = f"Lacks {counted(len(causes), 'product')}"
        elif causes := [each.message for each in broken]:
            detail = f"Takes boxes from {broken[0].job}"
        else:
            detail = "All its boxes are there"
        cause = causes[0] if causes else ""
        return DockSlot(job, self.problem.day_name(day), day, 0.0, "", cause, detail=detail, causes=causes)


def cause_of(shortage: Violation) -> str:
    """`4 boxes of P17 arrive only on Thursday`."""
    return shortage.message.removeprefix(shortage.job).partition(": ")[2].removesuffix(".")
