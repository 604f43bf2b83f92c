"""A run's options, as the launchpad and the command line give them."""

from datetime import date
from pathlib import Path

import dagster as dg
from pydantic import Field

from kvartal.errors import KvartalError
from kvartal.home import Home, find_home
from kvartal.publishers.sample import DAY as SAMPLE_DAY
from kvartal.regions import DEFAULT_REGION
from kvartal.rounds.inputs import Request, make_request

DEFAULT_MODEL = "regional_qpm"


class RoundOptions(dg.ConfigurableResource["RoundOptions"]):
    home: str | None = Field(default=None, description="The home folder. Default: KVARTAL_HOME, else ./kvartal-home.")
    sample: bool = Field(default=False, description="Use the simulated economy, which has a warehouse of its own.")
    offline: bool = Field(default=False, description="Fetch nothing from the publishers.")
    data: list[str] = Field(default=[], description="Files to import first.")
    as_of: str | None = Field(default=None, description="Use what was known on this day, as YYYY-MM-DD.")
    models: list[str] = Field(default=[DEFAULT_MODEL], description="The models to run.")
    region: str = Field(default=DEFAULT_REGION, description="far_east, a district, a region, or a set in kvartal.toml.")
    out: str | None = Field(default=None, description="A folder that gets a copy of the round's files.")

    def place(self) -> Home:
        return find_home(self.home, simulated=self.sample)

    def day(self) -> date:
        try:
            return date.fromisoformat(self.as_of) if self.as_of else SAMPLE_DAY if self.sample else date.today()
        except ValueError as error:
            raise KvartalError(f'as_of: "{self.as_of}" is not a date. Write it like 2024-03-15.') from error

    def request(self) -> Request:
        return make_request(self.place(), self.day(), self.region, self.models, Path(self.out) if self.out else None)
