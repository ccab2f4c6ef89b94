"""The ways in which an unused column can say that a row is off."""

import re
from collections.abc import Iterator

from importers.cells.statuses import Standing, is_off, standing, status_word
from importers.cells.text import quoted
from importers.cells.values import yes_or_no
from importers.columns.grid import Field, Grid, Look
from importers.columns.sample import MOST
from importers.columns.steps.statuses import takes_out

FEW = 7  # different values, in a column of kinds or statuses

_CODE = re.compile(r"[A-ZÄÖÜ/]{1,3}")
_SHORT = 5  # words; in a longer remark, `removed` or `off` is about something else
_MOST_READ = 2000  # different remarks
_LEAVE_OUT = "Leave those rows out"


def like_a_status(grid: Grid, field: Field) -> Iterator[Look]:
    if "Status" not in grid.schema.column_named:
        return
    rows = zip(field.typed, grid.cells("Status"), strict=True)
    planned = list(dict.fromkeys(text for text, status in rows if text and not is_off(status)))
    if len(set(field.typed)) < 2 or not planned:
        return
    if remark := next((it for it in planned if _may_be_off(grid, field, it, len(planned))), None):
        leave_out = field.read_as(_LEAVE_OUT, "Status", "known words")
        yield Look(f"says {quoted(remark)} of a row", readings=[leave_out])
    if not grid.schema.is_of_work:
        yield from _like_a_code(field)
    if not field.header.is_record:
        yield from _like_done(field, planned) if grid.schema.is_of_work else _like_a_tick(field)


def _may_be_off(grid: Grid, field: Field, text: str, different: int) -> bool:
    """A worker's team may be called Maintenance, so for them only remarks and gaps count."""
    is_a_remark = field.header.says("note") or field.sample.filled < 1
    is_short = different <= _MOST_READ and len(text.split()) <= _SHORT and not field.sample.has_streets
    is_worth_reading = is_short and (is_a_remark or (grid.schema.is_of_work and different <= FEW))
    if (field.header.is_record and not field.header.says("note")) or yes_or_no(text) is not None:
        return False
    return is_worth_reading and takes_out(grid, text)


def _like_done(field: Field, planned: list[str]) -> Iterator[Look]:
    """Among a few words that come again and again."""
    texts = planned if field.sample.has_words and len(planned) <= FEW else []
    if done := [it for it in texts if len(it.split()) < _SHORT and standing(it) is Standing.DONE]:
        others = sorted({f"with {status_word(it)}" for it in field.typed if it and it not in done})
        leave_out = field.read_as(_LEAVE_OUT, "Status", *others)
        yield Look(f"says {quoted(done[0])} of a row", readings=[leave_out])


def _like_a_code(field: Field) -> Iterator[Look]:
    """Rotas have their own for leave, such as `U` or `CP`."""
    is_a_code = field.sample.has_words and field.sample.share(_CODE.fullmatch) > MOST
    is_beside_some = field.sample.filled < 1 and not field.sample.has_flags
    is_elsewhere = field.header.is_record and not field.header.says("note")
    if is_a_code and is_beside_some and not is_elsewhere:
        leave_out = field.read_as(_LEAVE_OUT, "Status", "yes is off")
        yield Look("has a code beside some rows", readings=[leave_out])
    elif is_a_code and field.header.says("shift"):
        yield Look("has codes for the shifts", ["Status"])


def _like_a_tick(field: Field) -> Iterator[Look]:
    """Nearly any yes or no beside a worker or a vehicle may say who is there."""
    is_unknown = field.header.has_unknown_word or field.header.says("work shift day planned available")
    if field.sample.has_flags and field.sample.has_words and is_unknown:
        no = field.read_as("No means away", "Status")
        yes = field.read_as("Yes means away", "Status", "yes is off")
        yield Look("says yes or no", readings=[no, yes])
