"""Each row's status, from however many columns and words say whether it is on."""

from collections import Counter

from engine.model.words import counted, listed
from importers.cells.statuses import LEFT_OUT, Standing, is_off, standing, status_word
from importers.cells.text import plain, quoted
from importers.cells.values import yes_or_no
from importers.columns.grid import Field, Grid, Reading
from importers.columns.sample import is_empty
from importers.common import STATUS
from importers.schema import Kind

_MOST_ASKED = 4  # words of one column; beyond that, they are asked about together
_KNOWN_WORDS, _YES_IS_OFF = "known words", "yes is off"


def take_statuses(grids: list[Grid]) -> None:
    """Leaves one `Status`, which is off if any of the columns says so."""
    for grid in (it for it in grids if STATUS.name in it.schema.column_named):
        _of_payments(grid)
        _of_others(grid)
        _of_reasons(grid)
        fields = grid.of_kind(Kind.STATUS)
        for field in fields:
            _settle(grid, field)
        fields += _in_place_of_a_shift(grid)
        if len(fields) > 1:
            rows = zip(*(it.cells for it in fields), strict=True)
            merged = [next(filter(is_off, row), row[0]) for row in rows]
            for field in fields[1:]:
                field.is_used_up = True
            fields[0].cells = merged


def _of_payments(grid: Grid) -> None:
    """An order that has been refunded is off. One whose payment is complete is not."""
    for field in grid.unused:
        if field.header.says("status") and field.header.says("money") and field.sample.share(_is_cancelled):
            grid.give(field, STATUS.name)


def _of_reasons(grid: Grid) -> None:
    """A reason for cancelling or for being away says that it is so. So may a remark, which is a guess."""
    for field in (it for it in grid.unused if it.header.says("note") and it.sample.has_words):
        if field.header.says("cancelled" if grid.schema.is_of_work else "absent"):
            grid.give(field, STATUS.name, is_guess=field.sample.filled == 1)
        elif any(takes_out(grid, it) for it in set(field.typed) if _opens_with_a_status(grid, it)):
            grid.give(field, STATUS.name, is_guess=True)


def _opens_with_a_status(grid: Grid, remark: str) -> bool:
    if grid.schema.is_of_work:
        return plain(remark[:8]).startswith(("cancel", "storn", "abgesag", "annul", "anulad"))
    return 0 < len(remark.split()) < 4 and is_off(remark.split()[0])


def _of_others(grid: Grid) -> None:
    """Beside the work's own status, its client's or its worker's says nothing about it."""
    fields = grid.of_kind(Kind.STATUS) if grid.schema.is_of_work else []
    others = [it for it in fields if it.header.says("customer worker") and not it.said]
    if any(it.header.says("status") for it in fields if it not in others):
        for field in others:
            grid.drop(field)


def takes_out(grid: Grid, remark: str) -> bool:
    """`Sick` beside a job, or `done` beside a worker, says something else."""
    return standing(remark) is (Standing.CANCELLED if grid.schema.is_of_work else Standing.AWAY)


def _is_cancelled(text: str) -> bool:
    return standing(text) is Standing.CANCELLED


def _settle(grid: Grid, field: Field) -> None:
    header = field.header
    is_a_remark = header.says("note") and not (
        header.says("cancelled absent") or _YES_IS_OFF in field.details
    )
    field.rewrite(lambda text: "" if is_empty(text) else text)
    if header.says("money"):
        field.rewrite(lambda text: text if _is_cancelled(text) else "")
    elif _KNOWN_WORDS in field.details or is_a_remark:
        field.rewrite(lambda text: text if takes_out(grid, text) else "")
    elif _YES_IS_OFF in field.details or (header.says("cancelled done absent") and not header.says("status")):
        flag = field.name if is_off(field.name) else f"{LEFT_OUT}: {field.name}"
        field.rewrite(lambda text: "" if yes_or_no(text) is False else text if is_off(text) else flag)
    elif (header.says("available work") or (field.sample.has_flags and field.said)) and not header.says(
        "status"
    ):
        _of_availability(grid, field)
    else:
        _ask_about_absences(grid, field)
        if not _is_on_the_side(grid, field):
            _ask_about_words(grid, field)
    said = {word: way for way, _, word in (it.partition(" ") for it in field.details)}
    field.rewrite(lambda text: _as_said(text, said.get(status_word(text), "")))


