"""Turns a problem and the dispatcher's overrides into the kernels' records, with nothing planned yet."""

from dataclasses import replace

import numpy as np

from engine.jit.records import Table, copy_of, table_of, zeros
from engine.planners.day.core import model
from engine.planners.day.core.journal import MAX_DEPTH
from engine.planners.day.core.model import FAR, NONE, OPEN_END, ROUNDING
from engine.planners.day.core.violations import KINDS
from engine.planners.day.kernels.model import Day, Trial
from engine.planners.day.numbering import Numbering
from engine.planners.day.problem import Mode
from engine.planners.day.rules.rule import Known
from engine.planners.day.solution.matrices import Matrices, nearest_services


def build_day(names: Numbering) -> Day:
    day = Day()
    _add_roads(day, names)
    _add_services(day, names)
    _add_routes(day, names)
    _add_nodes(day, names)
    for rule in day.rules:
        rule.is_on = rule.is_used(names.problem)
        rule.fill(day, names)
    _note_twins(day, names)
    _add_setup(day, names)
    _add_room(day, names)
    return day


def copy_day(day: Day, names: Numbering) -> Day:
    clone = Day()
    clone.take_over(day)
    for name in ("nodes", "routes", "services", "cars"):
        setattr(clone, name, Table(copy_of(getattr(day, name).rows)))
    _add_room(clone, names)
    return clone


def _add_roads(day: Day, names: Numbering) -> None:
    problem, matrices = names.problem, Matrices.of(names.problem)
    day.set(roads=matrices.roads, roads_back=matrices.roads_back, paths=matrices.paths)
    day.air = zeros(np.float32, 1)
    if names.drones_each:
        day.air = Table(matrices.expanded(problem.flight_km * (60 / problem.settings.drone_speed)))
    day.sites = table_of(model.Site, depot=np.arange(len(names.place_names)) >= len(problem.jobs))
    day.sites.rows["parking"][: len(problem.jobs)] = [job.parking for job in problem.jobs]
    day.cars = table_of(model.Car, driver=[NONE] * len(names.vehicles))


def _add_services(day: Day, names: Numbering) -> None:
    problem, jobs = names.problem, names.job_of_service
    places = np.array([names.place_of[job.name] for job in jobs], int)
    extra = np.array([names.overrides.running_late.get(job.name, 0.0) for job in jobs])
    from_depots = problem.travel.driving.km[len(problem.jobs) :, places]
    day.neighbours = Table(nearest_services(problem, places))
    day.services = table_of(
        model.Service,
        lead=[names.lead_of[job.name] for job in jobs],
        team=[job.workers_needed for job in jobs],
        level=[problem.level_of[job.priority] for job in jobs],
        home=NONE,
        duration=extra + [job.duration for job in jobs],
        drone_duration=extra + [job.drone_duration for job in jobs],
        remoteness=np.minimum(from_depots.min(axis=0, initial=FAR), 1e4),
        weight=1.0,
    )


def _add_routes(day: Day, names: Numbering) -> None:
    workers, ids = names.worker_of_route, np.arange(names.routes)
    is_drone, first_drones = ids >= names.workers, names.workers + ids * names.drones_each
    day.routes = table_of(
        model.Route,
        id=ids,
        role=np.where(is_drone, model.DRONE, model.IDLE),
        start=names.services + 2 * ids,
        end=names.services + 2 * ids + 1,
        forward_from=NONE,
        backward_from=NONE,
        can_drive=[worker.can_drive for worker in workers],
        off_duty=[worker.name in names.overrides.absent for worker in workers],
        vehicle=NONE,
        first_drone=np.where(is_drone | (not names.drones_each), NONE, first_drones),
        truck=np.where(is_drone, [names.route_of[worker.name] for worker in workers], NONE),
        twin=NONE,
    )


def _add_nodes(day: Day, names: Numbering) -> None:
    day.nodes = table_of(model.Node, id=np.arange(3 * names.visits), closes=OPEN_END, kind=model.WAYPOINT)
    nodes, routes, visits = day.nodes.rows, day.routes.rows, np.arange(names.visits)
    for column in ("route", "prev", "next", "drop", "pick", "rider"):
        nodes[column] = NONE
    drops, picks = nodes[names.visits : 2 * names.visits], nodes[2 * names.visits :]
    drops["kind"], drops["rider"], picks["kind"], picks["rider"] = model.DROP, visits, model.PICK, visits
    jobs = nodes[: names.services]
    jobs["kind"], jobs["place"] = model.JOB, [names.place_of[job.name] for job in names.job_of_service]
    starts, ends = (nodes[names.services + side : names.first_waypoint : 2] for side in (0, 1))
    starts["kind"], starts["route"], starts["next"] = model.START, routes["id"], routes["end"]
    ends["kind"], ends["route"], ends["prev"] = model.END, routes["id"], routes["start"]
    starts["place"] = [names.place_of[worker.depot] for worker in names.worker_of_route]
    ends["place"] = [names.return_place[worker.end_depot] for worker in names.worker_of_route]
    nodes["car"] = nodes["place"]


def _note_twins(day: Day, names: Numbering) -> None:
    """Any field of a worker or a vehicle sets it apart, so that a new one is safe."""
    allowed = day.rules.eligibility.may_serve.rows.reshape(names.services, names.routes)
    first_alike: dict[object, int] = {}
    for route, worker in enumerate(names.problem.workers):
        fleet = tuple(replace(car, name="", owner="") for car in names.vehicles if car.owner == worker.name)
        traits = replace(worker, name="", extras=()), allowed[:, route].tobytes(), fleet
        day.routes.rows["twin"][route] = first_alike.setdefault(traits, route)
    models = {replace(car, name="", depot="", owner="", seats=0) for car in names.vehicles}
    day.setup.mixed_fleet = len(models) > 1


def _add_setup(day: Day, names: Numbering) -> None:
    problem, settings = names.problem, names.problem.settings
    day.setup.spans |= settings.costs is not None and settings.costs.hour > 0
    day.setup.set(
        places=len(names.place_names),
        services=names.services,
        visits=names.visits,
        workers=names.workers,
        routes=names.routes,
        cars=len(names.vehicles),
        levels=problem.levels,
        largest_team=max((job.workers_needed for job in problem.jobs), default=1),
        neighbours=len(day.neighbours.rows) // max(names.services, 1),
        max_workers=names.workers,
        max_cars=names.workers,
        max_passengers=names.workers,
        carpool=Mode.CARPOOL in settings.modes,
        fly=Mode.DRONE in settings.modes,
        may_hold=True,
        plain=not (day.setup.spans or day.sites.rows["parking"].any() or day.rules.unknown_to(Known.SCREENS)),
        screens=bool(day.rules.unknown_to(Known.BUILT_IN)),
        now=names.overrides.now or 0.0,
    )
    day.terms.set(
        tolerance=ROUNDING, may_walk=Mode.WALK in settings.modes, may_ride=True, lift_from=NONE, host=NONE
    )
    day.params.set(near_jobs=day.setup.neighbours, grounded_service=NONE)


def _add_room(day: Day, names: Numbering) -> None:
    """The kernels allocate nothing."""
    nodes, levels = len(day.nodes.rows), day.setup.levels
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
        violations=zeros(model.Violation, KINDS * nodes),
        violation_position=zeros(int, KINDS * nodes),
        tolerated=zeros(float, KINDS * names.routes),
        seen=zeros(int, names.routes),
        chosen=zeros(int, nodes),
        trials=zeros(Trial, nodes),  # a gap may follow any node, a meeting too
    )
