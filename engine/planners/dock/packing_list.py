"""A week as the rows of a plan, and back."""

from collections.abc import Iterable

from engine.model.plan import Packing, Plan, Totals
from engine.planners.dock.problem import Boxes, DockProblem, Load
from engine.planners.dock.solution import Week, profile_of


def plan_of(problem: DockProblem, week: Week) -> Plan:
    profile = profile_of(problem, week)
    return Plan(
        kind="dock",
        inbound=_rows(week.trucks.values()),
        outbound=_rows(week.containers.values()),
        totals=Totals(peak_stock=profile.peak_stock, workload_spread=round(profile.workload_spread, 6)),
    )


def week_of(problem: DockProblem, plan: Plan) -> Week:
    """Every load of the problem, with those of its rows that name a real packing.

    A container without rows is empty, and has the last day. A truck always has its own.
    """
    last_day = problem.settings.days
    days = {row.holder: row.day for row in plan.outbound if row.day in problem.days}
    outbound, inbound = _lines(problem, plan.outbound), _lines(problem, plan.inbound)
    return Week(
        {
            name: container._replace(lines=tuple(outbound.get(name, ())), day=days.get(name, last_day))
            for name, container in problem.containers.items()
        },
        {name: truck._replace(lines=tuple(inbound.get(name, ()))) for name, truck in problem.trucks.items()},
    )


def _rows(loads: Iterable[Load]) -> tuple[Packing, ...]:
    return tuple(Packing(load.name, load.day, *line, load.client) for load in loads for line in load.lines)


def _lines(problem: DockProblem, rows: Iterable[Packing]) -> dict[str, list[Boxes]]:
    lines: dict[str, list[Boxes]] = {}
    for row in rows:
        product = problem.products.get(row.product)
        if row.count > 0 and product and row.box in product.packings:
            lines.setdefault(row.holder, []).append(Boxes(row.product, row.box, row.count))
    return lines
