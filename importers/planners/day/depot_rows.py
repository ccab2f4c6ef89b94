"""Finds the rows of a list of jobs that are depots: by a flag, a type or a name."""

import re
from dataclasses import replace

from engine.model.words import listed
from importers.cells.text import phrases, plain, quoted, words_in
from importers.cells.values import yes_or_no
from importers.columns.grid import Field, Grid
from importers.columns.header import read_header
from importers.columns.lexicon import TERMS
from importers.columns.sample import number
from importers.planners.day.schema import DEPOTS, JOBS
from importers.schema import Kind

_YES, _NO = "depot row", "no depot row"
_MOST_DEPOTS = 20
_SURELY = frozenset({"depot", "deposito"})  # an office or a warehouse may well be a customer's
_STARTS = frozenset({"start", "origin", "startpunkt", "depart", "inicio", "origen", "hq", "home", "base"})
_MAY_SAY_DEPOT = re.compile(  # a quick first look, as most cells are not worth taking apart
    "|".join(word[:5] for word in ("depot", *_STARTS, *phrases(TERMS["depot"])))
)


def take_depot_rows(grids: list[Grid]) -> None:
    for grid in [it for it in grids if it.schema is JOBS and len(it.lines) > 1]:
        has_depots = any(it.schema is DEPOTS and it.lines for it in grids)
        flag = grid["Is depot"]
        rows = [row for row, text in enumerate(flag.cells) if yes_or_no(text)] if flag else []
        if flag and len(rows) == len(grid.lines):  # the number of the depot that serves them
            grid.give(flag, "")
            rows = []
        elif flag:
            flag.is_guess = False
            flag.is_used_up = True
        if not rows and not (grid.is_own and has_depots and grid.sheet.name):
            rows = _by_words(grid, has_depots)
        if rows:
            grids += _move(grid, rows, [it for it in grids if it.schema is DEPOTS])


def _by_words(grid: Grid, has_depots: bool) -> list[int]:
    fields = [
        it
        for it in grid.fields
        if it.meaning in ("", "Job", "Priority", "Address") and not it.header.is_record
    ]
    fields = [it for it in fields if _YES in it.details] or fields
    if any(_NO in it.details for it in fields):
        return []
    key, has_work = grid["Job"] or grid.fields[0], [_has_work(grid, row) for row in range(len(grid.lines))]
    only_idle = has_work[0] is False and all(has_work[1:])
    for field in fields:
        texts = {text for text in set(field.typed) if _names_a_depot(text, field)}
        rows = [row for row, text in enumerate(field.typed) if text in texts]
        if only_idle and 0 in rows:  # the others are customers with such names
            rows = [0]
        if (
            rows
            and (rows == [0] or not only_idle)
            and 2 * len(rows) <= len(grid.lines)
            and len(texts) <= _MOST_DEPOTS
        ):
            return _weigh(grid, field, rows, has_depots)
    has_zeros = any(it.cells[0] for it in grid.of_kind(Kind.LOAD, Kind.MINUTES))
    is_first_idle = only_idle and (key.typed[0] in ("0", "1") or (has_zeros and len(grid.lines) > 2))
    may_be_depot = _YES in key.details or (is_first_idle and not has_depots)
    return _weigh(grid, key, [0], has_depots) if may_be_depot else []


def _names_a_depot(text: str, field: Field) -> bool:
    if len(text) > 40 or not _MAY_SAY_DEPOT.search(plain(text)):
        return False
    words = words_in(text)
    if words[0] in _STARTS and words[1:] in ([], ["end"]):
        return field.meaning == "Job" or field.header.says("type")
    if field.sample.has_streets:
        return False
    says_so = read_header(text).says("depot")
    return says_so and (
        len(words) > 1 or "depot" in read_header(words[0].rstrip("0123456789")).words[-1].terms
    )


def _has_work(grid: Grid, row: int) -> bool | None:
    """None if the list does not say."""
    amounts = [it.cells[row] for it in grid.of_kind(Kind.LOAD, Kind.MINUTES)]
    return any(text and number(text) != 0 and text.strip("0:") for text in amounts) if amounts else None


def _weigh(grid: Grid, field: Field, rows: list[int], has_depots: bool) -> list[int]:
    texts = [field.typed[row] for row in rows]
    if _YES in field.details:
        return rows
    words = [[it for it in words_in(text) if not it.isdigit()] for text in texts]
    is_idle = not any(_has_work(grid, row) for row in rows)
    is_plain = is_idle and (field.header.says("type") or _has_work(grid, rows[0]) is False)
    is_one_word = all(len(it) == 1 or it[1:] == ["end"] for it in words)
    if is_one_word and all(it[0] in _SURELY or (is_plain and _names_a_depot(it[0], field)) for it in words):
        return rows
    is_depot = is_idle and (rows[0] == 0 or _has_work(grid, rows[0]) is False)
    if not is_depot and (has_depots or rows[0] > 0):
        return []
    readings = [field.read_with("It is the depot", _YES), field.read_with("It is a job", _NO)]
    taken = "the depot" if is_depot else "a job, and not as the depot"
    message = f"The row with {quoted(texts[0])} in {field.label} was taken as {taken}."
    grid.ask(field, message, *(readings if is_depot else readings[::-1]), values=texts)
    return rows if is_depot else []


def _move(grid: Grid, rows: list[int], known: list[Grid]) -> list[Grid]:
    """Into a table of their own, without those that are there already. A depot holds for every date."""
    fields = [replace(it, is_guess=False) for it in grid.used if it.meaning in DEPOTS.column_named]
    names = [it if any(map(str.isalpha, it)) else f"Depot {it}".strip() for it in grid.cells("Job")]
    name = replace(grid["Job"] or grid.fields[0], meaning=DEPOTS.key, cells=names, said=None)
    depots = replace(grid, schema=DEPOTS, fields=[name, *fields], notes=[], doubts=[])
    seen = {plain(it) for other in known for it in other.cells(DEPOTS.key)}
    new = {
        tuple(it.cells[row] for it in fields): row
        for row in reversed(rows)
        if plain(name.cells[row]) not in seen
    }
    depots.keep(sorted(new.values()))
    if len(set(name.cells)) < len(name.cells):
        name.cells = [f"{text} {at}" for at, text in enumerate(name.cells, 1)]
    lines = listed(str(grid.lines[row] + 1) for row in rows[:_MOST_DEPOTS])
    grid.note(
        f"Row {lines} is a depot, and not a job."
        if len(rows) == 1
        else f"Rows {lines} are depots, and not jobs."
    )
    grid.keep(sorted(set(range(len(grid.lines))) - set(rows)))
    return [depots] * bool(depots.lines)
