"""What the cross-dock exports: loading lists, and the changes to each truck and container."""

from collections.abc import Iterable, Iterator, Mapping

from engine.model.plan import Plan
from engine.model.words import counted, listed
from engine.planners.dock import words
from engine.planners.dock.changes import compared, repacked
from engine.planners.dock.packing_list import week_of
from engine.planners.dock.problem import DockProblem, Load
from engine.planners.dock.solution import as_practised, on_day, profile_of
from exporters.parts import Appointment, Decimal, Figure, Listing, Row, Value
from exporters.report import Report

_LOADING = ("Day", "Container", "Client", "Product", "Box", "Count", "Units", "Kg")
_CHANGE = ("Box", "Product", "Before", "Now", "Change")
_DAYS = (
    "Day",
    "Trucks",
    "Containers",
    "Stock m³",
    "Stock in practice",
    "Workload m³",
    "Workload in practice",
)


class DockReport(Report[DockProblem]):
    worker, job = "Truck", "Container"
    baseline = "Today's practice"
    many_days = True

    def __init__(self, problem: DockProblem, plan: Plan) -> None:
        super().__init__(problem, plan)
        self._week = week_of(problem, plan)
        self._profile = profile_of(problem, self._week)
        self._practice = profile_of(problem, as_practised(problem))

    def figures(self) -> list[Figure]:
        problem, week, profile, practice = self.problem, self._week, self._profile, self._practice
        figures = [
            Figure("Peak stock, m³", profile.peak_stock, practice.peak_stock, decimals=1),
            Figure("Workload spread, m³", profile.workload_spread, practice.workload_spread, decimals=1),
            Figure("Containers", len(week.containers)),
            Figure("Containers repacked", len(repacked(problem.containers, week.containers))),
        ]
        if problem.settings.repack_trucks:
            figures.append(Figure("Trucks repacked", len(repacked(problem.trucks, week.trucks))))
        return figures

    def remarks(self) -> list[str]:
        standing = words.standing(self.problem.settings.goal, self.plan.totals)
        return [*self.plan.notes, *filter(None, [standing])]

    def listings(self) -> list[Listing]:
        problem, week = self.problem, self._week
        trucks = list(self._changes("Truck", problem.trucks, week.trucks))
        containers = list(self._changes("Container", problem.containers, week.containers))
        return [
            Listing("Loading list", _LOADING, list(self._loading()), page_by="Container"),
            Listing("Truck changes", ("Day", "Truck", *_CHANGE, "Supplier"), trucks),
            Listing("Container changes", ("Day", "Container", *_CHANGE), containers),
            Listing("Days", _DAYS, list(self._days())),
        ]

    def appointments(self) -> Iterator[Appointment]:
        for day in self.problem.days:
            if loaded := on_day(self._week.containers.values(), day):
                names = listed(it.name for it in loaded)
                yield Appointment(day, f"Load {counted(len(loaded), 'container')}", names)

    def _loading(self) -> Iterator[Row]:
        for container in _by_day(self._week.containers.values()):
            for product, box, boxes in container.lines:
                units, weight = self.problem.packing(product, box)
                head = self._day(container.day), container.name, container.client
                cells = *head, product, box, boxes, boxes * units, Decimal(boxes * weight, 0)
                yield dict(zip(_LOADING, cells, strict=True))

    def _changes(
        self, heading: str, as_packed: Mapping[str, Load], loads: Mapping[str, Load]
    ) -> Iterator[Row]:
        for load in _by_day(loads[name] for name in repacked(as_packed, loads)):
            for product, box, before, after in compared(as_packed[load.name], load):
                if after != before:
                    change = f"{'Add' if after > before else 'Take out'} {abs(after - before)}"
                    supplier = self.problem.products[product].supplier
                    cells = self._day(load.day), load.name, box, product, before, after, change, supplier
                    yield dict(zip(("Day", heading, *_CHANGE, "Supplier"), cells, strict=True))

    def _days(self) -> Iterator[Row]:
        profile, practice = self._profile, self._practice
        volumes = zip(profile.stock, practice.stock, profile.workload, practice.workload, strict=True)
        for day, figures in enumerate(volumes, 1):
            counts = (
                len(on_day(loads.values(), day)) for loads in (self._week.trucks, self._week.containers)
            )
            cells: list[Value] = [self._day(day), *counts, *(Decimal(each, 1) for each in figures)]
            yield dict(zip(_DAYS, cells, strict=True))

    def _day(self, day: int) -> str:
        return self.problem.day_name(day).capitalize()


def _by_day(loads: Iterable[Load]) -> list[Load]:
    return sorted(loads, key=lambda load: load.day)
