from datetime import date

import pytest

from publishers.spreadsheets import Shown, edited, read, refusal, xls, xlsx

RATE = "key_rate_end_of_month"
ROWS = [(RATE, "RU", "M", "2024-02", 7.125), (RATE, "RU", "M", "2024-03", 16)]
both = pytest.mark.parametrize("book", [xlsx, xls])


def rates(last=16):
    return [["period", RATE], ["2024-02", 7.125], ["2024-03", last]]


@both
@pytest.mark.parametrize(
    "rows",
    [
        rates(),
        rates("16,0"),
        rates(Shown(16, '0.0"%"')),
        rates(Shown(16, r"0.0\%")),
        [["Ставка", Shown(0.5, "0%")], [], [None, "Дата", RATE], [None, date(2024, 2, 1), 7.125], [None, 45352, 16]],
        [*rates(), ["2024-04", Shown("…", "0%")], [], ["Источник: Банк России"]],
        [
            ["Value", "Period", "Series", "Change"],
            [7.125, "февраль 2024", RATE, "=1+1"],
            [16, date(2024, 3, 31), RATE, Shown(1.2, "0%")],
        ],
    ],
)
def test_a_sheet_reads_as_the_clean_file(book, rows):
    assert read(book(rows)) == ROWS


@both
def test_a_year_merged_over_its_months_holds_for_each(book):
    rows = [["Год", "Месяц", RATE], [2024, "февраль", 7.125], [None, "март", 16]]
    assert read(book(rows, merged=[(1, 0, 2, 0)])) == ROWS


@both
def test_every_sheet_with_a_header_is_read_and_others_with_numbers_are_named(book, caplog):
    header, first, second = rates()
    assert read(book([["Notes"]], [header, first], [], [["Sum", 5]], [header, second])) == ROWS
    assert [record.getMessage().split(" has ")[0] for record in caplog.records] == ["f, sheet S4"]
    assert "16 (sheet S1, cell B3) and 17 (sheet S2, cell B3)" in refusal(book(rates(), rates(17)))


@both
def test_a_workbook_with_no_table_is_left_to_others(book):
    assert read(book([["Индексы цен"], [None, 2023, 2024], ["январь", 100.8, 100.9]])) is None


@both
@pytest.mark.parametrize(
    ("cell", "cause"),
    [
        (Shown(0.16, "0%"), "formatted as a percentage"),
        (Shown(0.1612345, "0.0%;[Red]-0.0%"), "formatted as a percentage"),
        ("=B2*2", "the formula has no stored value"),
        (date(2024, 5, 7), "is not a number"),
        (True, "is not a number"),
        ("1,234", "decimals or for thousands"),
    ],
)
def test_a_doubtful_cell_is_refused_with_its_address(book, cell, cause):
    said = refusal(book([["Notes"]], rates(cell)))
    assert said.startswith("f, sheet S2, cell B3: ")
    assert cause in said


def calculated(cell):
    """As Excel saves it, with the formula's result."""
    return edited(xlsx(rates("=B2*2")), (' fullCalcOnLoad="1"', ""), ('<c r="B3"><f>B2*2</f><v>0</v></c>', cell))


def test_a_formula_gives_its_stored_value():
    assert read(calculated('<c r="B3"><f>B2*2</f><v>16</v></c>')) == ROWS
    assert read(calculated('<c r="B3"><f>B2*0</f><v>0</v></c>'))[1][4] == 0
    assert read(calculated('<c r="B3" t="str"><f>""</f><v></v></c>')) == ROWS[:1]
    assert read(calculated('<c r="B3" t="e"><f>NA()</f><v>#N/A</v></c>')) == ROWS[:1]
    assert read(xls(rates('=IF(B2>0;"";1)'))) == ROWS[:1]


@pytest.mark.parametrize(
    ("cell", "cause"),
    [
        ('<c r="B3"><f>B2*2</f><v/></c>', "the formula has no stored value"),
        ("<c><f>B2*2</f></c>", "the formula has no stored value"),
        ('<c r="B3" t="e"><f>B2/0</f><v>#DIV/0!</v></c>', "the cell holds an error"),
    ],
)
def test_a_formula_with_no_result_is_not_taken_for_an_empty_cell(cell, cause):
    assert f"cell B3: {cause}" in refusal(calculated(cell))


def test_an_error_in_an_old_workbook_is_not_taken_for_an_empty_cell():
    empty_text, division_by_zero = b"\x03\0\0\0\0\0\xff\xff", b"\x02\0\x07\0\0\0\xff\xff"
    assert "cell B3: the cell holds an error" in refusal(xls(rates("=B2/0")).replace(empty_text, division_by_zero))


def test_dates_counted_from_1904_are_read_only_where_formatted_as_dates():
    assert read(xlsx([["date", RATE], [date(2024, 3, 1), 16]], date_1904=True)) == ROWS[1:]
    assert "cell A2" in refusal(xlsx([["date", RATE], [43890, 16]], date_1904=True))


@both
def test_a_sheet_named_after_a_region_is_not_stored_as_russia(book):
    assert "has no column region" in refusal(book(rates(), names=["Приморский край"]))
    assert read(book(rates(), names=["Россия"])) == ROWS


@both
def test_a_value_under_no_title_is_refused(book):
    assert 'cell D4: "5" is in a column with no title' in refusal(book([*rates(), ["2024-04", 16, None, 5]]))
