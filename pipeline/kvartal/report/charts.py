"""The report's charts. Titles and units are set in the page, where they wrap."""

import math
from dataclasses import dataclass
from html import escape

import pandas as pd

from kvartal.forecast.targets import Target
from kvartal.report.results import Results

# Okabe and Ito's colours, which readers with colour blindness can tell apart.
_MODEL, _OTHER, _OUTTURN = "0,114,178", "213,94,0", "34,34,34"
_FORECAST_HISTORY = 20
_ROLLING_FROM = pd.Period("2017Q1")

# As plotly.js takes them. Plotly's own classes would spend seconds on checking the hundreds of lines.
Trace = dict[str, object]
Figure = dict[str, object]


@dataclass(frozen=True)
class Chart:
    title: str
    unit: str
    figure: Figure


def fan_chart(results: Results, target: Target) -> Chart:
    history = results.outlook.outturns[target].tail(_FORECAST_HISTORY)

    def path(model: str | None) -> pd.DataFrame:
        rows = results.rows(results.outlook.forecasts, target, model).set_index("period")
        rows = rows[["forecast", "lower_90", "upper_90"]]
        return pd.concat([pd.DataFrame(history.iloc[-1], index=history.index[-1:], columns=rows.columns), rows])

    own = path(None)
    traces = [
        _band(own, _MODEL, "90%"),
        _line(path("ar1")["forecast"], "ARMA(1,0)", _OTHER, width=1.5, dash="dot"),
        _line(own["forecast"], "Model", _MODEL),
        _line(history, "Outturn", _OUTTURN),
    ]
    return Chart(results.label(target), target.unit, _figure(traces, forecast_after=history.index[-1]))


def gap_chart(results: Results) -> Chart:
    gaps = results.gaps[results.gaps["model"] == results.lead.name]
    traces = []
    for (code, rows), colour in zip(gaps.groupby("region", sort=False), (_MODEL, _OTHER), strict=False):
        name = escape(results.place(code))
        by_period = rows.set_index("period")
        traces += [_band(by_period, colour, None), _line(by_period["gap"], name, colour)]
    figure = _figure(traces, forecast_after=results.outlook.origin)
    return Chart("Output gap, with 90% intervals", "% of potential output", figure)


def rolling_chart(results: Results, target: Target) -> Chart:
    outturn = results.outlook.outturns[target]
    traces: list[Trace] = []
    for origin, rows in results.rows(results.backtest, target).groupby("origin"):
        path = pd.concat([outturn.reindex([origin]), rows.set_index("period")["forecast"]])
        line = _line(path, "Forecast from each quarter", _MODEL, width=1.2)
        hover = f"%{{customdata}}: %{{y:.1f}}<extra>from {origin}</extra>"
        traces.append(
            line | {"opacity": 0.65, "legendgroup": "forecasts", "showlegend": not traces, "hovertemplate": hover}
        )
    traces.append(_line(outturn.loc[_ROLLING_FROM:], "Outturn", _OUTTURN))
    return Chart(results.label(target), target.unit, _figure(traces, forecast_after=None))


def _years(periods: pd.Index) -> list[float]:
    """The middle of each quarter, so that a year's tick stands at its start."""
    return [period.year + (period.quarter - 0.5) / 4 for period in periods]


def _line(values: pd.Series, name: str, colour: str, width: float = 2.2, dash: str = "solid") -> Trace:
    return {
        "x": _years(values.index),
        "y": _points(values),
        "customdata": [str(period) for period in values.index],
        "name": name,
        "mode": "lines",
        "line": {"color": f"rgb({colour})", "width": width, "dash": dash},
        "hovertemplate": "%{customdata}: %{y:.1f}",
    }


def _points(values: pd.Series) -> list[float | None]:
    return [round(value, 3) if math.isfinite(value) else None for value in values.tolist()]


def _band(rows: pd.DataFrame, colour: str, name: str | None) -> Trace:
    x = _years(rows.index)
    return {
        "x": x + x[::-1],
        "y": _points(rows["upper_90"]) + _points(rows["lower_90"])[::-1],
        "name": name,
        "showlegend": name is not None,
        "mode": "none",
        "fill": "toself",
        "fillcolor": f"rgba({colour},0.15)",
        "hoverinfo": "skip",
    }


def _figure(traces: list[Trace], forecast_after: pd.Period | None) -> Figure:
    layout: dict[str, object] = {
        "height": 270,
        "margin": {"l": 40, "r": 12, "t": 18, "b": 28},
        "font": {"family": "system-ui, sans-serif", "size": 12, "color": "#333"},
        "legend": {"orientation": "h", "traceorder": "reversed", "x": -0.1, "y": -0.13, "font": {"size": 10}},
        "xaxis": {"tickformat": "d", "dtick": 2, "showgrid": False, "ticks": "outside", "showline": True},
        "yaxis": {"gridcolor": "#e8e8e8", "zerolinecolor": "#999"},
        "hovermode": "closest",
        "dragmode": False,
    }
    if forecast_after is not None:
        x = _years(pd.PeriodIndex([forecast_after]))[0]
        line = {"type": "line", "x0": x, "x1": x, "y0": 0, "y1": 1, "line": {"color": "#888", "width": 1}}
        word = {"x": x, "y": 1, "text": "forecast", "showarrow": False, "xanchor": "left", "yanchor": "bottom"}
        layout |= {"shapes": [line | {"yref": "paper"}], "annotations": [word | {"yref": "paper"}]}
    return {"data": traces, "layout": layout}
