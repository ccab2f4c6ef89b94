"""Two drivers swap the rest of their days. Removing and inserting jobs one by one would never get there."""

from engine.jit.functions import kernel, leaf
from engine.jit.rng import below
from engine.planners.day.core.basics import road
from engine.planners.day.core.model import DRIVER, JOB, NONE, Node
from engine.planners.day.kernels.chains import link, unlink
from engine.planners.day.kernels.legs import remeasure_route
from engine.planners.day.kernels.model import Day

NEIGHBOURS_TRIED = 20


@leaf
def _may_cut_after(day: Day, node: Node) -> bool:
    route, following = day.routes[node.route], day.nodes[node.next]
    return route.role == DRIVER and not route.meetings and following.car != node.car and not following.fixed


@leaf
def _is_in_time(day: Day, node: Node, following: Node) -> bool:
    arrives = node.real.finish + node.back + road(day, node.car, following.car).minutes
    return arrives <= following.real.latest_parked


@kernel
def _has_team_job(day: Day, node: Node) -> bool:
    """From this node on. Its mate may be in the other route."""
    while node.next != NONE and (node.kind != JOB or day.services[node.id].team == 1):
        node = day.nodes[node.next]
    return node.next != NONE


@kernel
def _move_jobs(day: Day, index: int, until: int, after: int) -> None:
    """Moves a route's nodes from `index` up to, and without, `until`."""
    while index != until:
        following = day.nodes[index].next
        unlink(day, index)
        link(day, index, after)
        remeasure_route(day, index, day.nodes[index].next)
        after, index = index, following


@kernel
def swap_tails(day: Day, seed: int) -> None:
    """The seed's driver goes on to a nearby job of someone else, where both are then still in time."""
    own = day.nodes[seed]
    if own.route == NONE or not _may_cut_after(day, own):
        return
    count = min(NEIGHBOURS_TRIED, day.setup.neighbours)
    for rank in range(below(day.rng, count // 2), count):
        taken = day.nodes[day.neighbours[seed * day.setup.neighbours + rank]]
        if taken.route == NONE or taken.route == own.route or not _may_cut_after(day, day.nodes[taken.prev]):
            continue
        other, given = day.nodes[taken.prev], day.nodes[own.next]
        is_in_time = _is_in_time(day, own, taken) and _is_in_time(day, other, given)
        if is_in_time and not (_has_team_job(day, taken) or _has_team_job(day, given)):
            own_end, other_end = day.routes[own.route].end, day.routes[other.route].end
            _move_jobs(day, taken.id, other_end, own.id)
            _move_jobs(day, given.id, own_end, other.id)
            return
