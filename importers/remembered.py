"""What the user has taught the import: layouts that they confirmed, and tables kept from day to day."""

import json
import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import islice
from pathlib import Path
from typing import Any

import platformdirs

from importers.columns.answers import Answers, gathered
from importers.columns.layout import NO_HEADER, Layout, column_names, layout_key
from importers.columns.proposing import Told, layout_as
from importers.findings import Answer, Question
from importers.schema import Schema
from importers.sheets.sheet import Sheet

_MOST_LAYOUTS = 200
_ROWS_ABOVE = 100


def layouts_path() -> Path:
    return platformdirs.user_config_path("ridealong", appauthor=False) / "layouts.json"


def kept_path(kind: str) -> Path:
    """An ordinary workbook, which the command line can be given too."""
    return layouts_path().with_name("kept.xlsx" if kind == "day" else f"kept-{kind}.xlsx")


def recall(schema: Schema, sheets: Sequence[Sheet], answers: Answers | None = None) -> dict[int, Told]:
    """What is known of each sheet by its headers, wherever they now stand, and then these answers."""
    known, told = _known(), {}
    for index, sheet in enumerate(sheets):
        told[index] = Told(answers or {})
        for header, row in enumerate(islice(sheet.rows, _ROWS_ABOVE if known else 0)):
            entries = (known.get(key) for key in (layout_key(row), layout_key(row, sheet.name)) if any(row))
            if found := [it for it in entries if isinstance(it, dict)]:
                told[index] = _told(schema, sheet, header, found, answers or {})
                break
    return told


def with_layouts(sheets: Sequence[Sheet], layouts: Sequence[Layout]) -> str:
    """The file's text, with these added. Unused sheets and those that share a header go by their names."""
    known = _known()
    rows = [
        sheet.rows[it.header] if it.header != NO_HEADER else []
        for sheet, it in zip(sheets, layouts, strict=True)
    ]
    keys = [layout_key(row) for row in rows]
    for sheet, layout, row, key in zip(sheets, layouts, rows, keys, strict=True):
        shared = keys.count(key) > 1 or not layout.table
        if any(row) and (sheet.name or not shared):
            names = column_names(sheet, layout.header)
            earlier = known.pop(key, None)
            answers = {names[index]: str(said) for index, said in layout.said.items()}
            entry = {"table": layout.table, "answers": answers}
            if isinstance(earlier, dict) and earlier.get("table") == layout.table:
                entry = {**earlier, **entry}
            known[layout_key(row, sheet.name) if shared else key] = entry
    return _text(known)


def with_answer(question: Question, answer: Answer) -> str:
    """The file's text, with this added. What was said of the column before still holds."""
    known = _known()
    entry = known.pop(question.layout, None)
    entry = entry if isinstance(entry, dict) else {}
    if not answer.columns:  # about a whole sheet
        entry["table"] = ""
    new = [(re.sub(r"^[A-Z][a-z ]+!(?=.)", "", key), text) for key, text in answer.columns]  # no table's name
    answers = gathered([*_answers(entry).items(), *new])
    return _text(known | {question.layout: {**entry, "answers": answers}})


def _text(known: dict[str, Any]) -> str:
    return json.dumps(dict(list(known.items())[-_MOST_LAYOUTS:]), indent=1)


def _known() -> dict[str, Any]:
    """A damaged file only means that the user is asked again."""
    try:
        known = json.loads(layouts_path().read_text("utf-8"))
    except (OSError, ValueError):
        return {}
    return known if isinstance(known, dict) else {}


def _answers(entry: dict[str, Any]) -> dict[str, str]:
    answers = entry.get("answers")
    return {k: v for k, v in answers.items() if isinstance(v, str)} if isinstance(answers, dict) else {}


def _told(schema: Schema, sheet: Sheet, header: int, entries: list[dict[str, Any]], more: Answers) -> Told:
    """Of the entries, the last is the one for this very sheet."""
    answers = {key: text for entry in reversed(entries) for key, text in _answers(entry).items()} | dict(more)
    name = entries[-1].get("table")
    if name == "":
        return Told(answers, Layout(header=header, is_dismissed=True))
    if not isinstance(name, str) or name not in schema:
        return Told(answers)
    layout = layout_as(schema[name], sheet, header, answers)
    columns = entries[-1].get("columns")
    if isinstance(columns, list) and all(it in ("", *schema[name].column_named) for it in columns):
        layout = _as_first_confirmed(layout, columns)
    return Told(answers, layout)


def _as_first_confirmed(layout: Layout, confirmed: list[str]) -> Layout:
    """The first release kept every column's meaning. It had none for a date or a status."""
    columns = list(layout.columns)
    for index, name in enumerate((confirmed + [""] * len(columns))[: len(columns)]):
        if index not in layout.said and (name or columns[index] not in ("Date", "Status")):
            columns[index] = "" if name in (it.meaning for it in layout.said.values()) else name
    return replace(
        layout,
        columns=tuple(columns),
        guesses=frozenset(it for it in layout.guesses if it >= len(confirmed) or not confirmed[it]),
    )
