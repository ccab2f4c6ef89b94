"""Tells the workbook formats apart."""

import io
from zipfile import ZipFile

from importers.findings import InputError
from importers.sheets.ods import ods_sheets
from importers.sheets.sheet import MAX_UNPACKED_MB, Sheet, refusal
from importers.sheets.xls import xls_sheets
from importers.sheets.xlsx import xlsx_sheets

_ZIP, _OLE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_LOCKED = "The workbook has a password. Save a copy without one."
_DAMAGED = "The file is damaged, or is not a workbook. Open it in Excel and save a plain copy as .xlsx."


def is_workbook(data: bytes) -> bool:
    return data.startswith((_ZIP, _OLE))


def workbook_sheets(file: str, data: bytes) -> list[Sheet]:
    try:
        return _zipped(file, data) if data.startswith(_ZIP) else xls_sheets(file, data)
    except (InputError, KeyboardInterrupt, SystemExit):
        raise
    except BaseException as error:  # each parser fails in its own ways, and a Rust panic is no Exception
        is_locked = "encrypted" in str(error).lower() or "EncryptedPackage".encode("utf-16-le") in data
        raise refusal(file, _LOCKED if is_locked else _DAMAGED) from error


def _zipped(file: str, data: bytes) -> list[Sheet]:
    with ZipFile(io.BytesIO(data)) as archive:
        if sum(part.file_size for part in archive.infolist()) > MAX_UNPACKED_MB * 2**20:
            raise refusal(file, f"Unpacked, the workbook is larger than the limit of {MAX_UNPACKED_MB} MB.")
        parts = archive.namelist()
        if "mimetype" not in parts:
            return xlsx_sheets(file, data, archive)
        if "META-INF/manifest.xml" in parts and b"encryption-data" in archive.read("META-INF/manifest.xml"):
            raise refusal(file, _LOCKED)
        return ods_sheets(file, archive)
