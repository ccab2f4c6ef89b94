"""Takes jobs out with all that hangs on them, and then mends the plan: lifts first, then who is idle."""

from engine.compiled import kernel
from engine.compiled.chance import uniform
from engine.compiled.stack import pop, push
from engine.day.kernels.basics import is_meeting
from engine.day.kernels.chains import remove_meeting, set_role, unlink
from engine.day.kernels.fleet import gather_lines
from engine.day.kernels.journal import checkpoint, commit, edit, roll_back
from engine.day.kernels.legs import remeasure_rider
from engine.day.kernels.lifts import offer_lifts, offer_walk_instead, take_lift
from engine.day.kernels.model import (
    DRIVER,
    DRONE,
    DROP,
    END,
    FAR,
    IDLE,
    JOB,
    NONE,
    PASSENGER,
    PREDECESSOR,
    START,
    SUCCESSOR,
    WAYPOINT,
    Day,
    Node,
)
from engine.day.kernels.schedule import retime
from engine.day.kernels.stale import outdate_forward

LIFT_ATTEMPTS = 3
PASS_OVER_CHANCE = 0.2


@kernel
def doom(day: Day, index: int) -> None:
    """Lists a job or a waypoint for removal."""
    node = day.nodes[index]
    if node.line == NONE or node.doomed:
        return
    if node.fixed:
        day.is_broken = True
        return
    edit(day, index).doomed = True
    push(day.doomed, index)


@kernel
def _strand(day: Day, index: int) -> None:
    if not day.nodes[index].stranded:
        edit(day, index).stranded = True
        push(day.stranded, index)


@kernel
def cancel_lift(day: Day, meeting: Node) -> None:
    """The lift that a passenger's meeting is part of will be arranged anew."""
    goal = day.nodes[meeting.rider if meeting.kind == DROP else day.nodes[meeting.rider].next]
    if not meeting.fixed and goal.drop != NONE and not day.nodes[goal.drop].fixed:
        edit(day, goal.id).relift = True
        _strand(day, goal.id)


@kernel
def _clear_stop(day: Day, anchor: Node) -> None:
    """The walks, flights and lifts at a stop go with the job that the car stands at."""
    node = anchor
    while day.nodes[node.prev].car == anchor.car:
        node = day.nodes[node.prev]
    while node.car == anchor.car:
        if not is_meeting(node):
            doom(day, node.id)
        elif day.lines[day.nodes[node.rider].line].role == DRONE:
            doom(day, node.rider)
        elif day.bidding.tolerance != FAR:
            cancel_lift(day, node)
        node = day.nodes[node.next]


@kernel
def _take_out(day: Day, node: Node) -> None:
    role, task = day.lines[node.line].role, day.tasks[node.id if node.kind == JOB else 0]
    if role == DRIVER and node.car == node.place:
        _clear_stop(day, node)
    if node.kind == JOB:
        for position in range(task.first_link, task.first_link + task.links):
            kind = day.links[position].kind
            if kind != PREDECESSOR and (kind != SUCCESSOR or day.bidding.tolerance != FAR):
                doom(day, day.links[position].task)
        if not day.tasks[task.lead].queued:
            day.tasks[task.lead].queued = True
            push(day.queue, task.lead)
    for meeting in (node.drop, node.pick):
        if meeting != NONE and day.nodes[meeting].fixed:
            day.is_broken = True
        remove_meeting(day, meeting)
    unlink(day, node.id)
    node.doomed = node.relift = False
    if role == PASSENGER:
        _strand(day, node.next)
        for neighbour in (node.prev, node.next):
            if day.nodes[neighbour].kind == WAYPOINT and not day.nodes[neighbour].fixed:
                doom(day, neighbour)


@kernel
def _tidy_gap(day: Day, goal: Node) -> None:
    """Keeps the lift to a stranded passenger's next node if one car gives both its ends; else clears it."""
    origin, line = day.nodes[goal.prev], day.lines[goal.line]
    is_aboard = origin.pick != NONE and day.nodes[origin.pick].fixed
    is_empty = origin.kind == START and goal.kind == END and not is_aboard
    is_whole = (
        origin.pick != NONE and goal.drop != NONE and day.nodes[origin.pick].line == day.nodes[goal.drop].line
    )
    if goal.drop != NONE and day.nodes[goal.drop].fixed and not is_whole:
        day.is_broken = True
    if (
        is_whole
        and not goal.relift
        and not is_empty
        and day.nodes[origin.pick].place != day.nodes[goal.drop].place
    ):
        goal.stranded = False
    else:
        remove_meeting(day, goal.drop)
        remove_meeting(day, NONE if is_aboard else origin.pick)
    goal.relift = False
    if is_empty:
        set_role(day, line.id, IDLE, NONE)
    else:
        remeasure_rider(day, origin.id)
        remeasure_rider(day, goal.id)