def _is_on_the_side(grid: Grid, field: Field) -> bool:
    """Beside a plain status, one such as `Chart status` is not worth a question for each of its words."""
    plain_ones = [it for it in grid.of_kind(Kind.STATUS) if not it.header.has_unknown_word]
    return field not in plain_ones and any(it.header.says("status state") for it in plain_ones)


def _of_availability(grid: Grid, field: Field) -> None:
    """Where some are ticked and none is crossed, the others are not there."""
    if {yes_or_no(it) for it in field.cells if it} == {True} and not all(field.cells):
        field.cells, field.is_guess = [it or "no" for it in field.cells], not field.said
    field.is_guess |= grid.schema.is_of_work and len(field.header.words) > 1 and not field.said
    field.rewrite(lambda text: {True: "available", False: "unavailable", None: text}[yes_or_no(text)])
    _ask_about_words(grid, field)


def _as_said(text: str, way: str) -> str:
    if way == "without" and not is_off(text):
        return f"{LEFT_OUT}: {text}"
    return "" if way == "with" and is_off(text) else text


def _ask_about_words(grid: Grid, field: Field) -> None:
    answered = {detail.partition(" ")[2] for detail in field.details}
    unknown = Counter(
        it for it in field.cells if standing(it) is Standing.UNKNOWN and status_word(it) not in answered
    )
    for word, count in list(unknown.items()):
        if count == len(field.cells) or (count > len(field.cells) / 2 and any(map(is_off, set(field.cells)))):
            del unknown[word]  # most rows of a list are still to be done
    for words in [[word] for word in unknown] if len(unknown) <= _MOST_ASKED else [list(unknown)]:
        rows, others = counted(sum(unknown[it] for it in words), "row"), " or the like" * (len(words) > 1)
        message = f"{field.label} says {quoted(words[0])}{others} in {rows}, which {_were(rows)} planned."
        grid.ask(field, message, *_in_or_out(field, words), values=words)


def _in_or_out(field: Field, words: list[str]) -> tuple[Reading, Reading]:
    return (
        field.read_with("Plan them", *(f"with {status_word(it)}" for it in words)),
        field.read_with("Leave them out", *(f"without {status_word(it)}" for it in words)),
    )


def _ask_about_absences(grid: Grid, field: Field) -> None:
    """`Repair` or `Holiday` takes a van or a worker out, but of a job it may say what kind it is."""
    answered = {detail.partition(" ")[2] for detail in field.details}
    texts = dict.fromkeys(field.cells if grid.schema.is_of_work and not field.is_part else ())
    if words := [it for it in texts if standing(it) is Standing.AWAY and status_word(it) not in answered]:
        message = (
            f"Rows in which {field.label} says {listed(map(quoted, words[:_MOST_ASKED]))} were left out."
        )
        grid.ask(field, message, *reversed(_in_or_out(field, words)), values=words)


def _were(rows: str) -> str:
    return "were" if rows.endswith("s") else "was"


def _in_place_of_a_shift(grid: Grid) -> list[Field]:
    """A rota says `sick` or `off` where the hours would be."""
    shifts = [it for it in grid.of_kind(Kind.TIME, Kind.WINDOWS) if it.meaning.startswith("Shift")]
    shifts += [
        it for it in grid.unused if it.header.terms - {"id", "type"} == {"shift"} and grid.schema.is_of_people
    ]
    found = []
    for shift in (it for it in shifts if any(map(is_off, set(it.cells)))):
        found.append(grid.add(STATUS.name, [it if is_off(it) else "" for it in shift.cells], shift))
        if shift.meaning:
            shift.rewrite(lambda text: "" if is_off(text) else text)
    return found
