"""Times and amounts as a dispatcher reads them."""

from collections.abc import Iterable

DAY = 1440
# Not from the locale, since the words around them are English.
WEEKDAYS = ("Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday")


def clock(minutes: float) -> str:
    """`09:05`, or `03:30 (+1)` on the next day."""
    days, rest = divmod(round(minutes), DAY)
    text = f"{rest // 60:02}:{rest % 60:02}"
    return f"{text} ({days:+})" if days else text


def day_clock(minutes: float) -> str:
    """`Day 3 06:00`, for plans that run over many days."""
    days, rest = divmod(round(minutes), DAY)
    return f"Day {days + 1} {clock(rest)}"


def duration(minutes: float) -> str:
    """`12 min`, `2 h` or `1 h 05 min`. Anything above nothing is at least a minute."""
    hours, rest = divmod(max(round(minutes), int(minutes > 0)), 60)
    if not hours:
        return f"{rest} min"
    return f"{hours} h {rest:02} min" if rest else f"{hours} h"


def distance(km: float) -> str:
    """`350 m`, `12.4 km` or `1,250 km`."""
    if abs(km) < 1:
        return f"{1000 * km:.0f} m" if km else "0 km"
    return f"{km:.1f} km" if abs(km) < 100 else f"{km:,.0f} km"


def counted(number: int, noun: str) -> str:
    """`1 car` or `3 cars`."""
    return f"{number} {noun}" if number == 1 else f"{number} {noun}s"


def listed(names: Iterable[str]) -> str:
    """`A`, `A and B` or `A, B and C`."""
    *others, last = list(names) or [""]
    return f"{', '.join(others)} and {last}" if others else last
