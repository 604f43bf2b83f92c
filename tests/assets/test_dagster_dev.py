import os
import shutil
import signal
import socket
import subprocess
import time

import pytest
import requests

from program import BIN

GRAPH = "{ assetNodes { assetKey { path } dependencyKeys { path } } }"
LAUNCH = """mutation($config: RunConfigData!) { launchRun(executionParams: {runConfigData: $config, selector:
  {repositoryLocationName: "kvartal", repositoryName: "__repository__", jobName: "sample_round"}})
  { ... on LaunchRunSuccess { run { runId } } } }"""
STATUS = "query($id: ID!) { runOrError(runId: $id) { ... on Run { status } } }"


def until(ask, seconds):
    deadline = time.monotonic() + seconds
    while not (answer := ask()):
        assert time.monotonic() < deadline
        time.sleep(0.5)
    return answer


@pytest.fixture
def graphql(request, tmp_path):
    for name in ("workspace.yaml", "dagster.yaml"):
        shutil.copy(request.config.rootpath / name, tmp_path)
    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]
    environment = {name: value for name, value in os.environ.items() if name != "DAGSTER_HOME"}
    command = [BIN / "dagster", "dev", "-w", "workspace.yaml", "--port", str(port)]
    # A shell's background job starts with SIGINT ignored, and `dagster dev` stops on nothing else.
    process = subprocess.Popen(
        command, cwd=tmp_path, env=environment, preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)
    )

    def ask(query, **variables):
        try:
            reply = requests.post(f"http://127.0.0.1:{port}/graphql", json={"query": query, "variables": variables})
        except requests.ConnectionError:
            return {}
        return reply.json()["data"]

    yield ask
    process.send_signal(signal.SIGINT)
    process.wait(60)


def test_dagster_dev_shows_the_graph_and_materialises_it(graphql, tmp_path):
    nodes = until(lambda: graphql(GRAPH).get("assetNodes"), 120)
    graph = {node["assetKey"]["path"][0]: {key["path"][0] for key in node["dependencyKeys"]} for node in nodes}
    assert graph["accepted_data"] == {"observations"}
    assert graph["report"] == set(graph) - {"report", "observations"}

    config = {"resources": {"options": {"config": {"sample": True, "as_of": "2020-07-01"}}}}
    run = graphql(LAUNCH, config=config)["launchRun"]["run"]["runId"]
    assert until(lambda: {graphql(STATUS, id=run)["runOrError"]["status"]} & {"SUCCESS", "FAILURE"}, 300) == {"SUCCESS"}
    assert (tmp_path / "kvartal-home" / "rounds" / "sample-2020-07-01-1" / "report.html").is_file()
