"""The cross-dock engine as the desk sees it."""

from engine.model.overrides import Overrides
from engine.model.plan import Plan
from engine.planners.dock import words
from engine.planners.dock.carrying import KnownBounds
from engine.planners.dock.editor import DockEditor
from engine.planners.dock.planner import DockPlanner
from engine.planners.dock.problem import DockProblem
from engine.planners.dock.solution import Profile
from engine.search.budget import Budget
from engine.search.watcher import Watcher
from gui.document.presenter import Figure, Headline, Presenter, change, count
from gui.planners.dock.shown import Shown

_GUIDE = """\
1. Drop the week's workbook on the window. The board shows today's practice.
2. Choose the goal, and whether the trucks may be repacked too. Press Plan.
3. Drag a container to another day. Each day says at once whether its boxes are there by then.
4. If a rule breaks, press Repair: it repacks to keep your days wherever it can.
5. Pin a container to keep its day, or lock it to keep its contents too.
6. Export the loading lists and the changes to each truck."""
_AGAINST = "Against today's practice: nothing is repacked, and a container is loaded as soon as it can be"


class DockPresenter(Presenter[DockProblem]):
    planner = DockPlanner()
    job_word = "container"
    job_tables, worker_tables = ("Outbound",), ("Inbound",)
    large = 6000
    guide = _GUIDE

    def __init__(self, budget: Budget = Budget()) -> None:
        super().__init__(budget)
        self._bounds = KnownBounds()  # they outlast a problem, as an edit of the tables may be undone
        self._shown: Shown | None = None

    def editor(self, problem: DockProblem, plan: Plan | None, overrides: Overrides) -> DockEditor:
        editor = super().editor(problem, plan, overrides)
        assert isinstance(editor, DockEditor)
        editor.bounds = self._bounds
        return editor

    def shown(self, problem: DockProblem, plan: Plan | None) -> Shown:
        """For the window's thread only."""
        if not self._shown or self._shown.problem is not problem or self._shown.plan is not plan:
            self._shown = Shown(self.editor(problem, plan, Overrides()))
        return self._shown

    def solve(self, problem: DockProblem, plan: Plan | None, overrides: Overrides, watcher: Watcher) -> Plan:
        solved = super().solve(problem, plan, overrides, watcher)
        self._bounds.note(problem, solved, overrides)
        return solved

    def repair(self, problem: DockProblem, plan: Plan, overrides: Overrides, watcher: Watcher) -> Plan:
        return self._bounds.carry(problem, super().repair(problem, plan, overrides, watcher), plan, overrides)

    def renamed(
        self, plan: Plan, overrides: Overrides, table: str, old: str, new: str
    ) -> tuple[Plan, Overrides]:
        """A new name in one row moves that row to another container or truck."""
        return plan, overrides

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
        practice = shown.practice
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
