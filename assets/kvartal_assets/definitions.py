"""What Dagster loads."""

import dagster as dg

from kvartal_assets import data, forecasts
from kvartal_assets.checks import contract_checks
from kvartal_assets.options import RoundOptions

forecast_round = dg.define_asset_job(
    "forecast_round", description="A round on real data, fetched first unless offline."
)
sample_round = dg.define_asset_job(
    "sample_round",
    description="A round on the simulated economy. It needs no data.",
    config={"resources": {"options": {"config": {"sample": True}}}},
)

defs = dg.Definitions(
    assets=dg.load_assets_from_modules([data, forecasts]),
    asset_checks=contract_checks,
    jobs=[forecast_round, sample_round],
    resources={"options": RoundOptions()},
    # DuckDB admits one writing process, and starting a process for each step costs more than most steps.
    executor=dg.in_process_executor,
)
