"""pandas tables as sheets."""

from datetime import date, time, timedelta
from typing import Any

import pandas as pd

from importers.sheets.sheet import Sheet, check_size
from importers.sheets.stored import as_text, rectangle


def frame_sheet(name: str, frame: pd.DataFrame) -> Sheet:
    """`name` is the table's. An index that has a name is a column too."""
    frame = frame.reset_index(allow_duplicates=True) if any(frame.index.names) else frame
    check_size(name, "", len(frame), len(frame.columns))
    rows = [list(frame.columns), *frame.astype(object).to_numpy().tolist()]
    title = name.replace("_", " ").capitalize()
    return Sheet("DataFrame", title, rectangle([[_text(value) for value in row] for row in rows]))


def _text(value: Any) -> str:
    if isinstance(value, list | tuple | set | frozenset):
        return ", ".join(map(_text, value))
    if pd.isna(value) is True:
        return ""
    value = value.item() if hasattr(value, "dtype") and not value.shape else value
    if isinstance(value, pd.Timestamp):
        value = value.tz_localize(None).to_pydatetime(warn=False)
    return as_text(value if isinstance(value, str | int | float | date | time | timedelta) else str(value))
