"""The plan file: JSON that other programs read, and that reads back into the same plan."""

import json
import math
from dataclasses import asdict
from pathlib import Path
from typing import Any

from engine.day.problem import DayProblem
from engine.plan import Do, Plan, Step, Timeline, Totals

FORMAT = 1

Json = dict[str, Any]


def write(_problem: DayProblem, plan: Plan, path: Path) -> None:
    path.write_text(_laid_out(plan_to_json(plan)) + "\n", encoding="utf-8")


def plan_to_json(plan: Plan) -> Json:
    data: Json = {
        "format": FORMAT,
        "kind": plan.kind,
        "totals": _totals(plan.totals),
        "unserved": [
            {"job": left.job, "reason": left.reason, **_given(remedy=left.remedy)} for left in plan.unserved
        ],
        "timelines": [_timeline(line) for line in plan.timelines],
    }
    return data | _given(
        violations=[
            {"rule": str(broken.rule), "message": broken.message}
            | _given(who=broken.who, job=broken.job, amount=_number(broken.amount))
            for broken in plan.violations
        ],
        slack={job: _number(minutes) for job, minutes in plan.slack.items()},
        driving_only=plan.driving_only and _totals(plan.driving_only),
        unbalanced=plan.unbalanced and _totals(plan.unbalanced),
    )


def _totals(totals: Totals) -> Json:
    return {name: _number(value) for name, value in asdict(totals).items() if value is not None}


def _timeline(line: Timeline) -> Json:
    more = _given(**{"vehicle": line.vehicle, "with": line.driver})
    return {"who": line.who, "role": str(line.role), **more, "steps": [_step(step) for step in line.steps]}


def _step(step: Step) -> Json:
    data: Json = {"do": str(step.do), **_given(**{"with": step.driver, "job": step.job})}
    if step.do is not Do.SERVE or {step.origin, step.destination} != {step.job}:
        data |= {"from": step.origin, "to": step.destination}
    return data | {"start": _number(step.start), "end": _number(step.end)} | _given(km=_number(step.km))


def _given(**values: object) -> Json:
    return {key: value for key, value in values.items() if value}


def _number(value: Any) -> Any:
    """A plain Python number. JSON has no infinity, so that is written as text."""
    value = value.item() if hasattr(value, "item") else value
    return value if math.isfinite(value) else json.dumps(value)


def _laid_out(value: Any, indent: str = "") -> str:
    """A step a line, so that the file is easy to read, compare and edit. Any encoding reads it alike."""
    inner = indent + "  "
    if isinstance(value, list) and value:
        return "[\n" + ",\n".join(inner + _laid_out(item, inner) for item in value) + f"\n{indent}]"
    if isinstance(value, dict) and any(isinstance(item, list) for item in value.values()):
        pairs = [f"{inner}{json.dumps(key)}: {_laid_out(item, inner)}" for key, item in value.items()]
        return "{\n" + ",\n".join(pairs) + f"\n{indent}}}"
    return json.dumps(value)
