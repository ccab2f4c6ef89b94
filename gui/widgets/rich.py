"""Rich text for the details panel. Users' text goes through `link`, `toned` or `escape`."""

from collections.abc import Iterable
from html import escape
from urllib.parse import quote

from gui.theme import colours, worker_colour


def toned(text: str, tone: str) -> str:
    return f"<span style='color:{getattr(colours(), tone)}'>{escape(text)}</span>"


def link(kind: str, name: str, text: str = "") -> str:
    """A click selects the `job` or the `who` of that name."""
    style = f"color:{colours().text}; text-decoration:none"
    return f"<a href='{kind}:{quote(name, safe='')}' style='{style}'>{escape(text or name)}</a>"


def facts(named: Iterable[tuple[str, str]]) -> str:
    """The names are plain text and the values markup. Empty ones are left out."""
    given = ((toned(name, "muted"), value) for name, value in named if value)
    rows = (f"<tr><td width='76'>{name}</td><td>{value}</td></tr>" for name, value in given)
    return f"<table cellspacing='0' cellpadding='1'>{''.join(rows)}</table>"


def agenda(entries: Iterable[tuple[str, str, bool]]) -> str:
    """Each has a time as plain text, markup, and whether it is the selected one."""
    ground = f" bgcolor='{colours().chosen}'"
    rows = (
        f"<tr{ground * chosen}><td style='white-space:nowrap'>{escape(time)}&nbsp;</td>"
        f"<td width='100%'>{text}</td></tr>"
        for time, text, chosen in entries
    )
    return f"<table width='100%' cellspacing='0' cellpadding='2'>{''.join(rows)}</table>"


def roster(workers: Iterable[tuple[int, str, str]]) -> str:
    """Each has the number of a colour, a name and a summary, both as plain text."""
    rows = (
        f"<tr><td style='color:{worker_colour(colour).name()}'>●</td><td width='100%'>"
        f"<b>{link('who', who)}</b><br>{toned(summary, 'muted')}</td></tr>"
        for colour, who, summary in workers
    )
    return f"<table cellspacing='0' cellpadding='2'>{''.join(rows)}</table>"


def gauge(share: float, tone: str = "accent") -> str:
    """A small bar that stands in a line of text."""
    cells = 20
    full = round(cells * min(max(share, 0), 1))
    parts = ((full, getattr(colours(), tone)), (cells - full, colours().line))
    return "".join(
        f"<span style='background:{colour}; font-size:7pt'>{'&nbsp;' * count}</span>"
        for count, colour in parts
    )
