"""The day's settings, from their table."""

import math
from collections.abc import Mapping
from typing import Any

from engine.planners.day.problem import Costs, Goal, Mode, Settings
from importers.records import given


def settings_from(values: Mapping[str, Any], has_drones: bool) -> Settings:
    modes = values["Modes"] or [mode for mode in Mode if has_drones or mode is not Mode.DRONE]
    prices = [values[f"Cost per {unit.replace('_', ' ')}"] for unit in Costs._fields]
    return Settings(
        goal=Goal(values["Goal"]),
        modes=frozenset(map(Mode, modes)) | {Mode.DRIVE},  # nobody walks from a depot
        max_walk_leg_km=given(values["Max walk per leg"], math.inf),
        drone_speed=values["Drone speed"],
        drone_endurance=values["Drone endurance"],
        drones_from_depot=values["Drones from depot"],
        round_trips_per_stop=values["Round trips per stop"],
        balance=values["Balance"],
        costs=Costs(*(price or 0.0 for price in prices)) if set(prices) != {None} else None,
    )
