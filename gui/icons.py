"""Icons that follow the theme."""

from functools import cache
from importlib.resources import files

import qtawesome
from PySide6.QtGui import QColor, QIcon

from gui.theme import colours, mix

# The icons share these colours and read them at every paint, so `recolour` reaches them all.
_INKS: dict[str, QColor] = {}


@cache
def icon(name: str, tone: str = "text") -> QIcon:
    """`name` is a Material Design icon's, and `tone` one of the theme's colours."""
    picture: QIcon = qtawesome.icon(f"mdi6.{name}", color=_ink(tone), color_disabled=_ink("disabled"))
    return picture


def recolour() -> None:
    for tone, ink in _INKS.items():
        ink.setRgb(_colour(tone).rgb())


def logo() -> QIcon:
    return QIcon(str(files("resources") / "icons" / "ridealong.svg"))


def _ink(tone: str) -> QColor:
    return _INKS.setdefault(tone, _colour(tone))


def _colour(tone: str) -> QColor:
    look = colours()
    return mix(look.muted, look.window, 0.5) if tone == "disabled" else QColor(getattr(look, tone))
