"""One asset check for each data set's contract."""

import logging

import dagster as dg

from kvartal.contracts import DataSet, data_sets
from kvartal.quality.messages import summarise
from kvartal.quality.screening import screen_data_set
from kvartal.warehouse.database import open_warehouse
from kvartal_assets.data import observations
from kvartal_assets.options import RoundOptions

log = logging.getLogger("kvartal.round")


def _contract_check(data_set: DataSet) -> dg.AssetChecksDefinition:
    # Not blocking: a bad value is held out and the round goes on without it. The priority only saves work, since
    # `accepted_data` runs any contract that has not seen the latest import.
    @dg.asset_check(
        asset=observations,
        name=data_set.name,
        description=f"{data_set.title}: the Great Expectations suites of data_contracts/{data_set.name}.yaml.",
        op_tags={"dagster/priority": 1},
    )
    def contract(options: RoundOptions) -> dg.AssetCheckResult:
        log.info("Checking: %s", data_set.title)
        with open_warehouse(options.place().data) as warehouse:
            findings = screen_data_set(warehouse, data_set, options.day())
        return dg.AssetCheckResult(
            passed=findings.held_out.empty and findings.warnings.empty,
            severity=dg.AssetCheckSeverity.ERROR if len(findings.held_out) else dg.AssetCheckSeverity.WARN,
            metadata={
                "held_out": dg.MetadataValue.json(summarise(findings.held_out, each=20)),
                "warnings": dg.MetadataValue.json(summarise(findings.warnings, each=3)),
            },
        )

    return contract


contract_checks = [_contract_check(data_set) for data_set in data_sets().values()]
