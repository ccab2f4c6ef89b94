"""Rows and columns of widgets, written as they stand on the screen."""

from typing import NamedTuple, TypeVar

from PySide6.QtWidgets import QBoxLayout, QHBoxLayout, QLayout, QVBoxLayout, QWidget


class Stretch(NamedTuple):
    """Takes the room that is left over; several share it by their factors. With no part, it is a gap."""

    part: QWidget | QLayout | None = None
    factor: int = 1


Part = QWidget | QLayout | Stretch | int | None  # a number is a gap in pixels, and None is left out
Margins = tuple[int, int, int, int]  # left, top, right, bottom
_Box = TypeVar("_Box", bound=QBoxLayout)

FLUSH = (0, 0, 0, 0)


def hbox(*parts: Part, margins: Margins | None = None, spacing: int = -1) -> QHBoxLayout:
    """Margins and spacing are the style's unless they are given."""
    return _filled(QHBoxLayout(), parts, margins, spacing)


def vbox(*parts: Part, margins: Margins | None = None, spacing: int = -1) -> QVBoxLayout:
    return _filled(QVBoxLayout(), parts, margins, spacing)


def as_widget(layout: QLayout) -> QWidget:
    widget = QWidget()
    widget.setLayout(layout)
    return widget


def _filled(box: _Box, parts: tuple[Part, ...], margins: Margins | None, spacing: int) -> _Box:
    box.setSpacing(spacing)
    if margins:
        box.setContentsMargins(*margins)
    for each in parts:
        part, factor = each if isinstance(each, Stretch) else (each, 0)
        if isinstance(part, QWidget):
            box.addWidget(part, factor)
        elif isinstance(part, QLayout):
            box.addLayout(part, factor)
        elif part:
            box.addSpacing(part)
        elif factor:
            box.addStretch(factor)
    return box
