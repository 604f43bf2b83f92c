"""Starts a Dagster web server on a free port, and asks it questions."""

import signal
import subprocess
from contextlib import contextmanager

import requests

from loopback import free_port
from program import until

GRAPH = "{ assetNodes { assetKey { path } } }"


@contextmanager
def serving(command, **options):
    port = free_port()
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
