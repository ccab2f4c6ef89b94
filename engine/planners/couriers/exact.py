"""The paper's MILP in HiGHS, as a check on small days.

As in the paper it has fixed travel times. Here no real drive can beat them, so its optimum is
a true bound. Each of its routes is then timed in real traffic; one that is late there is ruled out, and the
program is solved again.
"""

from contextlib import suppress
from dataclasses import replace

from engine.mip.deadline import Deadline, proof_seconds
from engine.model.plan import Plan, Role, Step, Timeline
from engine.model.problem import CannotPlan
from engine.planners.couriers.editor import CourierEditor
from engine.planners.couriers.milp import Model, Stop, spent_by
from engine.planners.couriers.problem import CourierProblem
from engine.search.budget import Budget
from engine.search.watcher import Stopped, Watcher

MAX_REQUESTS, MAX_COURIERS = 15, 10


def prove(problem: CourierProblem, found: Plan, budget: Budget, watcher: Watcher | None = None) -> Plan:
    """Returns `found` or a better plan, with `totals.optimal` and `totals.bound`. `found` may be empty."""
    _refuse_if_unfit(problem)
    deadline = Deadline(proof_seconds(budget), watcher or Watcher(), "Trying every plan")
    best, model, bound = CourierEditor(problem, found).recheck(), Model(problem, deadline.go_on), 0.0
    if best.violations:
        raise CannotPlan(f"Only a plan that keeps the rules can be proved. {best.violations[0].message}")
    is_proved = False
    with suppress(Stopped):
        model.build()
        while not is_proved and deadline.go_on():
            ceiling = model.price(best) - model.margin(best)
            result = model.program.minimise(model.objective, deadline.left(), below=ceiling)
            bound, is_proved = max(bound, result.bound), result.finished and not result.values
            if result.values:
                routes = model.routes()
                plan = CourierEditor(problem, _as_plan(routes)).recheck()
                model.rule_out(routes, {violation.who for violation in plan.violations})
                if not plan.violations and model.price(plan) < model.price(best):
                    best = plan
                is_proved = result.finished and model.price(best) - model.margin(best) <= bound
    spent = spent_by(problem, best)
    bound = spent if is_proved else max(0.0, min(spent, bound - (model.price(best) - spent)))
    return replace(best, totals=replace(best.totals, optimal=is_proved, bound=bound))


def _as_plan(routes: dict[str, list[Stop]]) -> Plan:
    lines = (
        Timeline(who, Role.COURIER, tuple(Step(stop.do, 0, 0, job=stop.request) for stop in route))
        for who, route in routes.items()
    )
    return Plan("couriers", tuple(lines))


def _refuse_if_unfit(problem: CourierProblem) -> None:
    if len(problem.requests) > MAX_REQUESTS or len(problem.couriers) > MAX_COURIERS:
        raise CannotPlan(
            f"The exact mode takes up to {MAX_REQUESTS} requests and {MAX_COURIERS} couriers; this day has "
            f"{len(problem.requests)} and {len(problem.couriers)}. Plan it without."
        )
    if problem.settings.balance:
        raise CannotPlan("The exact mode does not even out the work. Turn Balance off.")
