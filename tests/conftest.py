import ipaddress
import os
import shutil
import socket
from pathlib import Path

import pandas as pd
import pytest
from filelock import FileLock
from hypothesis import settings

from frames import essentials, prepared_from, read_by_rounds
from kvartal.warehouse.database import open_warehouse
from loopback import Server
from program import installed, kvartal

settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=40)
settings.load_profile("seeded")


_OUTSIDE = dict(os.environ)


@pytest.fixture
def package_index():
    """The environment as it was before `only_loopback`, for installing packages."""
    return _OUTSIDE


def need(present, what):
    """Skip without an outside oracle or the real data, except in CI, which must have them."""
    if not present:
        (pytest.fail if os.environ.get("KVARTAL_TESTS_NEED_ALL") else pytest.skip)(f"needs {what}")


@pytest.fixture(scope="session")
def require():
    return need


@pytest.fixture(scope="session")
def real_data():
    """The folder of real statistics, which is not part of the project."""
    folder = Path(os.environ.get("KVARTAL_REAL_DATA", Path(__file__).parents[2] / "shared" / "data"))
    need(folder.is_dir(), "the real data: name their folder in KVARTAL_REAL_DATA")
    return folder


@pytest.fixture(scope="session")
def real_series(real_data):
    """Both series.csv files as one tidy frame, read by pandas alone."""
    files = [real_data / part / "series.csv" for part in ("national", "regional")]
    table = pd.concat(pd.read_csv(file, dtype={"period": str}) for file in files)
    return table.drop_duplicates(["series", "region", "period"], ignore_index=True)


@pytest.fixture
def server():
    running = Server()
    yield running
    running.close()


@pytest.fixture(autouse=True, scope="session")
def only_loopback():
    """No test may look up another host. Programs that tests start get a proxy that does not answer."""
    look_up = socket.getaddrinfo

    def guarded(host, *args, **kwargs):
        name = host.decode() if isinstance(host, bytes) else host
        if name not in (None, "localhost") and not _is_loopback(name):
            pytest.fail(f"a test tried to reach {name}")
        return look_up(host, *args, **kwargs)

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(socket, "getaddrinfo", guarded)
        for name in ("http_proxy", "https_proxy", "HTTP_PROXY", "HTTPS_PROXY"):
            patch.setenv(name, "http://127.0.0.1:1")
        for name in ("no_proxy", "NO_PROXY"):
            patch.setenv(name, "127.0.0.1,localhost")
        for name in ("KVARTAL_HOME", "KVARTAL_ALERT_URLS", "DAGSTER_HOME"):
            patch.delenv(name, raising=False)
        yield


def _is_loopback(name):
    try:
        return ipaddress.ip_address(name).is_loopback
    except ValueError:
        return False


@pytest.fixture
def warehouse(tmp_path):
    with open_warehouse(tmp_path, create=True) as opened:
        yield opened


@pytest.fixture(scope="session")
def real_prepared(real_series):
    return prepared_from(read_by_rounds(real_series))


def once(factory, name, run):
    """The folder of a round that is run once for all the test processes."""
    shared = factory.getbasetemp().parent if "PYTEST_XDIST_WORKER" in os.environ else factory.getbasetemp()
    with FileLock(shared / f"{name}.lock"):
        if not (printed := shared / f"{name}.txt").exists():
            (shared / name).mkdir()
            printed.write_text(run(shared / name).stdout)
    return Path(printed.read_text().strip()).parent


@pytest.fixture(scope="session")
def sample_round(tmp_path_factory):
    """The folder of one whole round on the sample, in a home whose name needs quoting."""
    return once(tmp_path_factory, "дом с 'пробелом'", lambda home: installed("round", "--sample", "--home", home))


@pytest.fixture(scope="session")
def small_round(tmp_path_factory):
    """The folder of a round on four series, from small.csv beside its home. Tests must not change it."""

    def run(folder):
        essentials().to_csv(folder / "small.csv", index=False)
        return kvartal("round", "--offline", "--data", "small.csv", cwd=folder)

    return once(tmp_path_factory, "small", run)


@pytest.fixture
def small_home(small_round, tmp_path):
    """A copy of that round's home."""
    return shutil.copytree(small_round.parents[1], tmp_path / "home")


@pytest.fixture(scope="session")
def browser():
    from playwright.sync_api import sync_playwright

    path = shutil.which("chromium") or shutil.which("chromium-browser") or shutil.which("google-chrome")
    need(path, "Chromium on the PATH")
    quiet = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"]
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path, args=[*quiet, "--disable-sync"])
