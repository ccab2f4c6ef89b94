"""The selected task, load, driver or truck in words, as rich text. With none, everyone's hours."""

import math
from html import escape

from engine.model.overrides import Overrides
from engine.model.plan import Do, Plan
from engine.model.words import counted, duration
from engine.planners.haul.hours import Hours
from engine.planners.haul.problem import SHIFT, WEEK, HaulProblem, Load
from engine.planners.haul.tasks import Task
from exporters.itinerary import Act
from exporters.planners.haul.report import HaulReport
from gui.planners.haul.scene import weekly_limit
from gui.selection import Selection
from gui.widgets.rich import agenda, facts, gauge, link, toned

_MOST_LISTED = 200  # drivers; the Gantt chart has a gauge for every one

Facts = list[tuple[str, str]]


class Details:
    def __init__(self, problem: HaulProblem, plan: Plan | None, overrides: Overrides) -> None:
        self._problem, self._plan, self._overrides = problem, plan or Plan("haul"), overrides
        self._report = HaulReport(problem, self._plan)

    def describe(self, selection: Selection, task: Task | None) -> tuple[str, str]:
        chosen = task if selection.grip else None
        known = self._task(chosen) if chosen else []
        if load := self._problem.load_named.get(selection.job):
            route = self._agenda(task.truck, chosen, load.name) if task else ""
            return chosen.name if chosen else load.name, facts(known + self._load(load)) + route
        if who := selection.who:
            known = [("Task", escape(chosen.name) if chosen else ""), *known, *self._broken(who=who)]
            known += self._limits(who) if who in self._problem.drivers else self._truck(who)
            return who, facts(known) + self._agenda(who, chosen)
        return "Drivers' hours", self._everyone()

    def _task(self, task: Task) -> Facts:
        crew = ", ".join(link("who", driver) for driver in task.crew) or toned("Nobody", "bad")
        pinned = " · pinned" * (task.name in {*self._overrides.pinned_times, *self._overrides.pinned_workers})
        when = escape(self._report.period(task.start, task.end)) + pinned
        return [("When", when), ("Crew", f"{crew} in {link('who', task.truck)}")]

    def _load(self, load: Load) -> Facts:
        left = next((entry for entry in self._plan.unserved if entry.job == load.name), None)
        return [
            ("Left over", toned(f"{left.reason} {left.remedy}", "warning") if left else ""),
            *self._broken(job=load.name),
            ("Pickup", escape(f"{load.origin}, {self._report.opening(load.pickup)}")),
            ("Delivery", escape(f"{load.destination}, {self._report.opening(load.delivery)}")),
            ("Late cost", f"{load.late_cost:g} a day"),
            *((header, escape(text)) for header, text in load.extras),
        ]

    def _broken(self, who: str = "", job: str = "") -> Facts:
        found = [each for each in self._plan.violations if (each.who == who if who else each.job == job)]
        return [("Broken", "<br>".join(toned(violation.message, "bad") for violation in found))]

    def _truck(self, truck: str) -> Facts:
        steps = self._report.hours(truck).steps
        km, empty = sum(step.km for step in steps), sum(step.km for step in steps if not step.job)
        return [
            ("Starts at", escape(self._problem.trucks.get(truck, ""))),
            ("Carries", counted(sum(step.do is Do.DELIVER for step in steps), "load")),
            ("Drives", f"{km:,.0f} km, {empty:,.0f} of them empty" if km else ""),
        ]

    def _limits(self, driver: str) -> Facts:
        hours, settings = self._report.hours(driver), self._problem.settings
        known = [("In 24 h", _against(hours.most_in_24_hours, SHIFT))]
        for week, minutes in enumerate(hours.weekly, 1):
            known.append((f"Week {week}", _against(minutes, weekly_limit(self._problem))))
        run = f"{hours.longest_run} of {WEEK - 1} days"
        known.append(("In a row", _gauged(hours.longest_run / (WEEK - 1), run)))
        if settings.min_rest and math.isfinite(hours.shortest_pause):
            rest = f"{duration(hours.shortest_pause)}, of at least {duration(settings.min_rest)}"
            tone = "bad" if hours.shortest_pause < settings.min_rest else "text"
            known.append(("Least rest", toned(rest, tone)))
        return [*known, ("Starts at", escape(self._problem.drivers[driver]))]

    def _agenda(self, who: str, chosen: Task | None, load: str = "") -> str:
        """With a load, only from its pickup to its delivery."""
        entries = self._report.itinerary(who)
        if own := [number for number, entry in enumerate(entries) if load and entry.job == load]:
            entries = entries[own[0] : own[-1] + 1]
        lines = []
        for entry in entries:
            text = toned(entry.text, "muted") if entry.act is Act.WAIT else escape(entry.text)
            text = link("job", entry.job, entry.text) if entry.job and not load else text
            is_chosen = chosen is not None and (entry.act, entry.start) == (Act(chosen.do), chosen.start)
            lines.append((self._report.moment(entry.start), text, is_chosen))
        return f"<p></p>{agenda(lines)}" if lines else ""

    def _everyone(self) -> str:
        if not self._plan.timelines:
            return toned("Each driver's hours will be shown here, against the limits.", "muted")
        most, drivers = weekly_limit(self._problem), list(self._problem.drivers)
        heads = (
            "",
            f"In 24 h<br>(max {SHIFT // 60} h)",
            f"In a week<br>(max {most / 60:g} h)",
            f"Days in a<br>row (max {WEEK - 1})",
        )
        rows = [[f"<small>{head}</small>" for head in heads]]
        for who in drivers[:_MOST_LISTED]:
            rows.append([link("who", who), *_at_a_glance(self._report.hours(who), most)])
        table = "".join(
            "<tr>" + "".join(f"<td style='white-space:nowrap'>{cell}</td>" for cell in row) + "</tr>"
            for row in rows
        )
        more = len(drivers) - _MOST_LISTED
        rest = toned(f"Select any of the other {more} to see theirs.", "muted") if more > 0 else ""
        return f"<table width='100%' cellspacing='0' cellpadding='2'>{table}</table>{rest}"


def _at_a_glance(hours: Hours, most: float) -> list[str]:
    def figure(value: float, limit: float) -> str:
        return toned(f"{round(value, 1):g}", "bad" if value > limit + 1e-3 else "text")

    week = max(hours.weekly)
    return [
        figure(hours.most_in_24_hours / 60, SHIFT / 60),
        f"{gauge(week / most, 'bad' if week > most else 'accent')} {figure(week / 60, most / 60)}",
        figure(hours.longest_run, WEEK - 1),
    ]


def _against(minutes: float, most: float) -> str:
    return _gauged(minutes / most, f"{duration(minutes) if minutes else 'None'} of {duration(most)}")


def _gauged(share: float, text: str) -> str:
    is_over = share > 1 + 1e-6
    return f"{gauge(share, 'bad' if is_over else 'accent')} {toned(text, 'bad' if is_over else 'text')}"
