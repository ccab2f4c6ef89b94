"""The page's size, and the look of a table."""

from collections.abc import Mapping, Sequence
from typing import Any

from reportlab.lib.pagesizes import A4
from reportlab.lib.units import mm
from reportlab.platypus import Table

from exporters.pdf import text

MARGIN, FOOTER = 13 * mm, 2 * mm
WIDTH, HEIGHT = A4[0] - 2 * MARGIN, A4[1] - 2 * MARGIN - FOOTER
PADDING = 3  # points, left and right in a cell


def table(
    columns: Mapping[str, float],
    rows: Sequence[Sequence[Any]],
    *,
    numbers_from: int | None = None,
    fills: Mapping[int, object] | None = None,
    points: float = text.PLAIN.fontSize,
) -> Table:
    """`columns` are the headers with their shares of the width. Text wraps; numbers are set to the right."""
    texts, plain = numbers_from or len(columns), text.sized(text.PLAIN, points)
    cells = [
        [
            *(text.paragraph(cell, plain) if isinstance(cell, str) else cell for cell in row[:texts]),
            *row[texts:],
        ]
        for row in rows
    ]
    everywhere = (0, 0), (-1, -1)
    style = [
        ("FONT", *everywhere, text.REGULAR, points, plain.leading),
        ("FONTNAME", (0, 0), (-1, 0), text.BOLD),
        ("TEXTCOLOR", *everywhere, text.INK),
        ("VALIGN", *everywhere, "TOP"),
        *((f"{side}PADDING", *everywhere, PADDING) for side in ("LEFT", "RIGHT")),
        *((f"{side}PADDING", *everywhere, points / 5) for side in ("TOP", "BOTTOM")),
        ("LINEBELOW", *everywhere, 0.3, text.RULE),
        ("LINEBELOW", (0, 0), (-1, 0), 0.8, text.INK),
        *(("BACKGROUND", (0, row + 1), (-1, row + 1), fill) for row, fill in (fills or {}).items()),
        *([("ALIGN", (texts, 0), (-1, -1), "RIGHT")] if numbers_from else []),
    ]
    widths = [share * WIDTH for share in columns.values()]
    return Table([list(columns), *cells], widths, style=style, repeatRows=1, splitInRow=40, hAlign="LEFT")
