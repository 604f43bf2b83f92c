"""Letting a held-out value into rounds, on the word of a user who has looked at it."""

import pandas as pd

from kvartal.errors import KvartalError
from kvartal.publishers.tidy import KEY
from kvartal.quality.plausibility import RULES
from kvartal.quality.screening import screen
from kvartal.warehouse.connection import Warehouse
from kvartal.warehouse.journal import Acceptance, recording, signed


def accept(warehouse: Warehouse, series: str, region: str | None, period: str | None, reason: str) -> pd.DataFrame:
    """Accept what is held out of one series now. The word holds for these very values, and for no later revision."""
    reason, user = signed(reason)
    held = screen(warehouse).held_out
    wanted = {"series": series.lower(), "region": region and region.upper(), "period": period and period.upper()}
    wanted = {column: value for column, value in wanted.items() if value is not None}
    held = held[(held[list(wanted)] == pd.Series(wanted)).all(axis=1)]
    if held.empty:
        raise KvartalError(
            f"Nothing of {', '.join(map(str, wanted.values()))} is held out. `kvartal check` lists what is."
        )
    if len(malformed := held[~held["rule"].isin(RULES)]):
        raise KvartalError(f"{malformed['message'].iloc[0]}. No round can use that: import a corrected file.")
    values = warehouse.query(
        "SELECT series, region, period, import_id, value FROM readings WHERE series = ?", [series.lower()]
    )
    held = held.merge(values, on=[*KEY, "import_id"])
    with recording(warehouse) as entry:
        for row in held[[*KEY, "value"]].to_dict("records"):
            entry.acceptances.append(Acceptance(**row, reason=reason, accepted_by=user))
    return held


def acceptances(warehouse: Warehouse) -> list[str]:
    """One line for each value ever accepted."""
    return [
        f"{row.series}, {row.region}, {row.period}: {row.value:.10g} accepted by {row.accepted_by} "
        f"on {row.accepted_at:%Y-%m-%d}: {row.reason}"
        for row in warehouse.query("SELECT * FROM acceptances ORDER BY ALL").itertuples()
    ]
