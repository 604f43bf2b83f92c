"""Publishers' real files, imported by hand under other names."""

import shutil

import pytest

from kvartal.errors import KvartalError
from kvartal.home import Home
from kvartal.rounds.intake import account_of, import_files
from kvartal.warehouse.database import has_warehouse
from publishers.spreadsheets import zipped


@pytest.fixture
def home(tmp_path):
    return Home(tmp_path / "home")


@pytest.fixture
def folder(tmp_path, real_data):
    """The newer edition's name sorts first."""
    (folder := tmp_path / "Загрузки").mkdir()
    names = {"a.csv": "rosstat/ipc_mes_05-2026.xlsx", "b": "rosstat/ipc_mes_12-2025.xlsx", "c": "imf/v21_data_WEO.xml"}
    for name, path in names.items():
        shutil.copyfile(real_data / "recorded" / path, folder / name)
    (folder / "~$a.xlsx").write_bytes(b"PK\x03\x04")
    return folder


def accounts(home, *paths):
    return [account_of(each)[0].rpartition("/")[2] for each in import_files(home, paths)]


def test_a_folder_is_read_by_content_oldest_edition_first_and_only_once(home, folder, caplog):
    assert accounts(home, folder) == [
        "b: 1,680 added, 0 revised, 0 unchanged",
        "a.csv: 20 added, 0 revised, 1,680 unchanged",
    ]
    assert "Passed over" in caplog.text
    assert accounts(home, folder / "b") == ["b: imported before, nothing added"]


def test_an_archive_gives_what_its_folder_does(home, folder, tmp_path):
    (tmp_path / "x.xls").write_bytes(zipped({name: (folder / name).read_bytes() for name in ("a.csv", "b", "c")}))
    assert accounts(home, tmp_path / "x.xls") == ["x.xls: 1,700 added, 0 revised, 0 unchanged"]


def test_a_file_with_no_contract_is_refused_when_it_is_named_alone(home, folder):
    with pytest.raises(KvartalError, match="for which there is no contract"):
        import_files(home, [folder / "b", folder / "c"])
    assert not has_warehouse(home.data)


def test_one_damaged_file_refuses_its_whole_folder(home, folder):
    (folder / "d").write_bytes((folder / "b").read_bytes()[:5000])
    with pytest.raises(KvartalError, match="d is cut off or damaged"):
        import_files(home, [folder])
    assert not has_warehouse(home.data)
