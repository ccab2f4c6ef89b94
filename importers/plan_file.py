"""Reads a plan file: Ridealong's own, a hand-edited one, or another program's."""

import datetime
import json
import math
import os
from collections.abc import Collection, Iterator
from dataclasses import dataclass, replace
from enum import StrEnum
from pathlib import Path
from typing import NoReturn, TypeVar

from engine.model.plan import WORK, Do, Packing, Plan, Rule, Step, Timeline, Totals, Unserved, Violation
from engine.model.problem import Problem
from engine.planners.contract import Planner
from engine.planners.registry import PLANNERS
from importers.findings import Finding, InputError

NEWEST_FORMAT = 1
MAX_BYTES = 100_000_000
MAX_MINUTES = 1_000_000

_Choice = TypeVar("_Choice", bound=StrEnum)


def read_plan(path: str | os.PathLike[str]) -> Plan:
    try:
        return plan_from_json(_load(Path(path)))
    except InputError as error:
        raise InputError(replace(finding, file=Path(path).name) for finding in error.findings) from None


def plan_from_json(data: object) -> Plan:
    """Checks the file's form only. Whether the plan keeps the rules is for the checker to say."""
    if not isinstance(data, dict) or "format" not in data:
        _refuse('This is not a plan file: it has no "format".')
    plan = _Record(data, "The plan")
    version, kind = plan.count("format"), plan.text("kind", "day")
    if version > NEWEST_FORMAT:
        _refuse(f"The plan is in format {version}, from a newer Ridealong. Update Ridealong to read it.")
    if version < 1:
        plan.refuse("format", str(NEWEST_FORMAT))
    if kind not in PLANNERS:
        plan.refuse("kind", "one of " + ", ".join(PLANNERS))
    planner = PLANNERS[kind]
    for key in ("timelines",) if planner.roles else ("inbound", "outbound"):
        if not plan.has(key):
            plan.refuse(key, "a list")
    slack = plan.part("slack")
    return Plan(
        kind=kind,
        timelines=tuple(_timeline(line, planner) for line in plan.parts("timelines", "Timeline")),
        unserved=tuple(
            Unserved(left.text("job"), left.text("reason", ""), left.text("remedy", ""))
            for left in plan.parts("unserved", "Unserved job")
        ),
        totals=_totals(plan.part("totals")),
        violations=tuple(map(_violation, plan.parts("violations", "Violation"))),
        slack={job: slack.number(job) for job in slack.fields},
        driving_only=_totals(plan.part("driving_only")) if plan.has("driving_only") else None,
        unbalanced=_totals(plan.part("unbalanced")) if plan.has("unbalanced") else None,
        inbound=tuple(_packing(row, "Truck") for row in plan.parts("inbound", "Inbound row")),
        outbound=tuple(_packing(row, "Container") for row in plan.parts("outbound", "Outbound row")),
        notes=plan.texts("notes"),
        date=plan.date("date") if plan.has("date") else None,
    )


def _load(path: Path) -> object:
    try:
        if path.stat().st_size > MAX_BYTES:
            _refuse(f"The file is over {MAX_BYTES // 1_000_000} MB, which is too large for a plan.")
        content = path.read_bytes()
    except FileNotFoundError:
        _refuse("There is no such file.")
    except OSError as error:
        _refuse(f"The file cannot be read: {error.strerror}.")
    if not content.strip():
        _refuse("The file is empty.")
    try:
        return json.loads(content)  # from bytes, it finds UTF-16 and a byte-order mark by itself
    except json.JSONDecodeError as error:
        _refuse(f"This is not valid JSON, at line {error.lineno}, column {error.colno}: {error.msg}.")
    except UnicodeDecodeError:
        _refuse("This is not a plan file, or it was not saved as UTF-8.")
    except (RecursionError, ValueError):
        _refuse("This is not a plan file.")


def _timeline(record: "_Record", planner: Planner[Problem]) -> Timeline:
    who = record.text("who")
    record = replace(record, where=f"{who}'s timeline")
    if not record.has("steps"):
        record.refuse("steps", "a list")
    parts = list(record.parts("steps", f"{who}'s step"))
    at = next((part.text("from") for part in parts if part.has("from")), "")
    steps = []
    for part in parts:
        steps.append(_step(part, at, planner))
        at = steps[-1].destination
    role = record.choice("role", planner.roles)
    return Timeline(who, role, tuple(steps), record.text("vehicle", ""), record.text("with", ""))


