"""CSV, TSV and pasted rows."""

import csv
import io
import re
from collections import Counter
from itertools import islice

from importers.cells.text import tidy
from importers.sheets.sheet import Sheet, check_size, refusal
from importers.sheets.stored import rectangle

_SEPARATORS = "\t;|,"  # in a tie, the one that is least likely to be part of a cell
_HINT = re.compile(r'"?sep=(.)"?[,;\t]*\n', re.IGNORECASE)
_FENCE = re.compile(r"^```\w*$", re.MULTILINE)
_KEPT_AS_TEXT = re.compile(r'="(.*)"')  # how exports stop Excel from making 7 of 007


def text_sheet(file: str, text: str, separator: str = "") -> Sheet:
    text = _FENCE.sub("", text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n"))
    if hint := _HINT.match(text):
        separator, text = hint[1], text[hint.end() - 1 :]
    separator = separator or max(_SEPARATORS, key=lambda it: _regular_rows(text, it))
    text = text.rstrip(f"\n {separator}")
    check_size(file, "", text.count("\n") + 1, 1)
    rows = [[_cell(cell) for cell in row] for row in _split(file, text, separator)]
    check_size(file, "", len(rows), max(map(len, rows), default=0))
    return Sheet(file, "", rectangle(rows), separator=separator)


def _cell(text: str) -> str:
    kept = _KEPT_AS_TEXT.fullmatch(text) if text.startswith("=") else None
    return tidy(kept[1] if kept else text)


def _regular_rows(text: str, separator: str) -> int:
    """How many of the first rows split into the same number of cells."""
    rows = csv.reader(io.StringIO(text[:100_000]), delimiter=separator, skipinitialspace=True)
    widths = Counter(len(row) for row in islice(rows, 200) if len(row) > 1)
    return max(widths.values(), default=0)


def _split(file: str, text: str, separator: str) -> list[list[str]]:
    """A stray quote is let through, unless it swallows the rows after it."""
    rows: list[list[str]] = []
    for strict in True, False:
        rows = []
        try:
            rows.extend(
                csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True, strict=strict)
            )
        except csv.Error:
            continue
        swallowed = [i for i, row in enumerate(rows) if any("\n" in it and separator in it for it in row)]
        if strict or not swallowed:
            return rows
        del rows[swallowed[0] :]
    raise refusal(file, f'In row {len(rows) + 1}, a quotation mark (") is opened and not closed.')
