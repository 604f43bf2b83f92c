import io

import pandas as pd
import pytest
import xlsxwriter
from hypothesis import given, settings
from hypothesis import strategies as st

from kvartal.errors import KvartalError
from kvartal.publishers.faults import NoContract
from publishers.sdmx_replies import read

QUARTERS = [str(quarter) for quarter in pd.period_range("2009Q1", "2020Q4", freq="Q")]
# The level in 2009, and growth a year.
OWN = {"China": (1.1e7, 1.073), "Japan": (1.2e8, 1.01), "Korea, Rep.": (3.5e8, 1.03)}
DOLLARS = {"China": (1.3e6, 1.073), "Japan": (1.4e6, 1.01), "Korea, Rep.": (3e5, 1.03), "World": (1.5e7, 1.03)}


def grid(countries):
    rows = [[None, *countries], []]
    for step, quarter in enumerate(QUARTERS):
        rows.append([quarter, *(round(level * growth ** (step / 4)) for level, growth in countries.values())])
    return [*rows, ["2021Q1", *["NA"] * len(countries)], ["Source: a footnote"]]


def workbook(rows, top=0, left=0):
    content = io.BytesIO()
    with xlsxwriter.Workbook(content, {"in_memory": True}) as book:
        years = book.add_worksheet("annual")
        years.write_row(0, 0, rows[0])
        years.write_row(2, 0, [2010, *[1.0] * (len(rows[0]) - 1)])
        sheet = book.add_worksheet("any name")
        for number, row in enumerate(rows):
            sheet.write_row(top + number, left, row)
    return content.getvalue()


@settings(max_examples=12)
@given(top=st.integers(0, 8), left=st.integers(0, 4), order=st.permutations(list(OWN)))
def test_the_table_is_found_wherever_it_stands(top, left, order):
    rows = grid({country: OWN[country] for country in order})
    codes = {"China": "CN", "Japan": "JP", "Korea, Rep.": "KR"}
    assert read(workbook(rows, top, left)) == {
        ("gdp_real_sa", codes[country], row[0]): row[column]
        for row in rows[2:-2]
        for column, country in enumerate(order, 1)
    }


def test_only_the_world_is_taken_in_dollars():
    assert {region for _, region, _ in read(workbook(grid(DOLLARS)))} == {"WORLD"}


@pytest.mark.parametrize(
    "countries",
    [
        OWN | {"China": (1.0e7, 1.10)},
        DOLLARS | {"China": (1.3e6, 1.10), "Japan": (1.4e6, 0.99)},
        {country: (level / 1000, growth) for country, (level, growth) in OWN.items()},
    ],
    ids=["current prices", "current dollars", "billions"],
)
def test_the_monitors_other_workbooks_are_not_taken_for_real_gdp(countries):
    with pytest.raises(NoContract, match="not of real GDP in millions"):
        read(workbook(grid(countries)))


@pytest.mark.parametrize(
    ("column", "cell", "message"),
    [(2, "12O", 'cell C4: "12O" is not a number'), (0, "2009Q5", "cell A4: not a quarter"), (0, "2009Q1", "twice")],
)
def test_a_bad_cell_is_refused_by_its_address(column, cell, message):
    rows = grid(OWN)
    rows[3][column] = cell
    with pytest.raises(KvartalError, match=message):
        read(workbook(rows))


def test_the_real_workbooks_give_all_their_series_exactly(real_data, real_series):
    found = {}
    for file in (real_data / "national/originals").glob("GDP at market prices*"):
        found |= read(file.read_bytes())
    rows = real_series.query("series == 'gdp_real_sa' and region in ['CN', 'JP', 'KR', 'WORLD']")
    assert found == rows.set_index(["series", "region", "period"])["value"].to_dict()
