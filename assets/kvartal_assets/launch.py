"""Running a round from the command line, as a Dagster run that is recorded in the home."""

from pathlib import Path

import dagster as dg

from kvartal.warehouse.database import require_warehouse
from kvartal_assets.definitions import defs, forecast_round, sample_round
from kvartal_assets.options import RoundOptions

_INSTANCE = "telemetry:\n  enabled: false\n"


def launch(options: RoundOptions) -> Path:
    """The round's folder. A step's own exception is raised as it is."""
    home = options.request().home
    if options.offline and not options.sample and not options.data:
        require_warehouse(home.data)
    folder = home.root / "dagster"
    folder.mkdir(parents=True, exist_ok=True)
    if not (settings := folder / "dagster.yaml").exists():
        settings.write_text(_INSTANCE, encoding="utf-8")
    job = defs.resolve_job_def((sample_round if options.sample else forecast_round).name)
    with dg.DagsterInstance.from_config(str(folder)) as instance:
        result = job.execute_in_process(
            instance=instance,
            run_config={
                "resources": {"options": {"config": options.model_dump(exclude_none=True)}},
                "loggers": {"console": {"config": {"log_level": "CRITICAL"}}},
            },
            # Values pass between steps in memory, so two commands on one home cannot read each other's.
            resources={"io_manager": dg.mem_io_manager},
        )
        written: Path = result.output_for_node("report")
    return written
