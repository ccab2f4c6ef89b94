"""What the problems of several planners are made of."""

from typing import NamedTuple

Extras = tuple[tuple[str, str], ...]  # the user's own columns, as (header, text)


class Window(NamedTuple):
    """Bounds the start of the work. `closes` may be infinite, and is never before `opens`."""

    opens: float
    closes: float