@kernel
def _offer_cars(day: Day, goal: Node, everyone: bool) -> None:
    origin, terms = day.nodes[goal.prev], day.bidding
    day.slot.cost, day.slot.line = FAR * FAR, NONE
    if terms.lift_from != NONE:
        offer_lifts(day, goal, day.lines[terms.lift_from])
        return
    near = goal if goal.kind == JOB else origin
    gather_lines(day, near.id, everyone or near.kind != JOB or origin.pick != NONE)
    offer_walk_instead(day, goal)
    for position in range(day.near_lines.size):
        car = day.lines[day.near_lines.items[position]]
        # Passing a car over now and then lets the passenger change to another.
        if car.role == DRIVER and (everyone or uniform(day.chance) > PASS_OVER_CHANCE):
            offer_lifts(day, goal, car)


@kernel
def _arrange_lift(day: Day, index: int) -> bool:
    terms = day.bidding
    tolerance, terms.floor = terms.tolerance, -FAR * FAR
    for attempt in range(LIFT_ATTEMPTS):
        _offer_cars(day, day.nodes[index], attempt > 0 or not terms.blink_rate)
        if day.slot.line == NONE and attempt:
            break
        if day.slot.line != NONE:
            terms.floor = day.slot.cost
            checkpoint(day)
            take_lift(day, index)
            if retime(day, True):
                commit(day)
                return True
            roll_back(day)
    if tolerance != FAR:
        return False
    terms.floor = -FAR * FAR
    _offer_cars(day, day.nodes[index], True)
    if day.slot.line != NONE:
        take_lift(day, index)
        retime(day, False)
    return True


@kernel
def _release_holds(day: Day) -> None:
    """What was held back for a job that has gone need not wait any more."""
    for position in range(day.unsettled.size):
        index = day.lines[day.unsettled.items[position]].start
        while index != NONE:
            node = day.nodes[index]
            held = day.nodes[day.lines[day.nodes[node.rider].line].start] if node.kind > DROP else node
            if held.hold and not held.fixed:
                edit(day, held.id).hold = 0.0
                outdate_forward(day, held)
            index = node.next


@kernel
def _stand_down_idle_drivers(day: Day) -> None:
    journal = day.journal
    level = journal.depth - 1
    for position in range(journal.checkpoints[level].lines):
        line = day.lines[journal.lines[level * day.rules.lines + position].id]
        if line.role == DRIVER and not line.size:
            set_role(day, line.id, IDLE, NONE)


@kernel
def remove_doomed(day: Day) -> None:
    """Adds the jobs that go to `queue`. A passenger for whom no lift can be found loses more."""
    while day.doomed.size or day.stranded.size:
        while day.doomed.size:
            _take_out(day, edit(day, pop(day.doomed)))
        for position in range(day.stranded.size):
            if day.nodes[day.stranded.items[position]].stranded:
                _tidy_gap(day, edit(day, day.stranded.items[position]))
        if day.rules.spans:
            _release_holds(day)
        if not day.stranded.size:
            break
        day.is_broken = not retime(day, False) or day.is_broken
        if day.is_broken and day.bidding.tolerance != FAR:
            day.stranded.size = 0
            return
        while day.stranded.size and not day.doomed.size:
            goal = day.nodes[pop(day.stranded)]
            if goal.stranded and not _arrange_lift(day, goal.id):
                is_stuck = goal.kind == END or goal.fixed
                if is_stuck and day.nodes[goal.prev].kind == START:
                    day.is_broken = True
                else:
                    push(day.stranded, goal.id)
                    doom(day, goal.prev if is_stuck else goal.id)
                if not day.doomed.size:
                    day.stranded.size = 0
    _stand_down_idle_drivers(day)
