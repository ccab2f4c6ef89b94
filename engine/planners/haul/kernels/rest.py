"""The rest rules: lays out one driver's work with its shuttles, and measures how far it breaks them."""

from engine.jit.functions import entry, kernel, leaf
from engine.planners.haul.kernels.basics import end_of, shuttle_between
from engine.planners.haul.kernels.model import DAY, NONE, SHIFT, WEEK, Diary, Haul, Way

VIOLATION = 60  # what a broken rule counts for, on top of its minutes


@leaf
def _rested_for(diary: Diary, minutes: int) -> int:
    """The earliest start of so much more work that keeps every 24 hours within a shift."""
    room = SHIFT - minutes
    for position in range(diary.size - 1, -1, -1):
        span = diary.spans[position]
        if span.end - span.start > room:
            return span.end - room + DAY - minutes
        room -= span.end - span.start
    return 0


@kernel
def _departure(haul: Haul, way: Way, latest: int) -> int:
    """The earliest that the rules allow, which leaves the most rest before whatever follows."""
    diary, rest = haul.diary, haul.rules.min_rest
    free = diary.spans[diary.size - 1].end if diary.size else 0
    start = max(free, diary.spans[diary.size].held_until, _rested_for(diary, way.leg_minutes))
    if diary.size and free < start < free + rest:
        start = free + rest
    return max(free, latest) if start > latest - rest else start


@leaf
def _note(diary: Diary, start: int, end: int, task: int, shuttle_to: int) -> None:
    span = diary.spans[diary.size]
    span.start, span.end, span.task, span.shuttle_to = start, end, task, shuttle_to
    diary.size += 1


@kernel
def _lay_out(haul: Haul, number: int, keep_holds: bool) -> float:
    """Fills the diary, and returns the cost of its shuttles."""
    diary, place, cost = haul.diary, haul.drivers[number].home, 0.0
    diary.size = 0
    for position in range(haul.drivers[number].count):
        task_number = haul.rosters[number * haul.rules.roster_size + position]
        task = haul.tasks[task_number]
        if place != task.origin:
            cost += shuttle_between(haul, place, task.origin).cost
        while place != task.origin:
            way, span = shuttle_between(haul, place, task.origin), diary.spans[diary.size]
            span.latest = task.start - way.minutes
            if not keep_holds:
                span.held_until = 0
            start = _departure(haul, way, span.latest)
            place = way.next_stop
            _note(diary, start, start + way.leg_minutes, task_number, place)
        _note(diary, task.start, end_of(task), task_number, NONE)
        place = task.destination
    return cost


@kernel
def _calendar_violations(haul: Haul) -> int:
    """Of days off and weekly hours."""
    diary, days, daily = haul.diary, haul.rules.days, haul.diary.daily
    for day in range(days + 1):
        daily[day] = 0
    for position in range(diary.size):
        span = diary.spans[position]
        day = min(max(span.start // DAY, 0), days - 1)  # a drag may leave the horizon
        overnight = max(0, span.end - (day + 1) * DAY)
        daily[day] += span.end - span.start - overnight
        daily[day + 1] += overnight
    violations = run = week = 0
    for day in range(days):
        run = run + 1 if daily[day] else 0
        if run >= WEEK:
            lightest = daily[day]
            for earlier in range(day - WEEK + 1, day):
                lightest = min(lightest, daily[earlier])
            violations += VIOLATION + lightest
        week += daily[day]
        if day % WEEK == WEEK - 1 or day == days - 1:
            violations += VIOLATION + week - haul.rules.max_week if week > haul.rules.max_week else 0
            week = 0
    return violations


@kernel
def _violations(haul: Haul) -> int:
    diary, rules = haul.diary, haul.rules
    violations = oldest = worked = run = 0
    longest_run, last_day = 0, -2
    for position in range(diary.size):
        span, before = diary.spans[position], violations
        worked += span.end - span.start
        while diary.spans[oldest].end <= span.end - DAY:
            worked -= diary.spans[oldest].end - diary.spans[oldest].start
            oldest += 1
        over = worked - max(0, span.end - DAY - diary.spans[oldest].start) - SHIFT
        if over > 0:
            violations += VIOLATION + over
        pause = span.start - diary.spans[position - 1].end if position else 0
        if pause < 0:
            violations += VIOLATION - pause
        elif 0 < pause < rules.min_rest:
            violations += VIOLATION + min(pause, rules.min_rest - pause) // 2
        if span.shuttle_to != NONE and not rules.shuttles:
            violations += VIOLATION + (span.end - span.start) // 2
        span.breaks_a_rule = violations > before
        first_day, day = span.start // DAY, (span.end - 1) // DAY
        run = run + day - last_day if first_day <= last_day + 1 else 1 + day - first_day
        longest_run, last_day = max(longest_run, run), day
    may_break_calendar = longest_run >= WEEK or rules.max_week < WEEK * DAY
    diary.calendar_violations = _calendar_violations(haul) if may_break_calendar else 0
    return violations + diary.calendar_violations


@kernel
def _hold_shuttles(haul: Haul, number: int, violations: int) -> int:
    """A shuttle on another day may save a day off or a week's hours: tries each from every midnight on."""
    diary = haul.diary
    for position in range(diary.size):
        span = diary.spans[position]
        if span.shuttle_to == NONE or violations == 0:
            continue
        best_hold = 0
        for day in range(span.start // DAY + 1, (span.latest + DAY - 1) // DAY + 1):
            span.held_until = day * DAY
            _lay_out(haul, number, True)
            held_violations = _violations(haul)
            if held_violations < violations:
                violations, best_hold = held_violations, day * DAY
        if span.held_until != best_hold:
            span.held_until = best_hold
            _lay_out(haul, number, True)
    return _violations(haul)


@kernel
def _disruption(haul: Haul) -> int:
    """The pauses and the changes of truck, which are legal but make a roster harder to follow."""
    diary, disruption = haul.diary, 0
    for position in range(1, diary.size):
        before, span = diary.spans[position - 1], diary.spans[position]
        disruption += int(span.start > before.end) + int(haul.tasks[span.task].before != before.task)
    return disruption


@kernel
def measure(haul: Haul, number: int) -> None:
    """Brings the driver's cost and violations up to date, and leaves their work in the diary."""
    driver = haul.drivers[number]
    driver.cost = _lay_out(haul, number, False)
    driver.violations = _violations(haul)
    if haul.diary.calendar_violations and haul.diary.size > driver.count:
        driver.violations = _hold_shuttles(haul, number, driver.violations)
    if haul.params.disruption_price:
        driver.cost += haul.params.disruption_price * _disruption(haul)


@entry
def write_diary(haul: Haul, driver: int) -> None:
    measure(haul, driver)
