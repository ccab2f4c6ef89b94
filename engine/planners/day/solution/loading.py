"""Writes routes into the kernels' records, and fixes what is history or locked."""

from typing import Any

import numpy as np

from engine.model.overrides import Overrides
from engine.planners.day.core import model
from engine.planners.day.core.model import NONE, OPEN_END
from engine.planners.day.core.violations import BAD_LAUNCH_SITE, INELIGIBLE
from engine.planners.day.decisions import Call, Decisions
from engine.planners.day.kernels.model import Day
from engine.planners.day.numbering import Numbering


def load_decisions(day: Day, names: Numbering, overrides: Overrides, decisions: dict[int, Decisions]) -> None:
    """The day must be empty."""
    nodes, routes = day.nodes.rows, day.routes.rows
    for route, decided in decisions.items():
        if decided.role != model.DRONE:
            _staff(day, routes[route], decided)
    calls = [call for decided in decisions.values() for call in decided.calls]
    ids = np.array([call.node for call in calls], int)
    nodes["route"][ids] = [route for route, decided in decisions.items() for _ in decided.calls]
    nodes["prev"][ids], nodes["next"][ids] = np.roll(ids, 1), np.roll(ids, -1)
    nodes["prev"][routes["start"]] = nodes["next"][routes["end"]] = NONE
    nodes["place"][ids] = [call.place for call in calls]
    nodes["car"][ids] = [call.place if call.car == NONE else call.car for call in calls]
    nodes["stranded"][ids] = [call.stranded for call in calls]
    nodes["parks"][ids] = [call.parks for call in calls]
    for kind, column in (model.DROP, "drop"), (model.PICK, "pick"):
        meetings = ids[nodes["kind"][ids] == kind]
        nodes[column][nodes["rider"][meetings]] = meetings
    for route, decided in decisions.items():
        holder = next((call for call in decided.calls if call.rest), None)
        if holder and routes["break_minutes"][route]:
            nodes["rest"][holder.node], routes["break_holder"][route] = holder.rest, holder.node
    if overrides.now is not None or overrides.done:
        _fix_history(day, overrides.now or 0.0, decisions)
    _lock(day, names, overrides)


def _staff(day: Day, route: Any, decided: Decisions) -> None:
    route["role"], route["vehicle"] = decided.role, decided.vehicle
    if decided.vehicle != NONE:
        for field in ("seats", "drones", "capacity"):
            route[field] = day.cars.rows[field][decided.vehicle]


def _fix_history(day: Day, now: float, decisions: dict[int, Decisions]) -> None:
    nodes, routes = day.nodes.rows, day.routes.rows
    _spread_fixed(nodes, decisions)
    nodes["release"][routes["start"]] = now
    routes["break_opens"] = np.clip(now, routes["break_opens"], routes["break_closes"])
    for index, decided in decisions.items():
        fixed, route = [call for call in decided.calls if call.under_way], routes[index]
        for call in fixed:
            _fix_call(day, call, now, decided.role)
        if fixed and decided.role != model.DRONE:
            _fix_departure(day, route, decided, now)
        if decided.break_start < now:
            route["break_opens"] = route["break_closes"] = decided.break_start


def _fix_departure(day: Day, route: Any, decided: Decisions, now: float) -> None:
    """They left when they did, and move on from their last fixed node no sooner than now."""
    nodes, fixed = day.nodes.rows, [call for call in decided.calls if call.under_way]
    start, last = nodes[route["start"]], nodes[fixed[-1].node]
    start["hold"] = min(now, decided.calls[0].moves_on, *(call.start for call in fixed[1:]))
    start["started"] = start["hold"] < now
    is_home = last["kind"] != model.START and day.sites.rows["depot"][last["place"]]
    day_ends = min(start["closes"], start["hold"] + route["max_away"])
    is_on_last_break = decided.ends_with_break and decided.break_start < now and route["break_holder"] != NONE
    free = max(now, decided.break_start + route["break_minutes"]) if is_on_last_break else now
    if is_home and decided.role == model.DRIVER and free > day_ends:
        nodes["fixed"][[call.node for call in decided.calls]] = True
        if is_on_last_break:  # it comes after the return, and so is no part of the hours
            nodes["rest"][route["break_holder"]], route["break_holder"] = model.NO_BREAK, route["end"]
            nodes["rest"][route["end"]] = model.BREAK_AFTER
    elif last["kind"] != model.END and not (last["pick"] != NONE and nodes["fixed"][last["pick"]]):
        last["release"] = now
        visit = next((call for call in fixed[::-1] if nodes["kind"][call.node] <= model.WAYPOINT), None)
        if visit and visit.moves_on >= now and visit.car != visit.place:  # on foot, since meeting at the car
            nodes["release"][visit.node] = now


def _spread_fixed(nodes: Any, decisions: dict[int, Decisions]) -> None:
    """What comes before something fixed is fixed, and so are the meetings and riders that it rests on."""
    calls = {call.node: call for decided in decisions.values() for call in decided.calls}
    waiting = [call.node for call in calls.values() if call.under_way]
    while waiting:
        node = nodes[waiting.pop()]
        rests_on = [node["prev"], node["drop"], node["rider"]]
        if node["prev"] != NONE:
            rests_on.append(nodes["pick"][node["prev"]])
        for index in rests_on:
            if index != NONE and not calls[index].under_way:
                calls[index].under_way = True
                waiting.append(index)


def _fix_call(day: Day, call: Call, now: float, role: int) -> None:
    node = day.nodes.rows[call.node]
    node["fixed"], node["hold"], node["started"] = True, call.start, call.start < now
    node["release"] = call.moves_on if call.moves_on < now else 0.0
    if node["kind"] != model.JOB:
        return
    node["waived"] = 1 << INELIGIBLE | 1 << BAD_LAUNCH_SITE  # it is too late to repair
    if call.start < now:  # nothing can be done about when it started
        expected = day.services.rows["drone_duration" if role == model.DRONE else "duration"][call.node]
        node["opens"], node["closes"], node["ignores_links"] = call.start, OPEN_END, True
        node["duration"] = call.duration if call.moves_on < now else max(call.duration, expected)


def _lock(day: Day, names: Numbering, overrides: Overrides) -> None:
    nodes = day.nodes.rows
    locked = [
        route
        for route, worker in enumerate(names.worker_of_route)
        if worker.name in overrides.locked - overrides.absent
    ]
    idle_absent = [
        route
        for route in map(names.route_of.get, overrides.absent)
        if route is not None and not day.routes.rows["role"][route]
    ]
    nodes["locked"] |= np.isin(nodes["route"], locked + idle_absent)
    meetings = nodes[(nodes["rider"] != NONE) & (nodes["route"] != NONE)]
    lifts = meetings[meetings["locked"] | nodes["locked"][meetings["rider"]]]
    nodes["locked"][lifts["id"]] = nodes["locked"][lifts["rider"]] = True
    nodes["fixed"] |= nodes["locked"]
