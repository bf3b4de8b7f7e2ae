"""One reader for each kind of file. A file's kind is told from its content, since names are often wrong."""

import zipfile
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from io import BytesIO
from pathlib import Path

from frisch.workbook import limits
from frisch.workbook.book import Source
from frisch.workbook.findings import NOWHERE, InputError, Place, refusal
from frisch.workbook.grid import Grid

CSV_SUFFIXES = (".csv", ".tsv", ".txt")
_ZIP, _OLD_OFFICE = b"PK", b"\xd0\xcf\x11\xe0"
_KINDS = "frisch reads xlsx, xlsm, xls and ods workbooks, and a folder of CSV files, one a sheet."


class OpenFile:
    """A source whose every failure is a finding."""

    def __init__(self, path: Path, lone_csv: bool = False) -> None:
        """With `lone_csv`, a single CSV file is a workbook of one sheet."""
        with _failures_as_findings(NOWHERE):
            self.reader = _reader_for(path, lone_csv)

    @property
    def sheet_names(self) -> Sequence[str]:
        return self.reader.sheet_names

    def grid(self, name: str) -> Grid:
        with _failures_as_findings(Place(name)):
            return self.reader.grid(name)


def password_protected() -> InputError:
    return refusal("The workbook is protected by a password. Save a copy without one.")


def refuse_too_large(size: int) -> None:
    if size > limits.MOST_UNPACKED_BYTES:
        raise refusal(
            f"The workbook unpacks to {size / 1e6:,.0f} MB, and the limit is {limits.MOST_UNPACKED_BYTES / 1e6:,.0f} "
            "MB. Move the sheets that the model does not need to another file."
        )


def _reader_for(path: Path, lone_csv: bool) -> Source:
    # Each reader is imported when it is needed, since their libraries are slow to load.
    if path.is_dir() or (lone_csv and path.suffix.lower() in CSV_SUFFIXES and path.stat().st_size):
        from frisch.workbook.formats.csv_folder import CsvFolder

        return CsvFolder(path.iterdir() if path.is_dir() else [path])
    refuse_too_large(path.stat().st_size)
    content = path.read_bytes() if path.is_file() else b""
    if not content:
        raise refusal("The file is empty.")
    if content.startswith(_ZIP):
        return _zipped_reader(content)
    if not content.startswith(_OLD_OFFICE):
        advice = " To use CSV files, name the folder that holds them." if path.suffix.lower() == ".csv" else ""
        raise refusal(f"The file is not a workbook. {_KINDS}{advice}")
    if "EncryptionInfo".encode("utf-16-le") in content:
        raise password_protected()
    from frisch.workbook.formats.xls import XlsFile

    return XlsFile(content)


def _zipped_reader(content: bytes) -> Source:
    archive = zipfile.ZipFile(BytesIO(content))
    refuse_too_large(sum(member.file_size for member in archive.infolist()))
    if any(member.flag_bits & 1 for member in archive.infolist()):
        raise password_protected()
    # This also proves the sizes true, before a library that does not check them unpacks anything.
    if archive.testzip() is not None:
        raise zipfile.BadZipFile
    members = archive.namelist()
    if "xl/workbook.xml" in members:
        from frisch.workbook.formats.xlsx import XlsxFile

        return XlsxFile(content, archive)
    if "content.xml" in members:
        from frisch.workbook.formats.ods import OdsFile

        return OdsFile(archive)
    if "xl/workbook.bin" in members:
        raise refusal("This is an xlsb workbook, whose error cells cannot be told from blanks. Save it as xlsx.")
    raise refusal(f"The file is not a workbook. {_KINDS}")


@contextmanager
def _failures_as_findings(place: Place) -> Iterator[None]:
    try:
        yield
    except (InputError, MemoryError, KeyboardInterrupt, SystemExit):
        raise
    except FileNotFoundError:
        raise refusal("The file does not exist. Check its name and folder.", place) from None
    except PermissionError:
        raise refusal("The file may not be read. Close it in other programs, or check who may.", place) from None
    except BaseException as error:  # libraries fail on damaged files in every way, and a Rust panic is no Exception
        raise refusal(
            "The file is damaged or cut short. Open it in Excel and save it again, or get a new copy.", place
        ) from error
