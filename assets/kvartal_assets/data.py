"""From files to quarterly indicators."""

import logging
from pathlib import Path

import dagster as dg
import pandas as pd

from kvartal.forecast.targets import last_quarter_with_gdp
from kvartal.prepare import decomposition
from kvartal.prepare.indicators import Prepared, prepare
from kvartal.quality.messages import summarise
from kvartal.rounds.fetching import fetch_for_round
from kvartal.rounds.inputs import Inputs, read_inputs
from kvartal.rounds.intake import account_of, import_files, import_sample
from kvartal.warehouse.vintages import as_of
from kvartal_assets.options import RoundOptions

log = logging.getLogger("kvartal.round")


@dg.asset(group_name="warehouse", kinds={"duckdb"})
def observations(context: dg.AssetExecutionContext, options: RoundOptions) -> list[str]:
    """Every vintage of every series, imported or fetched. Its value is the list of downloads that failed."""
    request = options.request()
    imports = import_files(request.home, [Path(name) for name in options.data]) if options.data else []
    imports += import_sample(request.home, request.region) if options.sample else []
    for imported in imports:
        log.info("%s", "\n".join(account_of(imported)))
    outcomes = [] if options.offline or options.sample else fetch_for_round(request.home)
    imports += [imported for outcome in outcomes for imported in outcome.imports]
    failures = [f"{outcome.title} ({outcome.fault.cause})" for outcome in outcomes if outcome.fault]
    context.add_output_metadata(
        {
            "added": sum(each.added for each in imports),
            "revised": sum(each.revised for each in imports),
            "failed_downloads": dg.MetadataValue.json(failures),
        }
    )
    return failures


@dg.asset(group_name="warehouse", kinds={"duckdb", "parquet"})
def accepted_data(context: dg.AssetExecutionContext, options: RoundOptions, observations: list[str]) -> Inputs:
    """The vintages that pass their contracts, for the series and places that the round reads."""
    inputs = read_inputs(options.request(), failed_downloads=observations)
    held, warnings = inputs.findings.held_out, inputs.findings.warnings
    for line in summarise(held, each=5):
        log.warning("held out: %s", line)
    if stale := warnings.loc[warnings["rule"] == "stale", "series"].nunique():
        log.warning("warning: %d series are stale; the report says which of them matter", stale)
    context.add_output_metadata({"rows": len(inputs.vintages), "held_out": len(held), "as_of": str(inputs.request.day)})
    return inputs


@dg.asset(group_name="preparation")
def indicators(context: dg.AssetExecutionContext, accepted_data: Inputs) -> Prepared:
    """Quarterly indicators as of the round's day: chained, spliced, aggregated and adjusted by X-13."""
    log.info("Preparing the indicators as of %s", accepted_data.request.day)
    prepared = prepare(as_of(accepted_data.vintages, accepted_data.request.day), accepted_data.request.region)
    last = last_quarter_with_gdp(prepared)
    context.add_output_metadata({"indicators": len(prepared.indicators), "last_quarter_with_gdp": str(last)})
    return prepared


@dg.asset(group_name="preparation")
def components(context: dg.AssetExecutionContext, indicators: Prepared) -> pd.DataFrame:
    """Each indicator's trend, season and cycle."""
    table = decomposition.components(indicators)
    context.add_output_metadata({"rows": len(table)})
    return table
