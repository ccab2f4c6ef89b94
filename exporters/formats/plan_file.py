"""The plan file: JSON that other programs read, and that reads back into the same plan."""

import json
import math
from pathlib import Path
from typing import Any

from engine.model.plan import Do, Packing, Plan, Step, Timeline, Totals
from engine.planners.registry import PLANNERS
from exporters.report import AnyReport

FORMAT = 1

Json = dict[str, Any]


def write(report: AnyReport, path: Path) -> None:
    path.write_text(_laid_out(plan_to_json(report.plan)) + "\n", encoding="utf-8")


def plan_to_json(plan: Plan) -> Json:
    data: Json = {"format": FORMAT, "kind": plan.kind, **_given(date=plan.date and plan.date.isoformat())}
    data["totals"] = _totals(plan.totals, plan.kind)
    if PLANNERS[plan.kind].roles:
        data["unserved"] = [
            {"job": left.job, "reason": left.reason, **_given(remedy=left.remedy)} for left in plan.unserved
        ]
        data["timelines"] = [_timeline(line) for line in plan.timelines]
    else:
        data["inbound"] = [{"Truck": row.holder, **_packing(row)} for row in plan.inbound]
        data["outbound"] = [
            {"Container": row.holder, "Client": row.client, **_packing(row)} for row in plan.outbound
        ]
    return data | _given(
        violations=[
            {"rule": str(broken.rule), "message": broken.message}
            | _given(who=broken.who, job=broken.job, amount=_number(broken.amount))
            for broken in plan.violations
        ],
        slack={job: _number(minutes) for job, minutes in plan.slack.items()},
        driving_only=plan.driving_only and _totals(plan.driving_only, plan.kind),
        unbalanced=plan.unbalanced and _totals(plan.unbalanced, plan.kind),
        notes=list(plan.notes),
    )


def _totals(totals: Totals, kind: str) -> Json:
    values = {
        "unserved": totals.unserved,
        "workers": totals.workers,
        "vehicles": totals.vehicles,
        "drones": totals.drones,
        "driven_km": totals.driven_km,
        "walked_km": totals.walked_km,
        "late_cost": totals.late_cost,
        "shuttle_cost": totals.shuttle_cost,
        "peak_stock": totals.peak_stock,
        "workload_spread": totals.workload_spread,
    }
    values = {key: values[key] for key in PLANNERS[kind].totals}
    optional = {"cost": totals.cost, "optimal": totals.optimal, "bound": totals.bound}
    return {key: _number(value) for key, value in (values | optional).items() if value is not None}


def _packing(row: Packing) -> Json:
    return {"Day": int(row.day), "Product": row.product, "Box": row.box, "Count": int(row.count)}


def _timeline(line: Timeline) -> Json:
    more = _given(**{"vehicle": line.vehicle, "with": line.driver})
    return {"who": line.who, "role": str(line.role), **more, "steps": [_step(step) for step in line.steps]}


def _step(step: Step) -> Json:
    data: Json = {"do": str(step.do), **_given(**{"with": step.driver or step.truck, "job": step.job})}
    if step.do is not Do.SERVE or {step.origin, step.destination} != {step.job}:
        data |= {"from": step.origin, "to": step.destination}
    return data | {"start": _number(step.start), "end": _number(step.end)} | _given(km=_number(step.km))


def _given(**values: object) -> Json:
    return {key: value for key, value in values.items() if value}


def _number(value: Any) -> Any:
    """A plain Python number. JSON has no infinity, so that is written as text."""
    value = value.item() if hasattr(value, "item") else value
    return value if math.isfinite(value) else json.dumps(value)


def _laid_out(value: object, indent: str = "") -> str:
    """A step a line, so that the file is easy to read, compare and edit. Any encoding reads it alike."""
    inner = indent + "  "
    if isinstance(value, list) and value:
        return "[\n" + ",\n".join(inner + _laid_out(item, inner) for item in value) + f"\n{indent}]"
    if isinstance(value, dict) and any(isinstance(item, list) for item in value.values()):
        pairs = [f"{inner}{json.dumps(key)}: {_laid_out(item, inner)}" for key, item in value.items()]
        return "{\n" + ",\n".join(pairs) + f"\n{indent}}}"
    return json.dumps(value)