def _step(record: "_Record", at: str, planner: Planner[Problem]) -> Step:
    do = record.choice("do", planner.steps)
    job = record.text("job", None if do in WORK else "")
    place = job if do is Do.SERVE else at if do in (*WORK, Do.BREAK, Do.PARK) else None  # a trip must say
    origin, destination = record.text("from", place), record.text("to", place)
    start, end, company = record.minutes("start"), record.minutes("end"), record.text("with", "")
    driver, truck = (company, "") if Do.RIDE in planner.steps else ("", company)
    return Step(do, start, end, origin, destination, job, driver, record.number("km", 0.0), truck)


def _packing(record: "_Record", holder: str) -> Packing:
    client = record.text("Client") if holder == "Container" else ""
    product, box = record.text("Product"), record.text("Box")
    return Packing(record.text(holder), record.count("Day"), product, box, record.count("Count"), client)


def _violation(record: "_Record") -> Violation:
    rule, message = record.choice("rule", list(Rule)), record.text("message")
    return Violation(
        rule, message, record.text("who", ""), record.text("job", ""), record.number("amount", 0)
    )


def _totals(record: "_Record") -> Totals:
    optimal = record.fields.get("optimal")
    if not isinstance(optimal, bool | None):
        record.refuse("optimal", "true or false")
    return Totals(
        unserved=record.count("unserved", 0),
        workers=record.count("workers", 0),
        vehicles=record.count("vehicles", 0),
        drones=record.count("drones", 0),
        driven_km=record.number("driven_km", 0.0),
        walked_km=record.number("walked_km", 0.0),
        cost=record.number("cost") if record.has("cost") else None,
        optimal=optimal,
        bound=record.number("bound") if record.has("bound") else None,
        late_cost=record.number("late_cost", 0.0),
        shuttle_cost=record.number("shuttle_cost", 0.0),
        peak_stock=record.number("peak_stock", 0.0),
        workload_spread=record.number("workload_spread", 0.0),
    )


@dataclass(frozen=True)
class _Record:
    """A JSON object, and how to name it in a message. A key with no default is required."""

    fields: dict[str, object]
    where: str

    def has(self, key: str) -> bool:
        return self.fields.get(key) is not None

    def text(self, key: str, default: str | None = None) -> str:
        value = self._get(key, default)
        if type(value) is int:  # a name such as 7, typed without quotes
            return str(value)
        if not isinstance(value, str):
            self.refuse(key, "text in quotes")
        return value.encode(errors="replace").decode()  # half a surrogate pair could never be printed

    def number(self, key: str, default: float | None = None) -> float:
        value = self._get(key, default)
        if value in ("Infinity", "-Infinity") or type(value) in (int, float):
            number = float(str(value))
            if not math.isnan(number):
                return number
        return self.refuse(key, "a number")

    def count(self, key: str, default: int | None = None) -> int:
        number = self.number(key, default)
        return int(number) if number.is_integer() else self.refuse(key, "a whole number")

    def minutes(self, key: str) -> float:
        if type(self.fields.get(key)) not in (int, float) or abs(self.number(key)) > MAX_MINUTES:
            self.refuse(key, "minutes after midnight, such as 480 for 08:00")
        return self.number(key)

    def date(self, key: str) -> datetime.date:
        try:
            return datetime.date.fromisoformat(str(self.fields[key]))
        except ValueError:
            self.refuse(key, 'a date such as "2031-03-04"')

    def texts(self, key: str) -> tuple[str, ...]:
        values = self._get(key, [])
        if not isinstance(values, list):
            self.refuse(key, "a list")
        return tuple(replace(self, fields={key: value}).text(key) for value in values)

    def choice(self, key: str, choices: Collection[_Choice]) -> _Choice:
        for choice in choices:
            if choice == self.fields.get(key):
                return choice
        return self.refuse(key, "one of " + ", ".join(choices))

    def part(self, key: str) -> "_Record":
        value = self._get(key, {})
        return _Record(value, f'"{key}"') if isinstance(value, dict) else self.refuse(key, "an object")

    def parts(self, key: str, noun: str) -> Iterator["_Record"]:
        values = self._get(key, [])
        if not isinstance(values, list):
            self.refuse(key, "a list")
        for number, value in enumerate(values, 1):
            if not isinstance(value, dict):
                _refuse(f"{noun} {number} should be an object in {{ }}, not {_shown(value)}.")
            yield _Record(value, f"{noun} {number}")

    def refuse(self, key: str, wanted: str) -> NoReturn:
        if not self.has(key):
            _refuse(f'{self.where} has no "{key}". It should be {wanted}.')
        _refuse(f'{self.where}: "{key}" should be {wanted}, not {_shown(self.fields[key])}.')

    def _get(self, key: str, default: object) -> object:
        return self.fields[key] if self.has(key) else default


def _shown(value: object) -> str:
    text = json.dumps(value)
    return text if len(text) <= 40 else text[:39] + "…"


def _refuse(message: str) -> NoReturn:
    raise InputError([Finding(message)])
