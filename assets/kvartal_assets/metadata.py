"""Frames and forecasts as Dagster's UI shows them."""

import base64
from html import escape

import dagster as dg
import numpy as np
import pandas as pd

from kvartal.forecast.outlook import Outlook
from kvartal.forecast.targets import Target
from kvartal.prepare.recipes import THE_REGION

_WIDTH, _HEIGHT, _COLUMNS, _HISTORY = 300, 150, 3, 12


def table(frame: pd.DataFrame) -> dg.TableMetadataValue:
    plain = frame.astype(object).map(lambda cell: round(cell, 3) if isinstance(cell, int | float) else str(cell))
    rows = plain.astype(object).where(frame.notna(), None).to_dict("records")
    schema = dg.TableSchema([dg.TableColumn(str(name)) for name in frame])
    return dg.MetadataValue.table([dg.TableRecord(row) for row in rows], schema)


def fan_charts(outlook: Outlook, region: str, title: str) -> dg.MarkdownMetadataValue:
    """As a small SVG: the UI runs no script, and the report's library needs a browser to draw a picture."""
    panels = [_panel(outlook, target, region, number) for number, target in enumerate(outlook.outturns)]
    size = f'width="{_WIDTH * _COLUMNS}" height="{_HEIGHT * -(-len(panels) // _COLUMNS)}"'
    picture = (
        f'<svg xmlns="http://www.w3.org/2000/svg" {size} font-family="sans-serif" font-size="11">'
        f'<rect {size} fill="white"/>{"".join(panels)}</svg>'
    )
    encoded = base64.b64encode(picture.encode()).decode()
    return dg.MetadataValue.md(f"{title}\n\n![Forecast](data:image/svg+xml;base64,{encoded})")


def _panel(outlook: Outlook, target: Target, region: str, number: int) -> str:
    history, band = outlook.outturns[target].dropna().tail(_HISTORY), outlook.projections[0].band(target)
    if band is None:
        return ""
    band = band.loc[history.index[-1] :]
    low, high = min(history.min(), band["lower_90"].min()), max(history.max(), band["upper_90"].max())

    def points(values: pd.Series) -> str:
        x = np.interp(values.index.asi8, [history.index[0].ordinal, band.index[-1].ordinal], [40, _WIDTH - 15])
        y = np.interp(values, [low, high], [_HEIGHT - 25, 25])
        return " ".join(f"{a:.0f},{b:.0f}" for a, b in zip(x, y, strict=True))

    labels = [
        (5, 15, f"{target.title}, {region if target.of == THE_REGION else target.of}, {target.unit}"),
        (5, 33, f"{high:.1f}"),
        (5, _HEIGHT - 25, f"{low:.1f}"),
        (40, _HEIGHT - 10, str(history.index[0])),
        (_WIDTH - 55, _HEIGHT - 10, str(band.index[-1])),
    ]
    return (
        f'<g transform="translate({number % _COLUMNS * _WIDTH},{number // _COLUMNS * _HEIGHT})" stroke-width="2">'
        f'<polygon points="{points(band["upper_90"])} {points(band["lower_90"][::-1])}" fill="#d9eaf3"/>'
        f'<polyline points="{points(history)}" fill="none" stroke="#222"/>'
        f'<polyline points="{points(band["forecast"])}" fill="none" stroke="#0072b2"/>'
        + "".join(f'<text x="{x}" y="{y}">{escape(text)}</text>' for x, y, text in labels)
        + "</g>"
    )
