"""Writes the one file that holds a day's tables, plan and pins."""

import json
from collections.abc import Iterable
from dataclasses import fields, replace
from math import isfinite
from pathlib import Path
from typing import Any

from engine.orders import Orders
from engine.plan import Plan, Step
from engine.words import DAY
from exporters.atomic import replacing
from exporters.plan_file import plan_to_json

FORMAT = 1
_NEVER = 2.0 * DAY


def write_saved(
    path: Path, tables: Iterable[object], plan: Plan | None, orders: Orders, sources: Iterable[Path]
) -> None:
    """The tables, like the orders, are dataclasses, and are written field by field."""
    data = {
        "application": "ridealong",
        "format": FORMAT,
        "sources": [str(source) for source in sources],
        "tables": list(tables),
        "plan": plan and plan_to_json(_with_finite_times(plan)),
        "orders": orders,
    }
    text = json.dumps(data, default=_plain)
    with replacing(path) as draft:
        draft.write_text(text, encoding="utf-8")


def _with_finite_times(plan: Plan) -> Plan:
    """A broken plan can have steps that never happen. The file must still open, and is retimed then."""

    def finite(step: Step) -> Step:
        return step if isfinite(step.start + step.end) else replace(step, start=_NEVER, end=_NEVER)

    lines = (replace(line, steps=tuple(map(finite, line.steps))) for line in plan.timelines)
    return replace(plan, timelines=tuple(lines))


def _plain(value: Any) -> Any:
    if isinstance(value, frozenset):
        return sorted(value)
    return {each.name: getattr(value, each.name) for each in fields(value) if each.compare}
