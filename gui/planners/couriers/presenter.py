"""The couriers' engine as the desk sees it."""

from collections.abc import Iterator, Sequence

from engine.model.overrides import Overrides
from engine.model.plan import Plan, Unserved
from engine.model.travel import Place
from engine.planners.couriers.figures import is_to_come
from engine.planners.couriers.planner import CourierPlanner
from engine.planners.couriers.problem import STOPS, CourierProblem, site
from engine.search.watcher import Watcher
from gui.document.presenter import Headline, Presenter
from gui.planners.couriers.headline import headline

GUIDE = """\
1. Drop your workbook on the window. Press Plan if all requests are known, or Live day to work as they come.
2. On a live day, press Run. Each request gets a courier when it comes in, and the plan keeps improving.
3. Type a new request, or paste it. Accept one of the best three couriers, or drag it to another.
4. Watch At risk. Mark a courier as running late or off duty, and their requests are passed on.
5. Export each courier's schedule. A live day is saved as it goes."""


class CourierPresenter(Presenter[CourierProblem]):
    planner: CourierPlanner = CourierPlanner()
    job_word = "request"
    job_tables, worker_tables = ("Requests",), ("Couriers",)
    on_streets = True
    large = 1000
    guide = GUIDE

    def solve(
        self, problem: CourierProblem, plan: Plan | None, overrides: Overrides, watcher: Watcher
    ) -> Plan:
        return self.planner.solve_known(problem, plan, overrides, self.budget, watcher)

    def repair(self, problem: CourierProblem, plan: Plan, overrides: Overrides, watcher: Watcher) -> Plan:
        return self.solve(problem, plan, overrides, watcher)

    def needs_attention(self, problem: CourierProblem, left_out: Unserved) -> bool:
        return not is_to_come(problem, left_out)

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
