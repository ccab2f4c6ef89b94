"""What the problems of several planners are made of."""

from typing import NamedTuple

from typing_extensions import TypeVar

Extras = tuple[tuple[str, str], ...]  # the user's own columns, as (header, text)


class Window(NamedTuple):
    """Bounds the start of the work. `closes` may be infinite, and is never before `opens`."""

    opens: float
    closes: float


class Problem:
    """Validated and frozen work. Each planner has its own kind, which shared code only hands on."""


# For what only gives a problem out. Unless it is said which, it may be of any kind.
P_co = TypeVar("P_co", bound=Problem, covariant=True, default=Problem)


class CannotPlan(Exception):
    """The planner refuses this problem, such as a day that is too large. The message says why."""
