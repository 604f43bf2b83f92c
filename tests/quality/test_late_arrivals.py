"""Files that come out of order, and mistakes that pass the checks."""

from datetime import date

import pytest

from frames import run_of, table_of
from kvartal.errors import KvartalError
from kvartal.quality.screening import screen
from kvartal.rounds.intake import account_of
from kvartal.warehouse.catalogue import read_series
from kvartal.warehouse.imports import import_tables
from kvartal.warehouse.withdrawal import withdraw

GDP = "gdp_real_2021p"
LEVELS = [30000 + 100 * quarter for quarter in range(24)]


def bring(warehouse, start, values, vintage=None):
    return import_tables(warehouse, [table_of(run_of(GDP, start, values))], vintage)[0]


def in_use(warehouse, day=None):
    screen(warehouse)
    return read_series(warehouse, GDP, None, day or date.today())["value"].tolist()


@pytest.mark.parametrize("vintage", [None, date(2020, 6, 1)])
def test_an_older_edition_in_another_unit_is_held_out_whole_and_displaces_nothing(warehouse, vintage):
    bring(warehouse, "2016Q1", LEVELS[4:])
    bring(warehouse, "2015Q1", [0.6 * level for level in LEVELS[:20]], vintage)
    held, superseded = screen(warehouse).held_out, screen(warehouse).superseded
    assert (held["import_id"].tolist(), superseded["import_id"].tolist()) == ([2] * 4, [2] * 16)
    assert "18180 before 30400 in 2016Q1 is a jump" in held["message"].iloc[3]
    assert in_use(warehouse) == LEVELS[4:]
    assert in_use(warehouse, date(2020, 7, 1)) == LEVELS[4:21]


def test_a_sound_older_edition_passes_and_lengthens_the_history(warehouse):
    rising = [20000 * 1.03**quarter for quarter in range(24)]
    bring(warehouse, "2016Q1", rising[4:])
    bring(warehouse, "2015Q1", [*rising[:4], rising[4] + 50, *rising[5:23]])
    assert screen(warehouse).held_out.empty
    assert in_use(warehouse) == rising


def test_a_value_corrected_on_the_same_day_never_stands_in_for_the_past(warehouse):
    bring(warehouse, "2016Q1", [30400])
    bring(warehouse, "2016Q1", [30000])
    assert in_use(warehouse, date(2017, 1, 1)) == [30000]


def test_a_file_seen_before_says_that_it_is_not_in_use_and_a_vintage_puts_it_back(warehouse):
    bring(warehouse, "2016Q1", [30000, 30100])
    bring(warehouse, "2016Q1", [30400])
    assert "1 of its values differ" in account_of(bring(warehouse, "2016Q1", [30000, 30100]))[1]
    assert in_use(warehouse) == [30400, 30100]
    assert [bring(warehouse, "2016Q1", [30000, 30100], date.today()).revised for _ in range(2)] == [1, 0]
    assert in_use(warehouse) == [30000, 30100]


def test_a_withdrawn_import_is_gone_from_every_date_and_can_be_imported_again(warehouse):
    bring(warehouse, "2016Q1", [30000, 30400, 30200, 99000], date(2018, 1, 1))
    bring(warehouse, "2016Q1", [30000, 30100])
    assert len(screen(warehouse).held_out) == 1
    with pytest.raises(KvartalError, match=r"fits several imports:\n  import 1, test.csv"):
        withdraw(warehouse, "test.csv", "wrong")
    withdraw(warehouse, "1", "wrong")
    assert screen(warehouse).held_out.empty
    assert in_use(warehouse) == in_use(warehouse, date(2019, 1, 1)) == [30000, 30100]
    with pytest.raises(KvartalError, match="fits no import that stands"):
        withdraw(warehouse, "1", "again")
    assert bring(warehouse, "2016Q1", [30000, 30400, 30200, 99000], date(2018, 1, 1)).added == 2
