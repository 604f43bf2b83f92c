"""The Dagster instance in the home, and runs whose process has died."""

import shutil
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import dagster as dg

from kvartal.alerts.ledger import alert
from kvartal.alerts.topics import tell_run
from kvartal.errors import KvartalError
from kvartal.files import write_bytes
from kvartal.home import Home
from kvartal.locks import Busy, holding

KILLED = "Its process was killed, or the machine went down."
UNDER_WAY = [dg.DagsterRunStatus.STARTING, dg.DagsterRunStatus.STARTED, dg.DagsterRunStatus.CANCELING]

# A run is marked as started a little before it takes its lock, and as ended a little after it lets go.
_UNLOCKED_SECONDS = 300
_SETTINGS = b"""\
# Dagster's own settings. kvartal writes this file once, and keeps your changes.
telemetry:
  enabled: false
nux:
  enabled: false
concurrency:
  runs:
    max_concurrent_runs: 1
python_logs:
  python_log_level: INFO
  managed_python_loggers: [kvartal]
"""


def _folder(home: Home) -> Path:
    """Made apart and moved into place: Dagster cannot open databases that it was killed while creating."""
    folder, draft = home.root / "dagster", home.root / ".dagster.draft"
    with holding(home.root, "dagster"):
        if not folder.exists():
            shutil.rmtree(draft, ignore_errors=True)
            write_bytes(_SETTINGS, draft / "dagster.yaml")
            with dg.DagsterInstance.from_config(str(draft)):
                pass
            draft.rename(folder)
        elif not (folder / "dagster.yaml").exists():
            write_bytes(_SETTINGS, folder / "dagster.yaml")
    return folder


@contextmanager
def open_instance(home: Home) -> Iterator[dg.DagsterInstance]:
    folder = _folder(home)
    try:
        instance = dg.DagsterInstance.from_config(str(folder))
    except (dg.DagsterError, ImportError) as error:
        raise KvartalError(
            f"Dagster's storage cannot be opened ({type(error).__name__}). Check {folder / 'dagster.yaml'}, the "
            "environment variables and the database that it names, and that kvartal[postgres] is installed for one."
        ) from error
    with instance:
        fail_dead_runs(instance, home)
        yield instance


@dg.resource(description="A lock that shows that the run's process is alive.")
def sign_of_life(context: dg.InitResourceContext) -> Iterator[None]:
    assert context.instance
    assert context.run
    root, name = Path(context.instance.root_directory), f"run-{context.run.run_id}"
    try:
        with holding(root, name):
            yield
    finally:
        (root / "locks" / name).unlink(missing_ok=True)


def fail_dead_runs(instance: dg.DagsterInstance, home: Home) -> int:
    """A dead run would stay "in progress" for ever, and hold up the queue. Gives how many there were."""
    records = instance.get_run_records(dg.RunsFilter(statuses=UNDER_WAY))
    dead = [record.dagster_run for record in records if _is_dead(record, Path(instance.root_directory))]
    for run in dead:
        instance.report_run_failed(run, KILLED)
        tell_end(home, run.job_name, KILLED)
    return len(dead)


def _is_dead(record: dg.RunRecord, root: Path) -> bool:
    lock = root / "locks" / f"run-{record.dagster_run.run_id}"
    if not lock.exists():
        return time.time() - record.update_timestamp.timestamp() > _UNLOCKED_SECONDS
    try:
        with holding(root, lock.name, patience=0):
            lock.unlink(missing_ok=True)
    except Busy:
        return False
    return True


def tell_end(home: Home, job: str, error: str | None) -> None:
    what = "materialising assets" if job.startswith("__") else job
    alert(home.root, lambda ledger: tell_run(ledger, what, error))
