"""A model as a round uses it: model.mod, and model.yaml, which ties it to the data."""

from dataclasses import dataclass
from pathlib import Path
from typing import Annotated

from pydantic import Field

from kvartal.documents import Document, read_document
from kvartal.engine import Model, load
from kvartal.errors import KvartalError
from kvartal.forecast.targets import TARGETS, Target
from kvartal.names import did_you_mean
from kvartal.prepare.recipes import recipes


class Observed(Document):
    """`growth` takes the change on the quarter at an annual rate; `smoothing` is the weight on the past."""

    indicator: str
    growth: bool = False
    smoothing: float = Field(default=0.0, ge=0, lt=1)


class ShareOfRussia(Document):
    share_of_russia: str


class MeanGrowth(Document):
    mean_growth: str


class MeanRealRate(Document):
    mean_real_rate: str
    prices: str


class FromOrigin(Document):
    from_origin: dict[Annotated[str, Field(pattern=r"^\d{4}Q[1-4]$")], float]


Rule = ShareOfRussia | MeanGrowth | MeanRealRate | FromOrigin


class _AboutTarget(Document):
    variable: str
    of: str

    def is_about(self, target: Target) -> bool:
        return (self.variable, self.of) == (target.variable, target.of)


class Forecasted(_AboutTarget):
    source: str = Field(alias="from")


class PublishedRmse(_AboutTarget):
    model: float
    ar1: float


class Links(Document):
    title: str
    paper: str
    calibrated_for: str
    caveat: str
    observed: dict[str, Observed]
    parameters: dict[str, Rule]
    forecasts: tuple[Forecasted, ...]
    output_gaps: dict[str, str]
    published_rmse: tuple[PublishedRmse, ...] = ()


@dataclass(frozen=True)
class Specification:
    name: str
    folder: Path
    model: Model
    links: Links


def load_specification(folder: Path) -> Specification:
    path = folder / "model.yaml"
    model, links = load(folder / "model.mod"), read_document(path, Links)
    indicators = [observed.indicator for observed in links.observed.values()]
    for rule in links.parameters.values():
        indicators += rule.model_dump().values() if isinstance(rule, MeanGrowth | MeanRealRate) else []
    variables = [*links.observed, *(link.source for link in links.forecasts), *links.output_gaps.values()]
    targets = [f"{link.variable} of {link.of}" for link in (*links.forecasts, *links.published_rmse)]
    for kind, names, known in [
        ("a variable of model.mod", variables, model.variables),
        ("a parameter of model.mod", list(links.parameters), model.parameters),
        ("in indicators.yaml", indicators, tuple(recipes())),
        ("a forecast variable", targets, tuple(f"{target.variable} of {target.of}" for target in TARGETS)),
    ]:
        if unknown := [name for name in names if name not in known]:
            raise KvartalError(
                f"{path}: {unknown[0]} is not {kind}.{did_you_mean(unknown[0], known)} Correct the name."
            )
    return Specification(folder.name, folder, model, links)
