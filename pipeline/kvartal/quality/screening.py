"""Running the contracts on the warehouse, and keeping their verdicts there."""

from collections.abc import Collection
from dataclasses import dataclass
from datetime import date

import pandas as pd

from kvartal.contracts import DataSet, data_sets
from kvartal.publishers.tidy import KEY
from kvartal.quality import completeness, plausibility
from kvartal.quality.messages import describe
from kvartal.quality.suites import blocking_failures, warning_failures
from kvartal.warehouse.database import Warehouse
from kvartal.warehouse.vintages import as_of, with_release_days

# Raise this when a change to the checks can change a verdict, so that stored verdicts are worked out again.
_RULES_VERSION = 1
_COLUMNS = ["rule", "blocking", "superseded", *KEY, "import_id", "message"]


@dataclass(frozen=True)
class Findings:
    held_out: pd.DataFrame
    warnings: pd.DataFrame


def judge(observations: pd.DataFrame, data_set: DataSet, day: date) -> pd.DataFrame:
    """All findings on one data set's vintages. Holes, age and agreement are judged on what is usable on `day`."""
    if observations.empty:
        return pd.DataFrame(columns=_COLUMNS)
    measured = plausibility.measure(observations, data_set)
    measured["superseded"] = measured.duplicated(KEY, keep="last")
    failures = blocking_failures(data_set.name, measured)
    found = [_findings(measured, failures, data_set).assign(blocking=True).drop_duplicates([*KEY, "import_id"])]

    held = list({row for rows in failures.values() for row in rows})
    accepted = measured.drop(held)[observations.columns].sort_values(["series", "region", "period_end"], kind="stable")
    known = as_of(with_release_days(accepted), day)
    if len(known):
        measured = completeness.measure(known, data_set, day).assign(superseded=False)
        warnings = _findings(measured, warning_failures(data_set.name, measured), data_set).assign(blocking=False)
        found.append(warnings[(warnings["rule"] != "region") | ~warnings.duplicated(["rule", "series", "region"])])
    return pd.concat(found)[_COLUMNS]


def _findings(measured: pd.DataFrame, failures: dict[str, list[int]], data_set: DataSet) -> pd.DataFrame:
    broken = ((rule, measured.loc[sorted(rows)]) for rule, rows in failures.items())
    return pd.concat(rows.assign(rule=rule, message=describe(rule, rows, data_set)) for rule, rows in broken)


def screen_data_set(warehouse: Warehouse, data_set: DataSet, day: date) -> Findings:
    """Run one contract now, whatever it found before."""
    observations = warehouse.query(
        "SELECT * FROM observations WHERE series IN (SELECT unnest(?))", [list(data_set.series)]
    )
    found = judge(observations, data_set, day)
    with warehouse.transaction():
        warehouse.connection.execute("DELETE FROM findings WHERE data_set = ?", [data_set.name])
        warehouse.connection.execute("DELETE FROM screenings WHERE data_set = ?", [data_set.name])
        warehouse.append("findings", found.assign(data_set=data_set.name))
        warehouse.connection.execute(
            "INSERT INTO screenings VALUES (?, ?, ?)", [data_set.name, _fingerprint(warehouse, data_set), day]
        )
    return _stored_findings(warehouse, [data_set.name])


def screen(warehouse: Warehouse, day: date | None = None) -> Findings:
    """Run each contract whose data or terms have changed, or that last ran for another day than `day`, if given.

    Every reader calls this first, so a value that no contract has seen cannot reach a forecast.
    """
    last = warehouse.query("SELECT * FROM screenings").set_index("data_set")
    for name, data_set in data_sets().items():
        unchanged = name in last.index and last.at[name, "fingerprint"] == _fingerprint(warehouse, data_set)
        if not unchanged or (day and last.at[name, "day"] != pd.Timestamp(day)):
            screen_data_set(warehouse, data_set, day or date.today())
    return _stored_findings(warehouse, data_sets())


def _fingerprint(warehouse: Warehouse, data_set: DataSet) -> str:
    last_import = warehouse.query(
        "SELECT coalesce(max(import_id), 0) AS id FROM readings WHERE series IN (SELECT unnest(?))",
        [list(data_set.series)],
    ).at[0, "id"]
    return f"{_RULES_VERSION}:{data_set.sha256}:{last_import}"


def _stored_findings(warehouse: Warehouse, names: Collection[str]) -> Findings:
    rows = warehouse.query(
        "SELECT * FROM findings WHERE NOT superseded AND data_set IN (SELECT unnest(?)) "
        "ORDER BY series, region, period, rule",
        [list(names)],
    )
    return Findings(rows[rows["blocking"]], rows[~rows["blocking"]])
