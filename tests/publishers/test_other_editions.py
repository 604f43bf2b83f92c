"""Real workbooks, changed as another edition might be. A reader gives the same values or refuses; never others."""

import re
from datetime import date

import pytest

from kvartal.errors import KvartalError
from kvartal.publishers.source import Source
from publishers.russian_files import read
from publishers.spreadsheets import xlsx

PRICES = "recorded/rosstat/ipc_mes_05-2026.xlsx"
# Their readers know of no particular year, such as that of a change of method.
TIMELESS = [
    "recorded/cbr/exchange_rate_2025-08.xlsx",
    "recorded/cbr/indicators_cpd_2026-03.xlsx",
    "recorded/cbr/monetary_agg_2025-08.xlsx",
    "recorded/cbr/reg_cpd_2026-03.xlsx",
    "recorded/rosstat/VDS_kvartal_OKVED2_2026-02.xlsx",
    "regional/originals/rosstat_monitoring_2016-01_cpi_utilities.xls",
    "regional/originals/rosstat_monitoring_2020-11_retail.xls",
]
OTHERS = [
    "recorded/rosstat/VVP_kvartal_s_1995-2025.xlsx",
    "national/originals/1-07.xlsx",
    "national/originals/tab1-zpl_09-2025.xlsx",
    "regional/originals/treasury_0503317_2024_RU-PRI.xls",
]


def on_prices_and(names):
    slow = [pytest.param(name, marks=pytest.mark.slow) for name in names]
    return pytest.mark.parametrize("edition", [PRICES, *slow], indirect=True)


def rearranged(rows):
    """Moved, under more titles, with a mark on each label and footnotes below."""

    def marked(cell):
        is_label = isinstance(cell, str) and re.search(r"[а-я]{3}\s*$", cell)
        return f"{cell.rstrip()}1)" if is_label else cell

    top = [["Официальная статистическая информация"], ["Обновлено", None, date(2026, 12, 15)], []]
    return [*top, *([None, None, *map(marked, row)] for row in rows), [], ["1) Данные за 2025 год уточнены."]]


def without_a_column(rows):
    middle = max((at for row in rows for at, cell in enumerate(row) if cell is not None), default=0) // 2
    return [row[:middle] + row[middle + 1 :] for row in rows]


def a_year_later(rows):
    def later(cell):
        if isinstance(cell, date):
            return date(cell.year + 1, cell.month, min(cell.day, 28))
        if isinstance(cell, str) and "цен" not in cell:
            return re.sub(r"(?<![\d,.])(199\d|20[0-2]\d)(?=\d?\)|\D|$)", lambda year: str(int(year[0]) + 1), cell)
        return cell

    def is_year(cell):
        return isinstance(cell, float) and cell.is_integer() and 1990 < cell < 2030

    def is_heading(row):
        return all(is_year(cell) for cell in row if isinstance(cell, float))

    return [[cell + 1 if is_year(cell) and is_heading(row) else later(cell) for cell in row] for row in rows]


@pytest.fixture
def edition(request, real_data):
    """What the file says, and a function that saves it anew, changed, with its sheets renamed and in reverse."""
    content = (real_data / request.param).read_bytes()
    sheets = [sheet.rows for sheet in Source("file", content).sheets]
    return read(content), lambda change: xlsx(*map(change, reversed(sheets)), strings_to_formulas=False)


def read_or_nothing(content):
    try:
        return read(content) or {}
    except KvartalError:
        return {}


@on_prices_and(TIMELESS + OTHERS)
def test_a_rearranged_workbook_gives_the_same_values(edition):
    values, changed = edition
    assert read(changed(rearranged)) == pytest.approx(values, rel=1e-12)


@on_prices_and(TIMELESS + OTHERS)
def test_a_lost_column_moves_no_value_to_another_period(edition):
    values, changed = edition
    found = read_or_nothing(changed(without_a_column))
    assert found == pytest.approx({key: values.get(key) for key in found}, rel=1e-12)


@on_prices_and(TIMELESS)
def test_periods_come_from_the_headings_even_past_the_last_known_year(edition):
    values, changed = edition
    moved = {(series, region, f"{int(at[:4]) + 1}{at[4:]}"): value for (series, region, at), value in values.items()}
    assert read(changed(a_year_later)) == pytest.approx(moved, rel=1e-12)
