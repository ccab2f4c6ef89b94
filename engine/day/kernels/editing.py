"""What the dispatcher's edits need: taking jobs out, and trying a job in given gaps, legal or not."""

from engine.compiled import entry, kernel
from engine.day.kernels.basics import is_meeting
from engine.day.kernels.breaks import lift_break
from engine.day.kernels.fleet import gather_lines, gather_spares
from engine.day.kernels.insertion import give_breaks, insert_teammates, take_slot, try_slot
from engine.day.kernels.journal import checkpoint, commit, edit_line, roll_back
from engine.day.kernels.model import (
    DRIVER,
    DRONE,
    FAR,
    IDLE,
    NONE,
    ROUNDING,
    Day,
    Fault,
    Line,
    Trial,
)
from engine.day.kernels.offers import offer_gaps, offer_seat, want
from engine.day.kernels.removal import cancel_lift, doom, remove_doomed
from engine.day.kernels.schedule import retime

ATTEMPTS = 12
HOSTS_TRIED = 12


@entry
def take_away(day: Day, count: int) -> None:
    """Takes out the first `count` of `chosen`: jobs, and lifts by their meetings. Mends what that leaves.

    Also finds lifts for those in `stranded`, and gives everyone a break.
    """
    checkpoint(day)
    day.is_broken, day.queue.size = False, 0
    for position in range(count):
        node = day.nodes[day.chosen[position]]
        if not is_meeting(node):
            doom(day, node.id)
        elif day.lines[day.nodes[node.rider].line].role == DRONE:
            doom(day, node.rider)
        else:
            cancel_lift(day, node)
    for index in range(day.rules.workers):
        edit_line(day, index)
    remove_doomed(day)
    retime(day, False)
    give_breaks(day)
    for position in range(day.queue.size):
        day.tasks[day.queue.items[position]].queued = False
    commit(day)


@kernel
def _best_in_gap(day: Day, line: Line, after: int) -> bool:
    day.slot.cost, day.slot.line = FAR * FAR, NONE
    day.bidding.vehicle = NONE
    offer_gaps(day, line, after, day.nodes[after].next)
    if line.role == IDLE and day.rules.carpool and (day.slot.line == NONE or day.bidding.floor > -FAR):
        gather_lines(day, day.tasks[day.wanted.task].lead, day.totals.cars <= HOSTS_TRIED)
        for position in range(day.near_lines.size):
            offer_seat(day, line, day.lines[day.near_lines.items[position]])
        gather_spares(day)
        for position in range(day.spares.size if day.slot.line == NONE else 0):
            offer_seat(day, line, day.lines[day.spares.items[position]])
    return day.slot.line != NONE


@kernel
def _lift_breaks(day: Day, line: Line, after: int) -> None:
    """Those of the people whom a job in this gap holds up."""
    pick = day.nodes[after].pick
    lift_break(day, day.lines[line.truck] if line.role == DRONE else line)
    if pick != NONE:
        lift_break(day, day.lines[day.nodes[pick].line])
    retime(day, False)


@kernel
def _place_legally(day: Day, task: int, line: Line, after: int, move_breaks: bool) -> bool:
    terms, floor = day.bidding, -FAR * FAR
    terms.tolerance = ROUNDING
    for _ in range(ATTEMPTS):
        checkpoint(day)
        if move_breaks:
            _lift_breaks(day, line, after)
        terms.floor = floor
        is_offered = want(day, task) and _best_in_gap(day, line, after)
        floor = day.slot.cost
        if (
            is_offered
            and try_slot(day)
            and give_breaks(day)
            and insert_teammates(day, day.tasks[task].lead, FAR * FAR)
        ):
            commit(day)
            return True
        roll_back(day)
        if not is_offered:
            break
    return False


@kernel
def _note_worst(day: Day, task: int, worst: Fault) -> None:
    """The most telling fault of the last retiming; among equals the job's own, or else the largest."""
    for position in range(day.fault_count):
        fault = day.faults[position]
        is_worse = fault.node == task or (worst.node != task and fault.amount > worst.amount)
        if worst.rule == NONE or fault.rule < worst.rule or (fault.rule == worst.rule and is_worse):
            worst.rule, worst.node, worst.amount = fault.rule, fault.node, fault.amount
            worst.line = fault.line


@kernel
def _place_regardless(day: Day, task: int, line: Line, trial: Trial) -> bool:
    terms = day.bidding
    terms.tolerance, terms.floor = FAR, -FAR * FAR
    want(day, task)
    if not _best_in_gap(day, line, trial.after):
        return False
    take_slot(day)
    retime(day, False)
    _note_worst(day, task, trial.fault)
    if not give_breaks(day):
        _note_worst(day, task, trial.fault)
    terms.tolerance = ROUNDING
    insert_teammates(day, day.tasks[task].lead, FAR * FAR)
    trial.is_short_handed = False
    for mate in range(day.tasks[task].lead, day.tasks[task].lead + day.tasks[task].team):
        trial.is_short_handed = trial.is_short_handed or day.nodes[mate].line == NONE
    return True


@kernel
def _driven_km(day: Day) -> float:
    """The km that the lines changed since the last checkpoint have gained."""
    journal, km = day.journal, 0.0
    level = journal.depth - 1
    for position in range(journal.checkpoints[level].lines):
        old = journal.lines[level * day.rules.lines + position]
        new = day.lines[old.id]
        km += new.km * (new.role == DRIVER) - old.km * (old.role == DRIVER)
    return km


@entry
def try_gaps(day: Day, lead: int, count: int, regardless: bool, keep: bool) -> None:
    """Tries a job in the first `count` of `trials`, and fills in what came of each."""
    for position in range(count):
        trial, cost = day.trials[position], day.totals.cost
        line, task = day.lines[trial.line], lead
        while not day.may_serve[task * day.rules.lines + line.id] and task < lead + day.tasks[lead].team - 1:
            task += 1
        trial.fault.rule, trial.is_short_handed = NONE, False
        checkpoint(day)
        trial.placed = _place_legally(day, task, line, trial.after, False)
        if not trial.placed and day.rules.breaks:
            trial.placed = _place_legally(day, task, line, trial.after, True)
        if not trial.placed and regardless:
            trial.placed = _place_regardless(day, task, line, trial)
        node = day.nodes[task]
        trial.start, trial.km, trial.cost = node.real.start, _driven_km(day), day.totals.cost - cost
        trial.role = line.role
        trial.on_foot = node.car != node.place if line.role == DRIVER else node.drop == NONE
        if keep:
            commit(day)
        else:
            roll_back(day)
