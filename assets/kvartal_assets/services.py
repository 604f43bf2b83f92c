"""Dagster's web server and daemon on loopback, started and stopped together."""

import ctypes
import json
import logging
import os
import signal
import socket
import subprocess
import sys
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

from kvartal.errors import KvartalError
from kvartal.files import write_bytes
from kvartal.home import Home
from kvartal.locks import holding
from kvartal_assets.instance import open_instance

log = logging.getLogger("kvartal.ui")

_HOST = "127.0.0.1"
_STOPPING_SECONDS = 20
_WORKSPACE = {
    "load_from": [{"python_module": {"module_name": "kvartal_assets.definitions", "location_name": "kvartal"}}]
}
_SET_PARENT_DEATH_SIGNAL = 1


def serve(home: Home, port: int, on_ready: Callable[[str], None]) -> None:
    """Until Ctrl-C, SIGTERM or SIGHUP. If either service ends by itself, that is an error."""
    home.settings()  # a mistake there would otherwise show only inside the UI
    stop = threading.Event()
    for number in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP):
        if number != signal.SIGHUP or signal.getsignal(number) != signal.SIG_IGN:  # as under nohup
            signal.signal(number, lambda *_: stop.set())
    with ExitStack() as stack:
        stack.enter_context(holding(home.root, "daemon", patience=0))
        if _answers(port):
            raise KvartalError(f"Port {port} is in use. Stop what is using it, or give another with --port.")
        with open_instance(home) as instance:
            folder = Path(instance.root_directory)
        home.inbox.mkdir(exist_ok=True)
        common = ["--workspace", str(write_bytes(json.dumps(_WORKSPACE).encode(), folder / "workspace.yaml"))]
        commands = [["dagster_webserver", "--host", _HOST, "--port", str(port)], ["dagster._daemon", "run"]]
        log.info("Starting Dagster on %s. Its log is %s.", home.root, folder / "services.log")
        services = stack.enter_context(
            _running([[*each, *common, "--log-level", "warning"] for each in commands], folder)
        )
        ready = False
        while not stop.wait(0.5):
            if any(service.poll() is not None for service in services):
                raise KvartalError(f"Dagster has stopped. The cause is at the end of {folder / 'services.log'}.")
            if not ready and (ready := _answers(port)):
                on_ready(f"http://{_HOST}:{port}")
                log.info("The schedules are on, and %s is watched. Ctrl-C stops it all.", home.inbox)
        log.info("Stopping")


def _answers(port: int) -> bool:
    with suppress(OSError), socket.create_connection((_HOST, port), timeout=1):
        return True
    return False


@contextmanager
def _running(commands: list[list[str]], folder: Path) -> Iterator[list[subprocess.Popen[bytes]]]:
    """Each leads a process group, so that its code servers and runs are stopped with it."""
    environment = os.environ | {"DAGSTER_HOME": str(folder), "KVARTAL_HOME": str(folder.parent)}
    services: list[subprocess.Popen[bytes]] = []
    try:
        with (folder / "services.log").open("ab") as output:
            for command in commands:
                services.append(
                    subprocess.Popen(
                        [sys.executable, "-m", *command],
                        cwd=folder,
                        env=environment,
                        stdin=subprocess.DEVNULL,
                        stdout=output,
                        stderr=output,
                        start_new_session=True,
                        preexec_fn=_follow_parent,
                    )
                )
        yield services
    finally:
        deadline = time.monotonic() + _STOPPING_SECONDS
        _signal(services, signal.SIGINT)
        while _signal(services, 0) and time.monotonic() < deadline:
            time.sleep(0.2)
        _signal(services, signal.SIGKILL)
        for service in services:
            service.wait()


def _signal(services: list[subprocess.Popen[bytes]], number: int) -> bool:
    """Whether any process was left to get it."""
    reached = False
    for service in services:
        service.poll()
        with suppress(ProcessLookupError, PermissionError):
            os.killpg(service.pid, number)
            reached = True
    return reached


def _follow_parent() -> None:
    if sys.platform == "linux":
        ctypes.CDLL(None).prctl(_SET_PARENT_DEATH_SIGNAL, signal.SIGINT)
