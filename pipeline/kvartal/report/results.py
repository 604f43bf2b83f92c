"""All that the report shows."""

from dataclasses import dataclass
from datetime import date

import pandas as pd

from kvartal.forecast.outlook import Outlook
from kvartal.forecast.specification import Specification
from kvartal.forecast.targets import Target
from kvartal.prepare.indicators import Prepared
from kvartal.prepare.recipes import THE_REGION
from kvartal.quality.screening import Findings
from kvartal.regions import Region, place_name


@dataclass(frozen=True)
class Results:
    round_id: str
    day: date
    simulated: bool
    pseudo_forecast: bool
    pseudo_backtest: bool
    failed_downloads: tuple[str, ...]
    findings: Findings
    acceptances: tuple[str, ...]
    prepared: Prepared
    outlook: Outlook
    gaps: pd.DataFrame
    backtest: pd.DataFrame
    scores: pd.DataFrame

    @property
    def lead(self) -> Specification:
        """The model that the report is about: the first one asked for."""
        return self.outlook.projections[0].specification

    @property
    def region(self) -> Region:
        return self.prepared.information.region

    @property
    def targets(self) -> list[Target]:
        return [target for target in self.outlook.outturns if len(self.rows(self.outlook.forecasts, target))]

    def place(self, of: str) -> str:
        return self.region.name if of in (THE_REGION, self.region.code) else place_name(of)

    def label(self, target: Target) -> str:
        return f"{target.title} in {self.place(target.of)}" if target.measure == "on_year" else target.title

    def rows(self, table: pd.DataFrame, target: Target, model: str | None = None) -> pd.DataFrame:
        """One model's rows for one variable; by default the lead model's."""
        region = self.prepared.information.code(target.of)
        return table[
            (table["model"] == (model or self.lead.name))
            & (table["region"] == region)
            & (table["variable"] == target.variable)
        ]
