"""A sheet as it stands in the file, and the limits on its size."""

from dataclasses import dataclass
from pathlib import PurePath

from importers.findings import Finding, InputError

MAX_FILE_MB = 100
MAX_UNPACKED_MB = 1000
MAX_ROWS = 100_000
MAX_CELLS = 10_000_000  # rows times columns, up to the last cell that holds something


@dataclass(frozen=True, eq=False)
class Sheet:
    """The rows start at A1 and are equally long. Times read `08:30`, and dates `2031-01-31`."""

    file: str
    name: str  # empty for a text file
    rows: list[list[str]]
    hidden: bool = False
    separator: str = ""  # of a text file

    @property
    def title(self) -> str:
        return self.name or PurePath(self.file).stem

    @property
    def width(self) -> int:
        return len(self.rows[0]) if self.rows else 0

    def note(self, message: str, cell: str = "") -> Finding:
        return Finding(message, False, self.file, self.name, cell)


def refusal(file: str, message: str, sheet: str = "") -> InputError:
    return InputError([Finding(message, True, file, sheet)])


def check_size(file: str, sheet: str, rows: int, columns: int) -> None:
    if rows > MAX_ROWS or rows * columns > MAX_CELLS:
        raise refusal(
            file,
            f"There are entries as far as row {rows:,} and column {letter(columns - 1)}. The limit is "
            f"{MAX_ROWS:,} rows and {MAX_CELLS:,} cells. Delete what lies beyond the table.",
            sheet,
        )


def letter(column: int) -> str:
    """`A` for 0, and `AA` for 26."""
    return (letter(column // 26 - 1) if column > 25 else "") + chr(ord("A") + column % 26)


def column_at(letters: str) -> int:
    return (26 * (column_at(letters[:-1]) + 1) if len(letters) > 1 else 0) + ord(letters[-1]) - ord("A")


def cell_at(address: str) -> tuple[int, int]:
    """The row and column of an address such as C7, both from 0."""
    letters = address.rstrip("0123456789")
    return int(address[len(letters) :]) - 1, column_at(letters)
