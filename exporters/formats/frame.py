"""The CSV export's table as a pandas DataFrame."""

from collections.abc import Sequence

import pandas as pd

from exporters.formats.flat import main_table
from exporters.formats.values import plain
from exporters.parts import Decimal, Value
from exporters.report import AnyReport


def to_frame(report: AnyReport) -> pd.DataFrame:
    table = main_table([report])
    columns = {name: _column(name, [row.get(name) for row in table.rows]) for name in table.columns}
    return pd.DataFrame(columns)


def _column(name: str, values: Sequence[Value]) -> "pd.Series":
    """The types are set here, since pandas' own guess would differ from plan to plan."""
    cells = [round(it.value, it.places) if isinstance(it, Decimal) else plain(it) for it in values]
    if name == "Km" or any(isinstance(cell, float) for cell in cells):
        return pd.Series(cells, dtype="float64")
    if any(isinstance(cell, int) for cell in cells):
        return pd.Series(cells, dtype="Int64")
    return pd.Series([cell or "" for cell in cells], dtype=str)
