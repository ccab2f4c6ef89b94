"""A team starts together, and a job starts once those that it comes `After` have ended."""

from collections.abc import Iterator
from graphlib import TopologicalSorter

import numpy as np

from engine.jit.functions import kernel
from engine.jit.records import Record, Table, dtype_of
from engine.model import plan
from engine.model.words import duration
from engine.planners.day.core.dirty import outdate_backward, outdate_forward
from engine.planners.day.core.model import NONE, Core, Node
from engine.planners.day.numbering import Numbering
from engine.planners.day.problem import DayProblem
from engine.planners.day.rules.rule import Known, RowRange, Rule, row_ranges
from engine.planners.day.rules.windows import TimeWindow, Windows, last_opening, next_opening

PREDECESSOR, SUCCESSOR, TEAMMATE = range(3)


class Link(Record):
    kind: int
    service: int


class Links(Rule):
    """Times always keep to them, or end in a deadlock; `unmet_waits` words what is then given up."""

    of_service: Table[RowRange]  # its teammates come first
    links: Table[Link]
    name, known = "teams and After", Known.MILP | Known.BUILT_IN

    @staticmethod
    def is_used(problem: DayProblem) -> bool:
        return any(job.after or job.workers_needed > 1 for job in problem.jobs)

    def fill(self, day: Core, names: Numbering) -> None:
        links: list[list[tuple[int, int]]] = [[] for _ in range(names.services)]
        for service, job in enumerate(names.job_of_service):
            links[service] += [(TEAMMATE, mate) for mate in names.team(job.name) if mate != service]
            for earlier in (each for name in job.after for each in names.team(name)):
                links[service].append((PREDECESSOR, earlier))
                links[earlier].append((SUCCESSOR, service))
        self.of_service = row_ranges(links)
        self.links = Table(np.array([link for each in links for link in each], dtype_of(Link)))
        day.nodes.rows["waits"][: names.services] |= self.of_service.rows["count"] > 0
        depth, after = dict[str, int](), {job.name: job.after for job in names.problem.jobs}
        for name in TopologicalSorter(after).static_order():
            depth[name] = 1 + max((depth[earlier] for earlier in after[name]), default=-1)
        day.services.rows["depth"] = [depth[job.name] for job in names.job_of_service]


def unmet_waits(day: Core, names: Numbering) -> Iterator[plan.Violation]:
    """Teams that are short or apart, and jobs that do not follow those that they must."""
    nodes = day.nodes.rows
    routes, starts = nodes["route"], nodes["real"]["start"]
    for job in (each for each in names.problem.jobs if each.after or each.workers_needed > 1):
        if not (team := [service for service in names.team(job.name) if routes[service] != NONE]):
            continue
        who, start = names.route_names[routes[team[0]]], float(starts[team].min())
        if len(team) < job.workers_needed:
            message = f"{job.name} needs {job.workers_needed} workers, and has {len(team)}."
            yield plan.Violation(plan.Rule.TEAM, message, who, job.name)
        elif (apart := float(starts[team].max()) - start) > 0.01:
            message = f"{job.name}'s team would start {duration(apart)} apart."
            yield plan.Violation(plan.Rule.TEAM, message, who, job.name, apart)
        for name in job.after:
            ends = [starts[it] + nodes["duration"][it] for it in names.team(name) if routes[it] != NONE]
            if not ends:
                message = f"{job.name} must follow {name}, which is not planned."
                yield plan.Violation(plan.Rule.ORDER, message, who, job.name)
            elif (early := float(max(ends)) - start) > 0.01:
                message = f"{job.name} would start {duration(early)} before {name} ends."
                yield plan.Violation(plan.Rule.ORDER, message, who, job.name, early)


@kernel
def outdate_partners(rule: Links, day: Core, service: int, forward: bool) -> None:
    """The teammates of a service, and the services that follow it (forward) or that it follows."""
    own = rule.of_service[service]
    for index in range(own.first, own.first + own.count):
        link = rule.links[index]
        partner = day.nodes[link.service]
        if partner.route == NONE:
            continue
        if forward and link.kind != PREDECESSOR:
            outdate_forward(day, partner)
        if not forward and link.kind != SUCCESSOR:
            outdate_backward(day, partner)


@kernel
def earliest_start(rule: Links, windows: Windows, day: Core, node: Node, start: float) -> float:
    own, together = rule.of_service[node.id], start
    for index in range(own.first, own.first + own.count * (not node.ignores_links)):
        partner = day.nodes[rule.links[index].service]
        if partner.route != NONE and rule.links[index].kind == PREDECESSOR:
            start = max(start, partner.real.start + partner.duration)
        elif partner.route != NONE and rule.links[index].kind == TEAMMATE:
            together = max(together, partner.own_start)
    together = start if node.started else next_opening(windows, node.id, max(start, together))
    if start != node.own_start or together != node.real.start:
        node.own_start = start
        outdate_partners(rule, day, node.id, True)
    return together


@kernel
def latest_start(rule: Links, windows: Windows, day: Core, node: Node, start: float) -> float:
    own, together = rule.of_service[node.id], start
    for index in range(own.first, own.first + own.count):
        partner = day.nodes[rule.links[index].service]
        if partner.route == NONE or partner.ignores_links:
            continue
        if rule.links[index].kind == SUCCESSOR:
            start = min(start, partner.real.latest_start - node.duration)
        elif rule.links[index].kind == TEAMMATE:
            together = min(together, partner.own_latest)
    together = start if node.started else last_opening(windows, node.id, min(start, together))
    if start != node.own_latest or together != node.real.latest_start:
        node.own_latest = start
        outdate_partners(rule, day, node.id, False)
    return together


@kernel
def narrow(rule: Links, day: Core, index: int, window: TimeWindow) -> bool:
    """Cuts an unplanned service's window to what its partners allow. False if it lacks a predecessor."""
    own, service, complete = rule.of_service[index], day.services[index], True
    for position in range(own.first, own.first + own.count):
        link = rule.links[position]
        partner = day.nodes[link.service]
        if partner.route == NONE:
            complete = complete and link.kind != PREDECESSOR
        elif link.kind == PREDECESSOR:
            window.opens = max(window.opens, partner.real.start + partner.duration)
        elif link.kind == SUCCESSOR:
            shortest = min(service.duration, service.drone_duration)
            window.closes = min(window.closes, partner.real.latest_start - shortest)
        elif link.kind == TEAMMATE:
            window.opens = max(window.opens, partner.real.start)
            window.closes = min(window.closes, partner.real.latest_start)
    return complete
