"""What the long haul adds to the exports: a roster for each driver, a sheet for each truck, and hours."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import cached_property

from engine.model.plan import WORK, Do, Plan, Role, Step, Timeline
from engine.model.words import DAY, clock, counted, distance, duration, listed
from engine.planners.haul.hours import Hours
from engine.planners.haul.problem import SHIFT, HaulProblem, Opening
from engine.planners.haul.totals import fare, late_cost
from exporters.itinerary import Act, Entry
from exporters.parts import Decimal, Details, Duty, Figure, Listing, Row, Spot
from exporters.report import Report

_LONGEST_WAIT = 120  # minutes; a driver's longer pause is called a rest


class HaulReport(Report[HaulProblem]):
    worker, job = "Who", "Load"
    everyone = "Trucks and drivers"
    many_days = True

    def __init__(self, problem: HaulProblem, plan: Plan) -> None:
        super().__init__(problem, plan)
        self.geographic = problem.geographic

    def figures(self) -> list[Figure]:
        totals, loads = self.plan.totals, len(self.problem.loads)
        return [
            Figure("Loads carried", loads - len(self.plan.unserved)),
            Figure("Loads left over", len(self.plan.unserved)),
            Figure("Trucks", sum(line.role is Role.TRUCK for line in self.lines.values())),
            Figure("Drivers", sum(line.role is Role.DRIVER for line in self.lines.values())),
            Figure("Driven km", totals.driven_km),
            Figure("Late cost", totals.late_cost, decimals=1),
            Figure("Shuttle cost", totals.shuttle_cost, decimals=1),
        ]

    def jobs(self) -> Iterable[str]:
        return self.problem.load_named

    def spots(self) -> Iterator[Spot]:
        for name, place in self.problem.places.items():
            yield Spot(name, (place.x, place.y) if place else None, kind="place")

    def details(self, job: str, act: Act | None = None) -> Details:
        if not (load := self.problem.load_named.get(job)):
            return Details()
        if act in (Act.PICKUP, Act.DELIVER):
            return Details(self.opening(load.pickup if act is Act.PICKUP else load.delivery), load.extras)
        return Details(extras=load.extras)

    def opening(self, opening: Opening) -> str:
        """`08:00–14:00 from Tue`."""
        is_always = opening.closes - opening.opens >= DAY
        hours = "any time" if is_always else f"{clock(opening.opens % DAY)}–{_closing(opening.closes)}"
        return f"{hours} from {self.problem.short_day(opening.first_day)}"

    def day(self, minutes: float) -> str:
        return self.problem.short_day(round(minutes) // DAY)

    def moment(self, minutes: float) -> str:
        day, rest = divmod(round(minutes), DAY)
        if minutes == self.problem.settings.horizon:
            return f"{self.problem.short_day(day - 1)} 24:00"
        return f"{self.problem.short_day(day)} {clock(rest)}"

    def duty(self, line: Timeline) -> Duty:
        duty, hours = super().duty(line), self.hours(line.who)
        parts = [duty.role, self.period(duty.start, duty.end)]
        if line.role is Role.TRUCK:
            loads = counted(sum(step.do is Do.DELIVER for step in line.steps), "load")
            km = sum(step.km for step in line.steps)
            empty = sum(step.km for step in line.steps if not step.job)
            parts += [loads, distance(km) + (f", {distance(empty)} of it empty" if empty else "")]
        else:
            shuttles = sum(step.do is Do.SHUTTLE for step in line.steps)
            parts += [f"{duration(hours.total)} of work", f"{counted(len(hours.days_off), 'day')} off"]
            parts += [counted(shuttles, "shuttle")] if shuttles else []
        return replace(
            duty,
            sentence=" · ".join(parts),
            figures=(*duty.figures, Figure("Hours", hours.total / 60, decimals=1)),
            violations=tuple(violation for violation in self.plan.violations if violation.who == line.who),
        )

    def hours(self, who: str) -> Hours:
        steps = self.lines[who].steps if who in self.lines else ()
        return Hours(sorted(steps, key=lambda step: step.start), self.problem.settings.days)

    def crew(self, truck: str, start: float) -> tuple[str, ...]:
        return tuple(self._crews.get((truck, start), ()))

    def entries(self, line: Timeline) -> list[Entry]:
        entries, first, last = super().entries(line), line.steps[0], line.steps[-1]
        if line.role is Role.TRUCK:
            return entries
        before = self._days_off(0, first.start, first.origin)
        return [*before, *entries, *self._days_off(last.end, self.problem.settings.horizon, last.destination)]

    def tell(self, line: Timeline, step: Step) -> str:
        if step.do is Do.SHUTTLE:
            cost = fare(self.problem, step)
            return f"Take a shuttle from {step.origin} to {step.destination}, cost {cost:.3g}"
        if step.do in WORK:
            text = f"{'Load' if step.do is Do.PICKUP else 'Unload'} {step.job} at {step.destination}"
            if step.do is Do.DELIVER and (days := self._days_late(step)):
                text += f", {counted(days, 'day')} late"
        else:
            cargo = f"with {step.job}" if step.job else "empty"
            text = f"Drive from {step.origin} to {step.destination} {cargo}, {distance(step.km)}"
        if line.role is Role.TRUCK:
            return f"{text} · {listed(self.crew(line.who, step.start)) or 'no driver'}"
        mates = [driver for driver in self.crew(step.truck, step.start) if driver != line.who]
        return f"{text} · {step.truck}" + (f", with {listed(mates)}" if mates else "")

    def company(self, line: Timeline, step: Step) -> tuple[str, ...]:
        return self.crew(line.who, step.start) if line.role is Role.TRUCK else super().company(line, step)

    def pause(self, line: Timeline, before: Step, after: Step) -> str:
        minutes = after.start - before.end
        verb = "Stand" if line.role is Role.TRUCK else "Rest" if minutes > _LONGEST_WAIT else "Wait"
        days = self._whole_days(before.end, after.start) if line.role is Role.DRIVER else ""
        return f"{verb} at {before.destination}, {duration(minutes)}" + (f" · off on {days}" if days else "")

    def listings(self) -> list[Listing]:
        tables = {"Loads": list(self._load_rows()), "Hours": list(map(self._hours_row, self.problem.drivers))}
        return [Listing(name, list(rows[0]), rows) for name, rows in tables.items() if rows]

    @cached_property
    def _crews(self) -> dict[tuple[str, float], list[str]]:
        crews = defaultdict(list)
        for line in self.lines.values():
            for step in line.steps:
                crews[step.truck, step.start].append(line.who)
        return crews

    def _days_late(self, delivery: Step) -> int:
        load = self.problem.load_named.get(delivery.job)
        return load.delivery.days_late(delivery.start) if load else 0

    def _whole_days(self, start: float, end: float) -> str:
        days = [self.problem.short_day(day) for day in range(math.ceil(start / DAY), int(end // DAY))]
        return f"{days[0]} to {days[-1]}" if len(days) > 2 else listed(days)

    def _days_off(self, start: float, end: float, place: str) -> list[Entry]:
        days = self._whole_days(start, end)
        return [Entry(Act.WAIT, start, end, place, f"Rest at {place} · off on {days}")] if days else []

    def _load_rows(self) -> Iterator[Row]:
        trucks = (line for line in self.lines.values() if line.role is Role.TRUCK)
        steps = {(step.job, step.do): (line.who, step) for line in trucks for step in line.steps}
        for load in self.problem.loads:
            if (load.name, Do.PICKUP) in steps and (load.name, Do.DELIVER) in steps:
                (truck, pickup), (_, delivery) = steps[load.name, Do.PICKUP], steps[load.name, Do.DELIVER]
                yield {
                    "Load": load.name,
                    "From": load.origin,
                    "To": load.destination,
                    "Truck": truck,
                    "Pickup": self.moment(pickup.start),
                    "Delivery": self.moment(delivery.start),
                    "Days late": self._days_late(delivery),
                    "Late cost": Decimal(late_cost(self.problem, delivery), 1),
                }

    def _hours_row(self, driver: str) -> Row:
        hours, shortest = self.hours(driver), self.hours(driver).shortest_pause
        return {
            "Driver": driver,
            "Hours": Decimal(hours.total / 60, 1),
            f"Most in 24 h (of {SHIFT // 60})": Decimal(hours.most_in_24_hours / 60, 1),
            "Most in a week": Decimal(max(hours.weekly) / 60, 1),
            "Days in a row": hours.longest_run,
            "Days off": len(hours.days_off),
            "Shortest pause, h": Decimal(shortest / 60, 1) if math.isfinite(shortest) else None,
            "Shuttles": sum(step.do is Do.SHUTTLE for step in hours.steps),
        }


def _closing(minutes: int) -> str:
    return "24:00" if minutes and not minutes % DAY else clock(minutes % DAY)
