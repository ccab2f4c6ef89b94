"""The day's settings, from and to their table."""

import math
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from engine.day.problem import Costs, Goal, Mode, Settings
from importers.cells.values import spelled
from importers.schema.day import SETTINGS
from importers.sheets.headers import setting_named
from importers.tables import Row, Table, Tables


def with_setting(tables: Tables, name: str, text: str) -> Tables:
    """The tables with that setting changed or added. Empty text stands for its default."""
    setting = setting_named(SETTINGS, name)
    if not setting:
        raise KeyError(name)
    table = tables.get(SETTINGS.name, Table(SETTINGS.name, ()))
    same = [i for i, row in enumerate(table.rows) if setting_named(SETTINGS, row["Setting"]) is setting]
    cells = {"Setting": setting.name, "Value": spelled(setting, text)}
    rows = [row for i, row in enumerate(table.rows) if i not in same]
    rows.insert(
        same[0] if same else len(rows), Row({**table.rows[same[0]].cells, **cells} if same else cells)
    )
    columns = tuple(dict.fromkeys((*cells, *table.columns)))
    return {**tables, SETTINGS.name: replace(table, columns=columns, rows=tuple(rows))}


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


def given(value: float | None, otherwise: float) -> float:
    """Unlike `or`, this keeps a zero."""
    return otherwise if value is None else value
