import os
import time
from datetime import date

import pandas as pd
import pytest

from frames import essentials, run_of
from kvartal.cache import NO_CACHE, Cache, prune
from kvartal.home import Home
from kvartal.prepare import seasonal
from kvartal.quality import screening
from kvartal.rounds import steps
from kvartal.rounds.inputs import make_request, read_inputs
from kvartal.rounds.intake import import_files
from kvartal.warehouse.database import open_warehouse


@pytest.fixture
def redone(small_home, monkeypatch, tmp_path):
    """Imports rows, runs the steps, and says which contracts, adjustments and origins were worked out."""
    home, work = Home(small_home), []
    check, adjust = screening.implausible, seasonal._run
    monkeypatch.setattr(screening, "implausible", lambda rows, terms: work.append(terms.name) or check(rows, terms))
    monkeypatch.setattr(seasonal, "_run", lambda spec, table, name: work.append(name) or adjust(spec, table, name))

    def run(rows, vintage=None):
        rows.to_csv(tmp_path / "new.csv", index=False)
        import_files(home, [tmp_path / "new.csv"], vintage)
        with open_warehouse(home.data) as warehouse:
            inputs = read_inputs(warehouse, make_request(home, date.today(), ["far_east"], ["regional_qpm"], None))
        prepared = steps.prepare_all(inputs, home.results)
        before_backtest = list(work)
        (backtest,) = steps.backtest_all(inputs, prepared, home.results)
        (afresh,) = steps.backtest_all(inputs, steps.prepare_all(inputs, NO_CACHE), NO_CACHE)
        pd.testing.assert_frame_equal(backtest.table, afresh.table, check_exact=True)
        return before_backtest, backtest.origins - backtest.reused

    return run


def test_with_no_new_data_nothing_is_redone(redone):
    assert redone(essentials()) == ([], 0)


def test_a_new_month_redoes_its_own_contract_and_adjustment_alone(redone):
    assert redone(run_of("cpi_headline_mom", "2019-07", [100.2])) == (["prices", "cpi"], 0)


def test_an_old_vintage_redoes_the_origins_that_could_have_seen_it(redone):
    assert redone(run_of("cpi_headline_mom", "2019-02", [100.9]), date(2019, 3, 20)) == (["prices"], 1)


def test_a_damaged_entry_is_a_miss_and_an_unused_one_is_pruned(tmp_path):
    cache = Cache(tmp_path)
    for key in ("damaged", "old", "used"):
        cache.put(key, [0.1 + 0.2])
        os.utime(tmp_path / key, (0, time.time() - 200 * 86400))
    (tmp_path / "damaged").write_bytes((tmp_path / "damaged").read_bytes().replace(b"[0.3", b"[0.4"))
    assert (cache.get("damaged"), cache.get("used")) == (None, [0.1 + 0.2])
    prune(tmp_path, "*")
    assert (cache.get("old"), cache.get("used")) == (None, [0.1 + 0.2])
