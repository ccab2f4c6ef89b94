"""Turns a problem and the dispatcher's overrides into the kernels' records, with nothing planned yet."""

from collections import defaultdict
from dataclasses import replace
from graphlib import TopologicalSorter
from typing import Any

import numpy as np

from engine.jit.records import Table, copy_of, dtype_of, zeros
from engine.model.overrides import Overrides
from engine.model.problem import Window
from engine.planners.day.core import model
from engine.planners.day.core.journal import MAX_DEPTH
from engine.planners.day.core.model import FAR, NONE, ROUNDING, Day
from engine.planners.day.numbering import Numbering
from engine.planners.day.problem import DayProblem, Job, Mode
from engine.planners.day.rules import eligibility
from engine.planners.day.solution.matrices import Matrices, nearest_services

OPEN_END = FAR / 10  # a time that has no bound, well short of a trip that has no road
KM_ROUNDING = 5e-7  # of single-precision matrices


def build_day(problem: DayProblem, overrides: Overrides, names: Numbering) -> Day:
    matrices, settings = Matrices.of(problem), problem.settings
    flight_minutes = problem.flight_km * (60 / settings.drone_speed) if names.drones_each else None
    day = Day(
        roads=matrices.roads,
        roads_back=matrices.roads_back,
        paths=matrices.paths,
        air=zeros(np.float32, 1) if flight_minutes is None else Table(matrices.expanded(flight_minutes)),
        may_serve=Table(_may_serve(problem, overrides, names)),
        may_take=Table(np.array([car.suits(w) for w in problem.workers for car in names.vehicles], bool)),
        sites=_table(
            model.Site,
            car_access=[job.car_access and not job.place_fault for job in problem.jobs]
            + 2 * len(problem.depots) * [True],
            depot=[False] * len(problem.jobs) + [True] * 2 * len(problem.depots),
            parking=[job.parking for job in problem.jobs] + [0.0] * 2 * len(problem.depots),
        ),
        cars=_table(
            model.Car,
            seats=[car.seats for car in names.vehicles],
            drones=[car.drones for car in names.vehicles],
            capacity=[car.capacity for car in names.vehicles],
            driver=NONE,
        ),
    )
    _add_services(day, problem, overrides, names)
    _add_routes(day, problem, overrides, names)
    _add_nodes(day, problem, overrides, names)
    _add_rules(day, problem, overrides, names)
    _add_room(day, names)
    return day


def copy_day(day: Day, names: Numbering) -> Day:
    shared = (
        "openings",
        "links",
        "sites",
        "roads",
        "roads_back",
        "paths",
        "air",
        "neighbours",
        "may_serve",
        "may_take",
    )
    twin = Day(rules=day.rules, prices=day.prices, terms=day.terms, params=day.params)
    twin.set(**{name: getattr(day, name) for name in shared})
    twin.set(
        **{name: Table(copy_of(getattr(day, name).rows)) for name in ("nodes", "routes", "services", "cars")}
    )
    _add_room(twin, names)
    return twin


def _table(kind: type[Any], **columns: Any) -> Table[Any]:
    table = zeros(kind, len(next(iter(columns.values()))))
    for name, values in columns.items():
        table.rows[name] = values
    return table


def _may_serve(problem: DayProblem, overrides: Overrides, names: Numbering) -> Any:
    allowed = np.zeros((names.services, names.routes), bool)
    present = [worker.name not in overrides.absent for worker in problem.workers]
    for job in problem.jobs:
        if job.place_fault or job.name in overrides.cancelled:
            continue
        for member, service in enumerate(names.team(job.name)):
            allowed[service, : names.workers] = (
                [
                    not eligibility.objection(problem, overrides, job, w, leads=not member)
                    for w in problem.workers
                ]
                if eligibility.is_restricted(problem, overrides, job)
                else present
            )
            if names.drones_each and not eligibility.drone_objection(problem, job):
                allowed[service, names.workers :] = allowed[service, : names.workers].repeat(
                    names.drones_each
                )
    return allowed


def windows_of(job: Job, overrides: Overrides) -> tuple[Window, ...]:
    if job.name in overrides.pinned_times:
        return (Window(overrides.pinned_times[job.name], overrides.pinned_times[job.name]),)
    return tuple(Window(opens, min(closes, OPEN_END)) for opens, closes in job.windows) or (
        Window(0, OPEN_END),
    )


def _links(problem: DayProblem, names: Numbering) -> list[list[tuple[int, int]]]:
    links: list[list[tuple[int, int]]] = [[] for _ in range(names.services)]
    for job in problem.jobs:
        for service in names.team(job.name):
            links[service] += [(model.TEAMMATE, mate) for mate in names.team(job.name) if mate != service]
            for earlier in (each for name in job.after for each in names.team(name)):
                links[service].append((model.PREDECESSOR, earlier))
                links[earlier].append((model.SUCCESSOR, service))
    return links


