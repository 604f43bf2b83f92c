"""Homes that a release wrote must open whole in every later one. The archives in stored/ are never made again."""

import json
import shutil
import tarfile
from datetime import date
from pathlib import Path

import duckdb
import pytest

from kvartal.errors import KvartalError
from kvartal.quality.acceptance import acceptances
from kvartal.quality.screening import screen
from kvartal.rounds.manifest import read_manifest
from kvartal.rulebook import read_rulebook
from kvartal.warehouse import migrations
from kvartal.warehouse.catalogue import read_series
from kvartal.warehouse.database import open_warehouse, rebuild_warehouse

STORED = Path(__file__).with_name("stored")


def unpacked(version, folder):
    with tarfile.open(STORED / f"format-{version}.tar.xz") as archive:
        archive.extractall(folder, filter="data")
    return folder / "home"


def assert_whole(home):
    """Four series of the sample, a revision, an accepted value, a held-out one, and a round."""
    with open_warehouse(home) as warehouse:
        assert screen(warehouse).held_out["period"].tolist() == ["2019-08"]
        then, now = (
            read_series(warehouse, "cpi_headline_mom", "RU", day).set_index("period")["value"]
            for day in (date(2019, 7, 20), date(2020, 1, 1))
        )
        assert (len(then), then["2019-06"] != 100.11, now[-2:].tolist()) == (114, True, [100.11, 107])
        assert [line.split(": ")[-1] for line in acceptances(warehouse)] == ["A made-up shock"]
        assert set(warehouse.query("SELECT indicator FROM components")["indicator"]) == {
            "gdp",
            "cpi",
            "key_rate",
            "usd_rub",
        }
    (folder,) = (home / "rounds").iterdir()
    assert read_manifest(folder).rulebook_sha256 == read_rulebook(folder / "rulebook").hashes()


@pytest.mark.parametrize("version", range(1, migrations.current_format() + 1))
def test_a_stored_home_opens_whole_and_can_be_rebuilt(tmp_path, version, caplog):
    home = unpacked(version, tmp_path)
    assert_whole(home)
    rebuild_warehouse(home)
    assert_whole(home)
    assert "otherwise" not in caplog.text


@pytest.fixture
def add_migration(tmp_path, monkeypatch):
    monkeypatch.setattr(migrations, "SQL", shutil.copytree(migrations.SQL, tmp_path / "sql"))
    (migrations.SQL / "migrations").mkdir(exist_ok=True)
    return (migrations.SQL / "migrations" / f"{migrations.current_format() + 1}.sql").write_text


def test_a_migration_reaches_old_and_new_warehouses_and_keeps_the_old_file(tmp_path, add_migration):
    home = unpacked(1, tmp_path)
    before = (home / "warehouse.duckdb").read_bytes()
    add_migration("ALTER TABLE imports ADD COLUMN note VARCHAR DEFAULT 'new'")
    assert_whole(home)
    assert (home / "warehouse.format-1.duckdb").read_bytes() == before
    for folder in (home, tmp_path / "fresh"):
        with open_warehouse(folder, create=True) as warehouse:
            assert "note" in warehouse.query("SELECT * FROM imports")
            assert warehouse.last("version", "format") == migrations.current_format()


def test_a_migration_that_fails_changes_nothing(tmp_path, add_migration):
    home = unpacked(1, tmp_path)
    before = (home / "warehouse.duckdb").read_bytes()
    add_migration("DELETE FROM readings; SELECT * FROM nowhere")
    with pytest.raises(duckdb.CatalogException), open_warehouse(home):
        pass
    assert (home / "warehouse.duckdb").read_bytes() == before


def test_a_journal_from_a_newer_release_is_refused(tmp_path):
    home = unpacked(1, tmp_path)
    path = home / "snapshots" / "journal" / "000001.json"
    path.write_text(json.dumps(json.loads(path.read_text()) | {"format": 99}))
    with pytest.raises(KvartalError, match="from a newer kvartal"):
        rebuild_warehouse(home)
