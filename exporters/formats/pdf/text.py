"""The PDF's fonts, colours and paragraphs."""

import unicodedata
from functools import cache
from html import escape
from importlib.resources import files
from io import BytesIO

from reportlab.lib.colors import HexColor
from reportlab.lib.styles import ParagraphStyle
from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.ttfonts import TTFont
from reportlab.platypus import Paragraph

from exporters.schedule import printable

# The fonts built into PDF know Western Europe only. These have Latin, Greek, Cyrillic, Armenian and Georgian.
REGULAR, BOLD = "DejaVuSansCondensed", "DejaVuSansCondensed-Bold"

INK, MUTED, RULE = HexColor("#1d2530"), HexColor("#5f6b7a"), HexColor("#d9dee5")
ACCENT, WORK, MEETING = HexColor("#1f4e8c"), HexColor("#e9f0fa"), HexColor("#fdf3dc")
BAD, BAD_FILL = HexColor("#b31b1b"), HexColor("#fce8e8")

PLAIN = ParagraphStyle("plain", fontName=REGULAR, fontSize=8.5, leading=10.5, textColor=INK)
STRONG = ParagraphStyle("strong", PLAIN, fontName=BOLD)
QUIET = ParagraphStyle("quiet", PLAIN, textColor=MUTED)
SMALL = ParagraphStyle("small", QUIET, fontSize=7, leading=8.5)
NOTE = ParagraphStyle("note", QUIET, fontSize=9.5, leading=13)
WARNING = ParagraphStyle("warning", NOTE, textColor=BAD)
TITLE = ParagraphStyle("title", STRONG, fontSize=18, leading=23)
HEADING = ParagraphStyle("heading", STRONG, fontSize=11, leading=15, spaceBefore=14, spaceAfter=3)


@cache
def load_fonts() -> None:
    for name in (REGULAR, BOLD):
        file = files("resources") / "fonts" / f"{name}.ttf"
        pdfmetrics.registerFont(TTFont(name, BytesIO(file.read_bytes())))


@cache
def sized(style: ParagraphStyle, points: float) -> ParagraphStyle:
    return ParagraphStyle(style.name, style, fontSize=points, leading=1.2 * points)


def paragraph(text: str, style: ParagraphStyle = PLAIN, link: str = "", rest: str = "") -> Paragraph:
    """Never read as markup. `text` leads to `link`, and `rest` follows it."""
    first, second = (escape(drawable(part)).replace("\n", "<br/>") for part in (text, rest))
    return Paragraph(
        (f'<a href="{escape(link)}" color="#1f66c1">{first}</a>' if link else first) + second, style
    )


def drawable(text: str) -> str:
    """A letter and its accent become one character, which is how the font has them."""
    return unicodedata.normalize("NFC", printable(text))


def shortened(text: str, longest: int) -> str:
    text = " ".join(drawable(text).split())
    return text if len(text) <= longest else text[: longest - 1] + "…"
