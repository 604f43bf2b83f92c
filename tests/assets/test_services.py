"""The web server and the daemon, for real."""

import os
import shutil
import signal

import psutil
import pytest

from frames import run_of
from program import BIN, kvartal, until
from serving import GRAPH, ask, serving

pytestmark = pytest.mark.slow

RUNS = "{ runsOrError { ... on Runs { results { jobName status } } } }"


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
        page.get_by_text("preparation").first.wait_for()
        # Dagster asks for a confirmation because the publishers have never been fetched.
        with page.expect_response(lambda response: "op=LaunchPipelineExecution" in response.url):
            for button in ("Materialize all", "Confirm", "Latest", "Launch"):
                page.get_by_role("button", name=button).click()
        page.close()
        until(lambda: runs().count(("offline_round", "SUCCESS")) == 2, 240)
        assert "1 value held out" in (max((small_home / "rounds").iterdir()) / "report.html").read_text()

        family = psutil.Process(process.pid).children(recursive=True)
        os.kill(process.pid, signal.SIGTERM)
        assert process.wait(60) == 0
        assert [each for each in family if each.is_running() and each.status() != psutil.STATUS_ZOMBIE] == []
