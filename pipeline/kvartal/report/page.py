"""Putting the page together."""

from pathlib import Path

from jinja2 import Environment, FileSystemLoader, StrictUndefined
from markupsafe import Markup
from plotly.offline import get_plotlyjs

from kvartal.quality.messages import HELD_REMEDY, summarise
from kvartal.report.charts import fan_chart, gap_chart, rolling_chart
from kvartal.report.data_state import indicator_states, notices, relevant
from kvartal.report.forecasts import forecast_table
from kvartal.report.numbers import number
from kvartal.report.record import YEARS, record
from kvartal.report.results import Results


def render(results: Results) -> str:
    environment = Environment(
        loader=FileSystemLoader(Path(__file__).parent),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters["number"] = number
    warnings = results.findings.warnings
    ours = relevant(warnings, results)
    gaps = results.gaps[
        (results.gaps["model"] == results.lead.name) & (results.gaps["period"] == results.outlook.origin)
    ]
    return environment.get_template("page.html").render(
        results=results,
        links=results.lead.links,
        notices=notices(results),
        table=forecast_table(results),
        fans=[fan_chart(results, target) for target in results.targets],
        gap=gap_chart(results),
        gaps_now=list(gaps.itertuples()),
        rolling=[rolling_chart(results, t) for t in results.targets if len(results.rows(results.backtest, t))],
        record=record(results),
        years=YEARS,
        grp=results.prepared.indicators.get("grp"),
        indicators=indicator_states(results),
        held_out=summarise(results.findings.held_out, each=10),
        remedy=HELD_REMEDY,
        warnings=summarise(warnings[ours], each=1),
        other_warnings=warnings.loc[~ours, "series"].nunique(),
        plotly=Markup(get_plotlyjs()),
    )
