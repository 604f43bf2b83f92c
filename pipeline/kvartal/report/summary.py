"""The round in a few lines of plain text."""

from kvartal.report.data_state import notices
from kvartal.report.forecasts import forecast_table
from kvartal.report.record import record
from kvartal.report.results import Results

_QUARTERS_AHEAD = 4


def summary(results: Results) -> str:
    table, track = forecast_table(results), record(results)
    lines = [f"Russia and {results.region.name}, as of {results.day}. GDP is known to {results.outlook.origin}."]
    lines += [f"{lead} {text}" for lead, text in notices(results)]
    for target, cells in table.rows.items():
        ahead = [(period, cell) for period, cell in zip(table.periods, cells, strict=True) if cell.kind == "forecast"]
        period, cell = ahead[:_QUARTERS_AHEAD][-1]
        lines.append(f"{results.label(target)}, {period}: {cell.value} ({target.unit}; 90% interval {cell.interval})")
    return "\n".join([*lines, *([f"{track.verdict} {track.losses}".strip()] if track else [])])
