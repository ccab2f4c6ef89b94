"""The couriers' engine as the desk sees it. Its modules load numba, so they are imported on first use."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

from engine.model.overrides import Overrides
from engine.model.plan import Plan, Unserved
from engine.model.travel import Place
from engine.planners.couriers.figures import is_to_come, trips
from engine.planners.couriers.planner import CourierPlanner
from engine.planners.couriers.problem import STOPS, CourierProblem, site
from engine.search.watcher import Watcher
from gui.document.presenter import Headline, Presenter
from gui.planners.couriers.headline import headline
from importers.tables import Tables

if TYPE_CHECKING:
    from engine.planners.couriers.editor import Board

LARGE = 1000  # requests

GUIDE = """\
1. Drop your workbook on the window. Press Plan if all requests are known, or Live day to work as they come.
2. On a live day, press Run. Each request gets a courier when it comes in, and the plan keeps improving.
3. Type a new request, or paste it. Accept one of the best three couriers, or drag it to another.
4. Watch At risk. Mark a courier as running late or off duty, and their requests are passed on.
5. Export each courier's schedule. A live day is saved as it goes."""


class CourierPresenter(Presenter[CourierProblem]):
    planner = CourierPlanner()
    job_word = "request"
    job_tables, worker_tables = ("Requests",), ("Couriers",)
    on_streets = True
    guide = GUIDE

    def board(self, problem: CourierProblem, plan: Plan | None, overrides: Overrides) -> "Board":
        from engine.planners.couriers.editor import Board

        return Board(problem, plan, overrides)

    def recheck(self, problem: CourierProblem, plan: Plan, overrides: Overrides) -> Plan:
        return self.board(problem, plan, overrides).recheck()

    def solve(
        self, problem: CourierProblem, plan: Plan | None, overrides: Overrides, watcher: Watcher
    ) -> Plan:
        """On a live day, a request that has not come in stays unseen."""
        if (now := overrides.now) is None:
            return super().solve(problem, plan, overrides, watcher)
        unseen = {each.name for each in problem.requests if each.released > now}
        unseen -= trips(problem, plan or Plan()).keys()
        hidden, quiet = (
            replace(overrides, cancelled=overrides.cancelled | unseen),
            replace(watcher, on_plan=None),
        )
        return self.recheck(problem, super().solve(problem, plan, hidden, quiet), overrides)

    def repair(self, problem: CourierProblem, plan: Plan, overrides: Overrides, watcher: Watcher) -> Plan:
        return self.solve(problem, plan, overrides, watcher)

    def play(
        self,
        problem: CourierProblem,
        plan: Plan | None,
        overrides: Overrides,
        until: float,
        held_back: Collection[str],
        watcher: Watcher,
    ) -> Plan:
        """Moves a live day on. One thread does it, so that the map keeps moving smoothly."""
        from engine.planners.couriers.live import LiveDay

        budget = replace(self.budget, seed=round(until), threads=1)
        day = LiveDay(problem, budget, watcher, start=plan, overrides=overrides, held_back=held_back)
        day.play(until)
        if until > day.now:
            day.move_to(until)
            day.improve()
        return self.recheck(problem, day.plan(), replace(overrides, now=until))

    def needs_attention(self, problem: CourierProblem, left_out: Unserved) -> bool:
        return not is_to_come(problem, left_out)

    def is_large(self, tables: Tables) -> bool:
        return "Requests" in tables and len(tables["Requests"].rows) >= LARGE

    def headline(self, problem: CourierProblem, plan: Plan | None) -> Headline:
        return headline(problem, plan)

    def travel_note(self, problem: CourierProblem) -> str:
        return problem.roads.note

    def places(self, problem: CourierProblem) -> Sequence[Place]:
        return problem.roads.places if problem.roads.geographic else ()

    def addresses(self, problem: CourierProblem) -> Iterator[tuple[str, str]]:
        for request in problem.requests:
            yield from ((request.end(do).address, site(request.name, do)) for do in STOPS)
        yield from ((courier.address, courier.name) for courier in problem.couriers)
