"""Excel workbooks, old and new, as grids of cells."""

import io
import re
import zipfile
from dataclasses import dataclass
from datetime import date, datetime
from functools import cached_property

from python_calamine import CalamineWorkbook

from kvartal.errors import KvartalError
from kvartal.publishers.archives import Allowance, check_size, read_member

MAX_CELLS = 30_000_000

Cell = str | float | date | None

_ADDRESS = re.compile(rb"""<(?:\w+:)?c\s[^>]*?\br=["']([A-Z]{1,3})(\d{1,7})["'][^>]*(?<!/)>""")


@dataclass(frozen=True)
class Sheet:
    """Read when first asked for. Row 0, column 0 is cell A1, and all rows have one length."""

    file: str
    name: str
    _book: CalamineWorkbook

    @cached_property
    def rows(self) -> list[list[Cell]]:
        try:
            grid = self._book.get_sheet_by_name(self.name).to_python(skip_empty_area=False)
        except (KeyboardInterrupt, SystemExit):
            raise
        except BaseException as error:  # the reader is Rust, and its panics are no Exception
            raise _unreadable(self.file, error) from error
        return [[_cell(value) for value in row] for row in grid]

    def place(self, row: int, column: int) -> str:
        """Where a cell is, for a message: ipc_mes.xlsx, sheet 01, cell AJ9."""
        letters = ""
        while column >= 0:
            letters, column = chr(ord("A") + column % 26) + letters, column // 26 - 1
        return f"{self.file}, sheet {self.name.strip()}, cell {letters}{row + 1}"


def read_sheets(content: bytes, name: str) -> list[Sheet]:
    try:
        book = CalamineWorkbook.from_filelike(io.BytesIO(content))
    except (KeyboardInterrupt, SystemExit):
        raise
    except BaseException as error:
        raise _unreadable(name, error) from error
    return [Sheet(name, sheet, book) for sheet in book.sheet_names]


def repacked(archive: zipfile.ZipFile, name: str, allowance: Allowance) -> bytes:
    """An xlsx with its members checked and zipped afresh.

    The reader then sees nothing that has not passed the limits. It also refuses the Bank of Russia's exports
    as they come, since their zip headers disagree about the time.
    """
    check_size(archive, name, allowance)
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as fresh:
        for member in {member.filename: member for member in archive.infolist()}.values():
            content = read_member(archive, member, name)
            if content.lstrip(b"\xef\xbb\xbf \r\n").startswith(b"<"):
                _check_xml(content, name)
            fresh.writestr(member.filename, content)
    return packed.getvalue()


def _check_xml(xml: bytes, name: str) -> None:
    if b"<!DOCTYPE" in xml and b"<svg" not in xml[:2000]:
        raise KvartalError(f"{name} declares XML entities, which no spreadsheet writes. Save it again from Excel.")
    # A sheet is held as a full grid up to its farthest value.
    if b"sheetData" in xml and (cells := _ADDRESS.findall(xml)):
        letters = max({column for column, _ in cells}, key=lambda column: (len(column), column))
        columns = sum(26**place * (letter - 64) for place, letter in enumerate(reversed(letters)))
        if columns * max(int(row) for _, row in cells) > MAX_CELLS:
            raise KvartalError(
                f"{name} has a sheet that spans more than the limit of {MAX_CELLS:,} cells. "
                "Delete the stray cells far from the table, or save the table as CSV."
            )


def _cell(value: object) -> Cell:
    if isinstance(value, datetime):
        return value.date() if value.time() == datetime.min.time() else value.isoformat(" ")
    if isinstance(value, date):
        return value
    if isinstance(value, int | float) and not isinstance(value, bool):
        return float(value)
    return str(value) if str(value).strip() else None


def _unreadable(name: str, error: BaseException) -> KvartalError:
    return KvartalError(f"{name} cannot be read as a workbook ({error}). Download it again, or save it anew in Excel.")
