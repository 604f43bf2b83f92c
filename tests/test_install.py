"""The package as users get it: outside the checkout, in a new environment."""

import signal
import subprocess
import sys

import pytest

from program import BIN, installed
from serving import GRAPH, ask, serving

pytestmark = pytest.mark.slow


def test_the_wheel_runs_a_round_and_the_ui(request, tmp_path, package_index):
    root, python = request.config.rootpath, tmp_path / "новая среда" / "bin" / "python"

    def uv(*arguments):
        subprocess.run([BIN / "uv", "--quiet", *arguments], check=True, env=package_index, cwd=tmp_path)

    uv("build", "--out-dir", tmp_path / "dist", root)
    uv("venv", "--python", sys.executable, python.parents[1])
    (wheel,) = (tmp_path / "dist").glob("*.whl")
    uv("pip", "install", "--python", python, "--constraint", root / "requirements.txt", wheel)

    program = python.with_name("kvartal")
    report = installed("round", "--sample", "--as-of", "2019-04-20", program=program, cwd=tmp_path).stdout.strip()
    assert report == str(tmp_path / "kvartal-home" / "rounds" / "sample-2019-04-20-1" / "report.html")
    with serving([program, "ui"], cwd=tmp_path) as (process, address):
        assert {"path": ["report"]} in [node["assetKey"] for node in ask(address, GRAPH)]
        process.send_signal(signal.SIGINT)
        assert process.wait(60) == 0
