"""Brings every used column to the plain spelling, and shorthands to the columns that they stand for."""

import re
from dataclasses import replace

from engine.model.words import listed
from importers.cells import numbers
from importers.cells.people import is_double_handed, is_nobody
from importers.cells.text import plain, quoted
from importers.cells.values import UNITS, entries, yes_or_no
from importers.columns import spelling
from importers.columns.grid import Field, Grid
from importers.columns.header import read_header
from importers.columns.names import EXACT, meanings, setting_named
from importers.schema import Kind

_BETWEEN_SKILLS = re.compile(r" [/+] |(?<=\w{3})/(?=\w{3})")  # but A/C is one


def respell(grids: list[Grid]) -> None:
    marks = {grid: _decimal_mark(grid) for grid in grids}
    for grid in grids:
        if grid.schema.settings and len(grid.used) == 2:
            _spell_settings(grid)
            continue
        alike = (mark for it, mark in marks.items() if mark and it.sheet.separator == grid.sheet.separator)
        by_country = "," if grid.sheet.separator == ";" and not grid.is_own else ""
        mark = marks[grid] or next(alike, by_country)
        for field in grid.used:
            _spell(grid, field, mark)
        _join_lists(grid)


def _decimal_mark(grid: Grid) -> str:
    numeric = [it for it in grid.used if grid.column(it).is_numeric]
    return numbers.decimal_mark(text for it in numeric for text in it.cells[:500])


def _spell(grid: Grid, field: Field, mark: str) -> None:
    column, typed = grid.column(field), field.cells
    if column.name == "Workers needed":
        _count_people(field)
    if column.name == "Skills" and not grid.is_own:
        field.rewrite(lambda text: _BETWEEN_SKILLS.sub(", ", text))
    if column.kind is not Kind.WINDOWS or not column.parts:
        column = replace(column, kind=field.kind) if field.kind else column
        field.cells = spelling.spelled_column(column, field.cells, field.unit, mark, grid.sheet.separator)
    if grid.schema.may_be_matrix:  # a dash says that there is no way
        field.cells = [new or old for new, old in zip(field.cells, typed, strict=True)]


def _count_people(field: Field) -> None:
    """From a tick, a second person's name, a ratio of `2:1`, or a kind of call."""
    if field.header.says("double 2") and (field.sample.has_flags or field.sample.has_words):
        field.is_guess |= not (field.sample.has_flags or field.said)
        field.rewrite(lambda text: "1" if yes_or_no(text) is False or is_nobody(text) else "2")
    elif any(map(is_double_handed, set(field.cells))):
        field.is_guess &= "double" in map(plain, field.cells)  # which alone may be a room or a bed
        field.rewrite(lambda text: "2" if is_double_handed(text) else text if text.isdigit() else "1")
    else:
        field.rewrite(lambda text: text.removesuffix(":1"))


def _join_lists(grid: Grid) -> None:
    for name in {it.meaning for it in grid.of_kind(Kind.LIST)}:
        first, *others = (it for it in grid.used if it.meaning == name)
        if others:
            rows = zip(first.cells, *(it.cells for it in others), strict=True)
            first.cells = [", ".join(entries(",".join(row))) for row in rows]


def _spell_settings(grid: Grid) -> None:
    """A setting's unit may follow its name, or stand in a column beside it."""
    names, values = sorted(grid.used, key=lambda it: it.meaning != grid.schema.key)
    names.cells, values.cells = list(names.cells), list(values.cells)
    mark, renamed = numbers.decimal_mark(values.cells), []
    for row, name in enumerate(names.typed):
        if setting := setting_named(grid.schema, name):
            names.cells[row] = setting.name
            beside = (read_header(name).unit, *(plain(it.typed[row]) for it in grid.fields))
            unit = next((text for text in beside if text in UNITS.get(setting.kind, ())), "")
            unit = "" if unit in plain(setting.name).split() else unit
            separator = grid.sheet.separator
            (values.cells[row],) = spelling.spelled_column(
                setting, [values.cells[row]], unit, mark, separator
            )
            if meanings(grid.schema.settings, name)[0].score < EXACT:
                renamed.append(f"{quoted(name)} as {setting.name}")
    if renamed:
        grid.note(f"Read {listed(renamed)}.")


def spell_out_shorthands(grid: Grid) -> None:
    for column in (it for it in grid.schema.shorthands if it.parts):
        if not (field := grid[column.name]):
            continue
        field.is_used_up = True
        parts = [grid.require(name, field) for name in column.parts]
        if len(parts) == 1:
            glue = " " if column.name.lower().endswith("number") else ", "
            parts[0].cells = [_added(a, b, glue) for a, b in zip(parts[0].cells, field.cells, strict=True)]
            continue
        pairs = {text: spelling.halves(column, text) for text in set(field.cells)}
        for half, part in enumerate(parts):
            new = spelling.spelled_column(
                grid.column(part), [pairs[it][half] for it in field.cells], "", "", ""
            )
            part.cells = [own or text for own, text in zip(part.cells, new, strict=True)]


def _added(address: str, part: str, glue: str) -> str:
    is_there = glue != " " and plain(part) in plain(address).partition(",")[2]
    return address if is_there else glue.join(filter(None, (address, part)))
