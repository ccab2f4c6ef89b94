"""The page's size, and the look of a table."""

from collections.abc import Collection, Mapping, Sequence
from typing import Any

from reportlab.lib.pagesizes import A4
from reportlab.lib.units import mm
from reportlab.pdfbase.pdfmetrics import stringWidth
from reportlab.platypus import Table

from exporters.formats.pdf import text

MARGIN, FOOTER = 13 * mm, 2 * mm
WIDTH, HEIGHT = A4[0] - 2 * MARGIN, A4[1] - 2 * MARGIN - FOOTER
PADDING = 3  # points, left and right in a cell


def table(
    columns: Mapping[str, float],
    rows: Sequence[Sequence[Any]],
    *,
    numbers: Collection[int] = (),
    fills: Mapping[int, object] | None = None,
    points: float = text.PLAIN.fontSize,
) -> Table:
    """`columns` are the headers with their shares of the width. Text wraps; numbers are set to the right."""
    plain = text.sized(text.PLAIN, points)
    widths = [share * WIDTH for share in columns.values()]

    def wrapped(cell: Any, width: float) -> Any:
        """A paragraph is slow, so plain text that fits is left as it is."""
        if not isinstance(cell, str):
            return cell
        fits = cell.isprintable() and stringWidth(cell, text.REGULAR, points) <= width - 2 * PADDING
        return text.drawable(cell) if fits else text.paragraph(cell, plain)

    cells = [list(map(wrapped, row, widths)) for row in rows]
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
        *(("RIGHTPADDING", (column, 0), (column, -1), 3 * PADDING) for column in numbers),
        *(("ALIGN", (column, 0), (column, -1), "RIGHT") for column in numbers),
    ]
    return Table([list(columns), *cells], widths, style=style, repeatRows=1, splitInRow=40, hAlign="LEFT")


def fitted_table(headers: Sequence[str], rows: Sequence[Sequence[str]], numbers: Collection[int]) -> Table:
    """Each column is as wide as its text. Where that is too much, the widest ones wrap."""
    points = text.PLAIN.fontSize
    widths = [
        max(stringWidth(text.drawable(cell), text.BOLD, points) for cell in {*header.split("\n"), *cells})
        + 5 * PADDING
        for header, *cells in zip(headers, *rows, strict=True)
    ]
    widest = WIDTH
    while sum(min(width, widest) for width in widths) > WIDTH:
        widest *= 0.97
    shares = {header: min(width, widest) / WIDTH for header, width in zip(headers, widths, strict=True)}
    return table(shares, rows, numbers=numbers)
