"""Monthly industrial production for Russia (ind_baza): a sheet for each measure, with activities down."""

import re
from collections.abc import Iterator

from kvartal.publishers.rosstat.headings import parts_row, period_columns, title_lines, unexpected_row, years_row
from kvartal.publishers.routes import Layout, Row
from kvartal.publishers.source import Source
from kvartal.publishers.workbooks import Sheet
from kvartal.regions import RUSSIA

TITLE = re.compile("индексы производства по отдельным видам экономической деятельности по российской федерации")

_SERIES = {
    "к соответствующему месяцу предыдущего года": "industrial_production_yoy",
    "к предыдущему месяцу": "industrial_production_mom",
}
_ALL_INDUSTRY = "BCDE"
_LATIN = str.maketrans("ВСЕ", "BCE")


def _tables(source: Source) -> Iterator[tuple[Sheet, int, int, str]]:
    """Each sheet with the rows of its years and its months, and its series."""
    for sheet in source.sheets:
        years = years_row(sheet)
        if years is None or not (months := parts_row(sheet, years, ["month"])):
            continue
        title = " ".join(line for _, line in title_lines(sheet, years))
        if TITLE.search(title) and "сезонн" not in title:
            yield from ((sheet, years, months, series) for base, series in _SERIES.items() if base in title)


def _parse(source: Source) -> Iterator[Row]:
    for sheet, years, months, series in _tables(source):
        columns = period_columns(sheet, years, months, "month")
        totals = [
            row
            for row in range(months + 1, len(sheet.rows))
            if any(text.strip().translate(_LATIN) == _ALL_INDUSTRY for text in columns.stub(row))
        ]
        if len(totals) != 1:
            raise unexpected_row(sheet, years, f"heads a table with {len(totals)} rows coded {_ALL_INDUSTRY}, not one")
        yield from ((series, RUSSIA, period, value) for period, value in columns.values(totals[0]))


LAYOUT = Layout("Monthly industrial production", lambda source: any(_tables(source)), _parse)