def _add_services(day: Day, problem: DayProblem, overrides: Overrides, names: Numbering) -> None:
    jobs, links = names.job_of_service, _links(problem, names)
    depth: dict[str, int] = defaultdict(int)
    for name in TopologicalSorter({job.name: job.after for job in problem.jobs if job.after}).static_order():
        depth[name] = 1 + max((depth[earlier] for earlier in problem.job_named[name].after), default=-1)
    windows = [windows_of(job, overrides) for job in jobs]
    window_counts, link_counts = [len(each) for each in windows], [len(each) for each in links]
    places = np.array([names.place_of[job.name] for job in jobs], int)
    leads = np.array([names.lead_of[job.name] for job in jobs], int)
    extra = np.array([overrides.running_late.get(job.name, 0.0) for job in jobs])
    allowed = day.may_serve.rows.reshape(names.services, names.routes)
    day.services = _table(
        model.Service,
        lead=leads,
        team=[job.workers_needed for job in jobs],
        first_window=np.cumsum(window_counts) - window_counts,
        windows=window_counts,
        first_link=np.cumsum(link_counts) - link_counts,
        links=link_counts,
        depth=[depth[job.name] for job in jobs],
        level=[problem.level_of[job.priority] for job in jobs],
        home=NONE,
        wanted=allowed.any(axis=1),
        choosy=2 * allowed[:, : names.workers].sum(axis=1) <= names.workers,
        duration=extra + [job.duration for job in jobs],
        drone_duration=extra + [job.drone_duration for job in jobs],
        load=[job.load * (service == names.carrier_of[job.name]) for service, job in enumerate(jobs)],
        remoteness=np.minimum(
            problem.travel.driving.km[len(problem.jobs) :, places].min(axis=0, initial=FAR), 1e4
        ),
        weight=1.0,
    )
    day.openings = Table(np.array([tuple(w) for each in windows for w in each], dtype_of(model.TimeWindow)))
    day.links = Table(np.array([link for each in links for link in each], dtype_of(model.Link)))


def _add_routes(day: Day, problem: DayProblem, overrides: Overrides, names: Numbering) -> None:
    workers, ids = names.worker_of_route, np.arange(names.routes)
    is_drone = ids >= names.workers
    allowed = day.may_serve.rows.reshape(names.services, names.routes)
    fleets = [
        tuple(replace(car, name="", owner="") for car in names.vehicles if car.owner == worker.name)
        for worker in problem.workers
    ]
    first_alike: dict[object, int] = {}
    twins = [
        first_alike.setdefault(
            (replace(worker, name="", extras=()), allowed[:, route].tobytes(), fleets[route]), route
        )
        for route, worker in enumerate(problem.workers)
    ]
    day.routes = _table(
        model.Route,
        id=ids,
        role=np.where(is_drone, model.DRONE, model.IDLE),
        start=names.services + 2 * ids,
        end=names.services + 2 * ids + 1,
        forward_from=NONE,
        backward_from=NONE,
        can_drive=[worker.can_drive for worker in workers],
        off_duty=[worker.name in overrides.absent for worker in workers],
        vehicle=NONE,
        first_drone=np.where(
            is_drone | (not names.drones_each), NONE, names.workers + ids * names.drones_each
        ),
        truck=np.where(is_drone, [names.route_of[worker.name] for worker in workers], NONE),
        twin=twins + [NONE] * (names.routes - names.workers),
        break_holder=NONE,
        max_walk=[worker.max_walk_km + KM_ROUNDING for worker in workers],
        max_away=[min(worker.max_minutes, FAR) for worker in workers],
        break_minutes=np.where(is_drone, 0, [worker.break_minutes for worker in workers]),
        break_opens=[worker.break_window.opens for worker in workers],
        break_closes=[min(worker.break_window.closes, OPEN_END) for worker in workers],
    )


