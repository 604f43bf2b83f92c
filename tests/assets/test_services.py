"""The web server and the daemon, for real."""

import os
import shutil
import signal
import socket
import subprocess
from contextlib import contextmanager

import psutil
import pytest
import requests

from frames import run_of
from program import BIN, kvartal, until

pytestmark = pytest.mark.slow

GRAPH = "{ assetNodes { assetKey { path } dependencyKeys { path } } }"
RUNS = "{ runsOrError { ... on Runs { results { jobName status } } } }"


@contextmanager
def serving(command, **options):
    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]
    # A shell's background job starts with SIGINT ignored, and `dagster dev` stops on nothing else.
    process = subprocess.Popen(
        [*command, "--port", str(port)], preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL), **options
    )
    try:
        until(lambda: process.poll() is not None or ask(f"http://127.0.0.1:{port}", GRAPH), 180)
        yield process, f"http://127.0.0.1:{port}"
    finally:
        process.send_signal(signal.SIGINT)
        process.wait(90)


def ask(address, query):
    try:
        return next(iter(requests.post(f"{address}/graphql", json={"query": query}).json()["data"].values()))
    except requests.ConnectionError:
        return None


def test_dagster_dev_shows_the_graph(request, tmp_path):
    for name in ("workspace.yaml", "dagster.yaml"):
        shutil.copy(request.config.rootpath / name, tmp_path)
    with serving([BIN / "dagster", "dev", "-w", "workspace.yaml"], cwd=tmp_path) as (_, address):
        assert {"path": ["report"]} in [node["assetKey"] for node in ask(address, GRAPH)]


def test_the_ui_shows_a_failed_check_materialises_watches_the_inbox_and_stops(small_home, browser):
    def runs():
        return [(run["jobName"], run["status"]) for run in ask(address, RUNS)["results"]]

    with serving([BIN / "kvartal", "ui", "--home", small_home]) as (process, address):
        assert runs() == [("offline_round", "SUCCESS")]
        assert "is held by `kvartal ui`" in kvartal("ui", "--home", small_home, status=1).stderr

        run_of("cpi_headline_mom", "2019-07", [1002]).to_csv(small_home / "inbox" / "июль.csv", index=False)
        (small_home / "inbox" / "notes.txt").write_text("nothing")
        until(lambda: ("import_inbox", "SUCCESS") in runs(), 180)
        assert (small_home / "inbox" / "imported" / "июль.csv").exists()
        assert "notes.txt is neither" in (small_home / "inbox" / "refused" / "notes.txt.why.txt").read_text()

        page = browser.new_page(viewport={"width": 1600, "height": 900})
        page.set_default_timeout(90_000)
        page.route(lambda url: not url.startswith(address), lambda route: route.abort())
        page.goto(f"{address}/assets/observations?view=checks&checkDetail=prices")
        page.get_by_text("cpi_headline_mom, RU, 2019-07: 1002 is outside").first.wait_for()

        page.goto(f"{address}/locations/kvartal/jobs/offline_round")
        page.get_by_text("screened_observations").first.wait_for()
        page.get_by_role("button", name="Materialize all").click()
        page.get_by_test_id("latest-partition-button").click()
        page.get_by_test_id("launch-button").click()
        until(lambda: runs().count(("offline_round", "SUCCESS")) == 2, 240)
        page.close()
        assert "1 value held out" in (max((small_home / "rounds").iterdir()) / "report.html").read_text()

        family = psutil.Process(process.pid).children(recursive=True)
        os.kill(process.pid, signal.SIGTERM)
        assert process.wait(60) == 0
        assert [each for each in family if each.is_running() and each.status() != psutil.STATUS_ZOMBIE] == []
