"""The cross-dock engine as the desk sees it."""

from collections.abc import Mapping
from dataclasses import replace

from engine.control import Budget, Watcher
from engine.dock import board, words
from engine.dock.problem import DockProblem
from engine.dock.week import Profile
from engine.orders import Orders
from engine.plan import Plan
from gui.dock.shown import Practice, Shown
from gui.document.planner import Figure, Headline, Planner, change, count
from importers.tables import Tables

_GUIDE = """\
1. Drop the week's workbook on the window. The board shows today's practice.
2. Choose the goal, and whether the trucks may be repacked too. Press Plan.
3. Drag a container to another day. Each day says at once whether its boxes are there by then.
4. If a rule breaks, press Repair: it repacks to keep your days wherever it can.
5. Pin a container to keep its day, or lock it to keep its contents too.
6. Export the loading lists and the changes to each truck."""
_AGAINST = "Against today's practice: nothing is repacked, and a container is loaded as soon as it can be"


class DockPlanner(Planner[DockProblem]):
    kind = "dock"
    job_word = "container"
    job_tables, worker_tables = ("Outbound",), ("Inbound",)
    guide = _GUIDE

    def __init__(self, budget: Budget = Budget()) -> None:
        super().__init__(budget)
        self._bounds: dict[float, tuple[DockProblem, Orders]] = {}  # what each was found for
        self._shown: Shown | None = None

    def shown(self, problem: DockProblem, plan: Plan | None) -> Shown:
        """For the window's thread only."""
        if not self._shown or self._shown.problem is not problem:
            self._shown = Shown(Practice(problem), plan)
        elif self._shown.plan is not plan:
            self._shown = Shown(self._shown.practice, plan)
        return self._shown

    def edited(self, shown: Shown, moves: Mapping[str, int], orders: Orders) -> Plan:
        """The views get the week as it is here: reading it back from a large plan's rows is slow."""
        week, before = shown.week.moved(moves), shown.plan
        if before and not moves:
            plan = replace(before, totals=replace(before.totals, optimal=None, bound=None))
        else:
            plan = board.checked(shown.problem, week)
        plan = self.with_bound(shown.problem, plan, before, orders)
        self._shown = Shown(shown.practice, plan)
        self._shown.week = week
        return plan

    def solve(self, problem: DockProblem, plan: Plan | None, orders: Orders, watcher: Watcher) -> Plan:
        solved = super().solve(problem, plan, orders, watcher)
        self._bounds[solved.totals.bound or 0.0] = problem, orders
        return solved

    def repair(self, problem: DockProblem, plan: Plan, orders: Orders, watcher: Watcher) -> Plan:
        from engine.dock.solve import repair

        return self.with_bound(problem, repair(problem, plan, orders, watcher), plan, orders)

    def recheck(self, problem: DockProblem, plan: Plan, orders: Orders) -> Plan:
        return self.with_bound(problem, board.recheck(problem, plan), plan, orders)

    def with_bound(self, problem: DockProblem, plan: Plan, before: Plan | None, orders: Orders) -> Plan:
        """A bound holds for as long as the tables stay, and the pins that it was found under."""
        if not before or not (bound := before.totals.bound):
            return plan
        week, pinned = self._bounds.setdefault(bound, (problem, orders))  # new only from a saved file
        if pinned.locked or not pinned.pinned_times.items() <= orders.pinned_times.items() or week != problem:
            return plan
        return board.with_bound(problem, plan, bound)

    def renamed(self, plan: Plan, orders: Orders, table: str, old: str, new: str) -> tuple[Plan, Orders]:
        """A new name in one row moves that row to another container or truck."""
        return plan, orders

    def is_large(self, tables: Tables) -> bool:
        return "Outbound" in tables and len(tables["Outbound"].rows) > 6000

    def cost(self, before: Plan, after: Plan) -> str:
        differences = {
            "peak stock": after.totals.peak_stock - before.totals.peak_stock,
            "workload spread": after.totals.workload_spread - before.totals.workload_spread,
        }
        return ", ".join(
            f"{words.volume(abs(more))} {'more' if more > 0 else 'less'} {name}"
            for name, more in differences.items()
            if round(more)
        )

    def headline(self, problem: DockProblem, plan: Plan | None) -> Headline:
        shown = self.shown(problem, plan)
        practice = shown.practice.profile
        figures = [
            *_volumes(
                shown.profile, shown.profile if shown.faults else practice
            ),  # no gain until it is legal
            _loads(len(problem.containers), "container", len(shown.repacked_containers)),
            _loads(len(problem.trucks), "truck", len(shown.repacked_trucks)),
        ]
        if plan is None:
            return Headline(figures, ["This is today's practice. Press Plan."])
        notes = [
            f"Today's practice: {words.volume(practice.peak_stock)} at the peak, "
            f"{words.volume(practice.workload_spread)} of spread.",
            words.standing(problem.settings.goal, plan.totals),
        ]
        return Headline(figures, list(filter(None, notes)))


def _loads(number: int, noun: str, repacked: int) -> Figure:
    whole = count(number, noun)
    return Figure(f"{repacked} of {whole.value}", f"{whole.caption} repacked") if repacked else whole


def _volumes(profile: Profile, practice: Profile) -> list[Figure]:
    pairs = {
        "peak stock": (profile.peak_stock, practice.peak_stock),
        "workload spread": (profile.workload_spread, practice.workload_spread),
    }
    return [
        Figure(words.volume(now), name, *change(now, base), tip=_AGAINST)
        for name, (now, base) in pairs.items()
    ]


PLANNER = DockPlanner
