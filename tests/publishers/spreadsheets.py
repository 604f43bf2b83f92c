"""Small files as users and their spreadsheets write them."""

import io
import zipfile
from dataclasses import dataclass
from datetime import date

import pytest
import xlsxwriter
import xlwt

from kvartal.errors import KvartalError
from kvartal.publishers.source import Source
from kvartal.publishers.tables import read_table


@dataclass(frozen=True)
class Shown:
    """A value under a number format."""

    value: float | str
    format: str


def xlsx(*sheets, names=(), merged=(), **options):
    content = io.BytesIO()
    with xlsxwriter.Workbook(content, {"in_memory": True, "default_date_format": "dd.mm.yyyy", **options}) as book:
        for number, rows in enumerate(sheets):
            sheet = book.add_worksheet(names[number] if names else f"S{number + 1}")
            for area in merged:
                sheet.merge_range(*area, "")
            for row, column, cell in _cells(rows):
                styled = isinstance(cell, Shown)
                sheet.write(
                    row, column, *((cell.value, book.add_format({"num_format": cell.format})) if styled else (cell,))
                )
    return content.getvalue()


def xls(*sheets, names=(), merged=()):
    content, book = io.BytesIO(), xlwt.Workbook()
    for number, rows in enumerate(sheets):
        sheet = book.add_sheet(names[number] if names else f"S{number + 1}", cell_overwrite_ok=True)
        for top, left, bottom, right in merged:
            sheet.merge(top, bottom, left, right)
        for row, column, cell in _cells(rows):
            shown = (
                cell if isinstance(cell, Shown) else Shown(cell, "dd.mm.yyyy" if isinstance(cell, date) else "General")
            )
            value = xlwt.Formula(shown.value[1:]) if str(shown.value).startswith("=") else shown.value
            sheet.write(row, column, value, xlwt.easyxf(num_format_str=shown.format))
    book.save(content)
    return content.getvalue()


def zipped(members, method=zipfile.ZIP_DEFLATED):
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", method) as archive:
        for name, member in members.items():
            archive.writestr(name, member)
    return content.getvalue()


def edited(workbook, *changes):
    """An xlsx with each old piece of its XML replaced by the new."""
    with zipfile.ZipFile(io.BytesIO(workbook)) as archive:
        members = {name: archive.read(name).decode() for name in archive.namelist()}
    for old, new in changes:
        assert any(old in xml for xml in members.values()), old
        members = {name: xml.replace(old, new) for name, xml in members.items()}
    return zipped(members)


def read(content):
    """The sorted rows that kvartal reads, or None."""
    table = read_table(Source("f", content.encode() if isinstance(content, str) else content))
    return None if table is None else sorted(table.drop(columns="period_end").itertuples(index=False, name=None))


def refusal(content):
    with pytest.raises(KvartalError) as caught:
        read(content)
    return str(caught.value)


def _cells(rows):
    return (
        (row, column, cell) for row, cells in enumerate(rows) for column, cell in enumerate(cells) if cell is not None
    )
