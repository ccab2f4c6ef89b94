"""Opens a file by what is in it, whatever its name says."""

import re
from pathlib import Path

from importers.findings import Finding
from importers.sheets.delimited import text_sheet
from importers.sheets.encoding import decode
from importers.sheets.instances import instance_sheets, is_instance
from importers.sheets.sheet import MAX_FILE_MB, Sheet, refusal
from importers.sheets.workbook import is_workbook, workbook_sheets

SUFFIXES = (".xlsx", ".xlsm", ".xls", ".ods", ".csv", ".tsv", ".txt", ".vrp")

_MARKUP = re.compile(r"\s*<(!doctype|\?xml|html|head|meta|style|table)", re.IGNORECASE)
_NEVER_TEXT = (".xlsx", ".xlsm", ".ods")  # other programs do export text as .xls


def load(path: Path) -> tuple[list[Sheet], list[Finding]]:
    """Raises InputError."""
    file, data = path.name, _contents(path)
    if is_workbook(data):
        if sheets := workbook_sheets(file, data):
            return sheets, []
        raise refusal(file, "There is no sheet in it.")
    text, guessed = decode(data)
    if text is not None and _MARKUP.match(text):
        raise refusal(
            file, "This is a web page or XML, not a workbook. Open it in Excel and save it as .xlsx."
        )
    if text is None or path.suffix.lower() in _NEVER_TEXT:
        raise refusal(file, "This is not a workbook or a CSV file. Save the table as .xlsx, .ods or .csv.")
    if is_instance(lines := "\n".join(text.splitlines())):
        return instance_sheets(file, lines), []
    sheet = text_sheet(file, text)
    advice = f"It is not in UTF-8, and was read as {guessed}. If letters look wrong, save it as CSV UTF-8."
    return [sheet], [sheet.note(advice)] if guessed else []


def _contents(path: Path) -> bytes:
    if path.is_dir():
        raise refusal(str(path), "This is a folder. Choose the files in it.")
    try:
        if path.stat().st_size > MAX_FILE_MB * 2**20:
            raise refusal(path.name, f"The file is larger than the limit of {MAX_FILE_MB} MB.")
        data = path.read_bytes()
    except FileNotFoundError:
        raise refusal(str(path), "There is no such file.") from None
    except OSError as error:
        raise refusal(str(path), f"The file cannot be read: {error.strerror}.") from None
    if not data.strip():
        raise refusal(path.name, "The file is empty.")
    return data
