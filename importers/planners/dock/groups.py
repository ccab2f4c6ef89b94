"""Products, containers and trucks, each of which takes several rows."""

from collections import Counter
from collections.abc import Mapping
from typing import Any

from engine.model.words import listed
from engine.planners.dock.problem import Boxes, FullBox, Load, Product
from importers.records import Records


def rows_by_name(records: Records) -> dict[str, list[int]]:
    rows: dict[str, list[int]] = {}
    for index, values in records:
        if name := values[records.schema.key]:
            rows.setdefault(name, []).append(index)
    return rows


def read_products(records: Records) -> dict[str, Product]:
    products = {}
    for name, rows in rows_by_name(records).items():
        packings: dict[str, FullBox] = {}
        for index in rows:
            values = records.rows[index]
            full = FullBox(values["Units per box"], values["Weight per box"])
            if (box := values["Box"]) and packings.setdefault(box, full) != full:
                records.fault(
                    f"{name} in box {box} is repeated, with other units or another weight.", index, "Box"
                )
        supplier = _one_value(records, name, rows, "Supplier") or f"the supplier of {name}"
        products[name] = Product(packings, supplier, _one_value(records, name, rows, "Stock") or 0)
    return products


def read_loads(records: Records, products: Mapping[str, Product], needs: str) -> dict[str, Load]:
    """`needs` is the column that each has one value of: a container's Client, or a truck's Day."""
    loads = {}
    for name, rows in rows_by_name(records).items():
        contents: Counter[tuple[str, str]] = Counter()
        for index in rows:
            values = records.rows[index]
            if values["Product"] in products and (box := _box(records, index, products[values["Product"]])):
                contents[values["Product"], box] += values["Count"] or 0
        lines = tuple(Boxes(*line, boxes) for line, boxes in (+contents).items())
        if not any(records.table.rows[index][needs] for index in rows):
            records.fault(f"{name} has no {needs}.", rows[0], needs)
        if (value := _one_value(records, name, rows, needs)) and lines:
            loads[name] = Load(name, lines, **{needs.lower(): value})
    return loads


def _one_value(records: Records, name: str, rows: list[int], column: str) -> Any:
    """Rows may leave it out, or repeat it."""
    first = None
    for index in rows:
        value = records.rows[index][column]
        if first and value and value != first:
            records.fault(f"{name} has {column} {value} here, but {first} in an earlier row.", index, column)
        first = first or value
    return first


def _box(records: Records, index: int, product: Product) -> str | None:
    name, box, fitting = records.rows[index]["Product"], records.rows[index]["Box"], list(product.packings)
    if box in fitting:
        return str(box)
    if box and fitting:
        records.fault(
            f"{name} does not fit box {box}: Products gives it only {listed(fitting)}.", index, "Box"
        )
    elif fitting and not records.table.rows[index]["Box"]:
        if len(fitting) == 1:
            return fitting[0]
        records.fault(f"Box is empty, and {name} fits {listed(fitting)}.", index, "Box")
    return None
