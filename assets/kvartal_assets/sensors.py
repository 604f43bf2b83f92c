"""Watching the inbox and the runs."""

import json
import time

import dagster as dg

from kvartal.alerts.ledger import send_waiting
from kvartal.home import find_home
from kvartal.rounds.inbox import dropped
from kvartal_assets.instance import fail_dead_runs, tell_end
from kvartal_assets.jobs import import_inbox

_ON = dg.DefaultSensorStatus.RUNNING
_PAUSE_AFTER_FAILURE_SECONDS = 600


@dg.sensor(job=import_inbox, minimum_interval_seconds=10, default_status=_ON)
def inbox(context: dg.SensorEvaluationContext) -> dg.RunRequest | dg.SkipReason:
    """Imports what is dropped in the home's inbox folder, once it has stopped changing."""
    before, now = json.loads(context.cursor or "{}"), dropped(find_home())
    context.update_cursor(json.dumps(now))
    if not (ready := [name for name, mark in now.items() if before.get(name) == mark]):
        return dg.SkipReason("Files are still coming in." if now else "The inbox is empty.")
    for last in context.instance.get_run_records(dg.RunsFilter(job_name=import_inbox.name), limit=1):
        if not last.dagster_run.is_finished:
            return dg.SkipReason("An import is under way.")
        if last.dagster_run.is_failure and time.time() < (last.end_time or 0) + _PAUSE_AFTER_FAILURE_SECONDS:
            return dg.SkipReason("The last import failed. The next is ten minutes after it.")
    return dg.RunRequest(run_config={"resources": {"options": {"config": {"inbox": ready}}}})


@dg.sensor(minimum_interval_seconds=60, default_status=_ON)
def dead_runs(context: dg.SensorEvaluationContext) -> dg.SkipReason:
    """Marks a run as failed if its process has died, so that the queue moves on."""
    return dg.SkipReason(f"Dead runs found: {fail_dead_runs(context.instance, find_home())}.")


@dg.sensor(minimum_interval_seconds=600, default_status=_ON)
def waiting_alerts() -> dg.SkipReason:
    """Sends the alerts that a channel has missed, or that a command without its address has left for it."""
    send_waiting(find_home().root)
    return dg.SkipReason("It starts no runs.")


@dg.run_failure_sensor(default_status=_ON)
def failed_runs(context: dg.RunFailureSensorContext) -> None:
    """Sends an alert for a failed run, unless it failed as the last one did."""
    errors = [event.step_failure_data.error for event in context.get_step_failure_events()]
    causes = [(error.cause or error).message.strip() for error in errors if error]
    said = causes[0].removeprefix("kvartal.errors.KvartalError: ") if causes else context.failure_event.message
    tell_end(find_home(), context.dagster_run.job_name, said or "Its log in the UI has the cause.")


@dg.run_status_sensor(run_status=dg.DagsterRunStatus.SUCCESS, default_status=_ON)
def recovered_runs(context: dg.RunStatusSensorContext) -> None:
    """Sends an alert when a job that had failed succeeds."""
    tell_end(find_home(), context.dagster_run.job_name, None)


SENSORS = [inbox, dead_runs, waiting_alerts, failed_runs, recovered_runs]
