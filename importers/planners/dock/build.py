"""Turns the cross-dock's tables into a week, or into a finding for each fault."""

import math
from collections.abc import Mapping
from dataclasses import replace

from engine.planners.dock import words
from engine.planners.dock.problem import DockProblem, Goal, Load, Settings
from engine.planners.dock.rules import overweight
from importers.findings import Finding
from importers.planners.contract import Build
from importers.planners.dock.groups import read_loads, read_products, rows_by_name
from importers.planners.dock.schema import SCHEMA
from importers.records import Records, given, read_all
from importers.tables import Tables


def validate(tables: Tables, findings: list[Finding]) -> Build[DockProblem]:
    records = read_all(SCHEMA, tables, findings)
    outbound, inbound = records["Outbound"], records["Inbound"]
    products = read_products(records["Products"])
    trucks = read_loads(inbound, products, needs="Day")
    problem = DockProblem(
        read_loads(outbound, products, needs="Client"),
        trucks,
        products,
        {values["Box"]: values["Volume"] for _, values in records["Boxes"]},
        _settings(records["Settings"], trucks),
    )
    findings[:] = [_with_amount(finding, records) for finding in findings]
    if not any(finding.fatal for finding in findings):  # or else the sums would mislead
        _check_days(problem, inbound)
        _check_weights(problem, problem.containers, outbound, problem.settings.max_container_weight)
        _check_weights(problem, problem.trucks, inbound, problem.settings.max_truck_weight)
        _check_supply(problem, outbound)
    return lambda source: problem  # a week has no travel


def _settings(records: Records, trucks: Mapping[str, Load]) -> Settings:
    values = records.settings()
    days = values["Days"] or max((truck.day for truck in trucks.values()), default=Settings.days)
    if not values["Days"]:
        records.warn(f"Days is not set, so the plan ends on day {days}.")
    return Settings(
        Goal(values["Goal"]),
        days,
        values["Repack trucks"],
        given(values["Max container weight"], math.inf),
        given(values["Max truck weight"], math.inf),
    )


def _with_amount(finding: Finding, records: Mapping[str, Records]) -> Finding:
    """Says how much hangs on a product or a box that cannot be used."""
    if (
        finding.table in ("Outbound", "Inbound")
        and finding.column in ("Product", "Box")
        and finding.row is not None
    ):
        table = records[finding.table]
        values = table.rows[finding.row]
        if (name := values[table.schema.key]) and values["Count"]:
            return replace(
                finding, message=f"{finding.message} That is {words.boxes(values['Count'])} in {name}."
            )
    return finding


def _check_days(problem: DockProblem, inbound: Records) -> None:
    rows = rows_by_name(inbound)
    for truck in problem.trucks.values():
        if truck.day not in problem.days:
            message = f"{truck.name} arrives on day {truck.day}, but Days is {problem.settings.days}."
            inbound.fault(message, rows[truck.name][0], "Day")


def _check_weights(problem: DockProblem, loads: Mapping[str, Load], records: Records, limit: float) -> None:
    rows = rows_by_name(records)
    for load in loads.values():
        for violation in overweight(problem, load, limit):
            records.fault(violation.message, rows[load.name][0], records.schema.key)


def _check_supply(problem: DockProblem, outbound: Records) -> None:
    if not problem.containers:
        outbound.fault("No container holds anything: every Count is 0.")
    demand, supply = problem.units(problem.containers.values()), problem.purchases + problem.opening_stock()
    if demand - supply and not problem.trucks:
        outbound.fault(
            "The table Inbound is missing or empty, and the stock alone cannot fill the containers."
        )
        return
    first_row = {values["Product"]: index for index, values in reversed(outbound.rows.items())}
    for product, short in (demand - supply).items():
        message = (
            f"{product} is {words.units(short)} short: the containers take {demand[product]:,}, "
            f"but the stock and the trucks give {supply[product]:,}."
        )
        outbound.fault(message, first_row[product], "Count")
