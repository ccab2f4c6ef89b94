"""A worker's hours, break, walking limits and vehicle."""

from engine.model.plan import Do, Rule, Violation
from engine.model.words import clock, distance, duration
from engine.planners.day.check.replay import NOISE, ROUNDING, Replay, Violations, steps_of
from engine.planners.day.totals import minutes_away


def stays_in_shift(day: Replay) -> Violations:
    for line in day.people + day.drones:
        shift = day.worker(line).shift
        start, end = min(step.start for step in line.steps), max(step.end for step in line.steps)
        if (early := shift.opens - start) > ROUNDING:
            message = f"{line.who} starts at {clock(start)}, {duration(early)} before the shift begins."
            yield Violation(Rule.SHIFT, message, line.who, amount=early)
        if (late := end - shift.closes) > ROUNDING:
            message = f"{line.who} finishes at {clock(end)}, {duration(late)} after the shift ends."
            yield Violation(Rule.SHIFT, message, line.who, amount=late)


def keeps_to_max_hours(day: Replay) -> Violations:
    for who, away in minutes_away(day.people + day.drones).items():
        if (over := away - day.problem.worker_named[who].max_minutes) > ROUNDING:
            message = f"{who} is out for {duration(away)}, {duration(over)} over their maximum hours."
            yield Violation(Rule.MAX_HOURS, message, who, amount=over)


def takes_one_full_break(day: Replay) -> Violations:
    for line in day.people:
        needed, breaks = day.worker(line).break_minutes, steps_of(line, Do.BREAK)
        if needed and len(breaks) != 1:
            taken = f"{len(breaks)} breaks" if breaks else "no break"
            message = f"{line.who} has {taken}, but needs one of {duration(needed)}."
            yield Violation(Rule.BREAK, message, line.who)
        elif needed and (short := needed - (breaks[0].end - breaks[0].start)) > ROUNDING:
            yield Violation(Rule.BREAK, f"{line.who}'s break is {duration(short)} too short.", line.who)


def breaks_in_time(day: Replay) -> Violations:
    for line in day.people:
        worker = day.worker(line)
        for step in steps_of(line, Do.BREAK):
            early, late = worker.break_window.opens - step.start, step.start - worker.break_window.closes
            if worker.break_minutes and (miss := max(early, late)) > ROUNDING:
                side = "early" if early > late else "late"
                message = f"{line.who}'s break starts at {clock(step.start)}, {duration(miss)} too {side}."
                yield Violation(Rule.BREAK, message, line.who, amount=miss)


def walks_within_daily_limit(day: Replay) -> Violations:
    for line in day.people:
        walked = sum(step.km for step in steps_of(line, Do.WALK))
        if (over := walked - day.worker(line).max_walk_km) > NOISE:
            message = f"{line.who} walks {distance(walked)}, {distance(over)} over their limit for the day."
            yield Violation(Rule.WALK_PER_DAY, message, line.who, amount=over)


def walks_within_leg_limit(day: Replay) -> Violations:
    for line in day.people:
        for step in steps_of(line, Do.WALK):
            if (over := step.km - day.settings.max_walk_leg_km) > NOISE:
                walk = f"{distance(step.km)} from {step.origin} to {step.destination}"
                message = f"{line.who} walks {walk}, {distance(over)} over the limit for one walk."
                yield Violation(Rule.WALK_PER_LEG, message, line.who, step.destination, over)


def can_drive(day: Replay) -> Violations:
    for who, line in day.drivers.items():
        if not day.worker(line).can_drive:
            yield Violation(Rule.ELIGIBILITY, f"{who} has a car, but cannot drive.", who)


def may_take_the_vehicle(day: Replay) -> Violations:
    for who, line in day.drivers.items():
        vehicle, depot = day.problem.vehicle_named.get(line.vehicle), day.worker(line).depot
        if vehicle and vehicle.owner not in ("", who):
            yield Violation(Rule.ELIGIBILITY, f"{who} takes {vehicle.name}, which is {vehicle.owner}'s.", who)
        if vehicle and vehicle.depot not in ("", depot):
            message = f"{vehicle.name} stands at {vehicle.depot}, but {who} starts at {depot}."
            yield Violation(Rule.ELIGIBILITY, message, who)


def drives_within_max_km(day: Replay) -> Violations:
    for who, line in day.drivers.items():
        vehicle = day.problem.vehicle_named.get(line.vehicle)
        km = sum(step.km for step in steps_of(line, Do.DRIVE))
        if vehicle and (over := km - vehicle.max_km) > 1e-4:
            message = f"{vehicle.name} drives {distance(km)}, {distance(over)} over its Max km."
            yield Violation(Rule.MAX_KM, message, who, amount=over)


RULES = (
    stays_in_shift,
    keeps_to_max_hours,
    takes_one_full_break,
    breaks_in_time,
    walks_within_daily_limit,
    walks_within_leg_limit,
    can_drive,
    may_take_the_vehicle,
    drives_within_max_km,
)