def _add_nodes(day: Day, problem: DayProblem, overrides: Overrides, names: Numbering) -> None:
    day.nodes = zeros(model.Node, 3 * names.visits)
    nodes, routes, visits = day.nodes.rows, day.routes.rows, np.arange(names.visits)
    nodes["id"], nodes["closes"], nodes["kind"] = np.arange(len(nodes)), OPEN_END, model.WAYPOINT
    for column in ("route", "prev", "next", "drop", "pick", "rider"):
        nodes[column] = NONE
    drops, picks = nodes[names.visits : 2 * names.visits], nodes[2 * names.visits :]
    drops["kind"], drops["rider"], picks["kind"], picks["rider"] = model.DROP, visits, model.PICK, visits

    jobs, services = nodes[: names.services], day.services.rows
    jobs["kind"], jobs["place"] = model.JOB, [names.place_of[job.name] for job in names.job_of_service]
    jobs["opens"] = day.openings.rows["opens"][services["first_window"]]
    jobs["closes"] = day.openings.rows["closes"][services["first_window"] + services["windows"] - 1]
    jobs["waits"] = (services["windows"] > 1) | (services["links"] > 0)

    starts, ends = (nodes[names.services + side : names.first_waypoint : 2] for side in (0, 1))
    starts["kind"], starts["next"], ends["kind"], ends["prev"] = (
        model.START,
        routes["end"],
        model.END,
        routes["start"],
    )
    starts["place"] = [names.place_of[worker.depot] for worker in names.worker_of_route]
    ends["place"] = [names.return_place[worker.end_depot] for worker in names.worker_of_route]
    starts["opens"] = [worker.shift.opens for worker in names.worker_of_route]
    for side in (starts, ends):
        side["route"], side["closes"] = (
            routes["id"],
            [min(w.shift.closes, OPEN_END) for w in names.worker_of_route],
        )
    nodes["car"] = nodes["place"]


def _add_rules(day: Day, problem: DayProblem, overrides: Overrides, names: Numbering) -> None:
    settings, services, routes = problem.settings, day.services.rows, day.routes.rows
    paid_by_time = settings.costs is not None and settings.costs.hour > 0
    spans = paid_by_time or names.drones_each > 0 or bool((routes["max_away"] < FAR).any())
    breaks = bool(routes["break_minutes"].any())
    day.rules.set(
        places=len(names.place_names),
        services=names.services,
        visits=names.visits,
        workers=names.workers,
        routes=names.routes,
        cars=len(names.vehicles),
        levels=problem.levels,
        largest_team=max((job.workers_needed for job in problem.jobs), default=1),
        round_trips=settings.round_trips_per_stop,
        max_workers=names.workers,
        max_cars=names.workers,
        max_passengers=names.workers,
        carpool=Mode.CARPOOL in settings.modes,
        fly=Mode.DRONE in settings.modes,
        from_depot=settings.drones_from_depot,
        spans=spans,
        may_hold=True,
        breaks=breaks,
        plain=not (spans or breaks or services["links"].any() or day.sites.rows["parking"].any()),
        mixed_fleet=len({(car.capacity, car.drones) for car in names.vehicles}) > 1,
        max_leg=min(settings.max_walk_leg_km + KM_ROUNDING, FAR - 1),
        endurance=settings.drone_endurance,
        now=overrides.now or 0.0,
    )
    day.terms.set(
        tolerance=ROUNDING, may_walk=Mode.WALK in settings.modes, may_ride=True, lift_from=NONE, host=NONE
    )
    day.neighbours = Table(nearest_services(problem, day.nodes.rows["place"][: names.services]))
    day.rules.neighbours = len(day.neighbours.rows) // max(names.services, 1)
    day.params.set(near_jobs=day.rules.neighbours, grounded_service=NONE)


def _add_room(day: Day, names: Numbering) -> None:
    """The kernels allocate nothing."""
    nodes, levels = len(day.nodes.rows), day.rules.levels
    for stack in (day.dirty_forward, day.dirty_backward, day.dirty, day.near_routes, day.spares):
        stack.items = zeros(int, names.routes)
    for stack in (day.to_remove, day.stranded, day.queue, day.unserved, day.best.outdated):
        stack.items = zeros(int, nodes + names.routes)
    day.journal.set(
        checkpoints=zeros(model.Checkpoint, MAX_DEPTH),
        nodes=zeros(model.Node, MAX_DEPTH * nodes),
        routes=zeros(model.Route, MAX_DEPTH * names.routes),
    )
    day.best.set(
        missed=zeros(int, levels),
        nodes=zeros(model.Node, nodes),
        routes=zeros(model.Route, names.routes),
        is_outdated=zeros(bool, nodes + names.routes),
    )
    day.set(
        missed=zeros(int, levels),
        missed_change=zeros(int, levels),
        goal_missed=zeros(int, levels),
        violations=zeros(model.Violation, model.VIOLATION_KINDS * nodes),
        violation_position=zeros(int, model.VIOLATION_KINDS * nodes),
        seen=zeros(int, names.routes),
        chosen=zeros(int, nodes),
        trials=zeros(model.Trial, nodes),  # a gap may follow any node, a meeting too
    )
