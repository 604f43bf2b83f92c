"""models/indicators.yaml: how each quarterly indicator is made."""

from functools import cache
from typing import Annotated, Literal

from pydantic import Field

from kvartal.contracts import contracts
from kvartal.documents import Document, read_document
from kvartal.errors import KvartalError
from kvartal.names import did_you_mean
from kvartal.rulebook import Rulebook, rulebook

THE_REGION = "region"
OUTPUT_WEIGHT = "grp_nominal"

_FILE = "models/indicators.yaml"


def split_source(source: str, of: str) -> tuple[str, str]:
    """A source is a series of the indicator's own place, or PLACE/series."""
    place, _, series = source.rpartition("/")
    return place or of, series


class Index(Document):
    method: Literal["index"]
    title: str
    of: str
    sources: tuple[str, ...]
    shape: tuple[str, ...] = ()
    weight: str = OUTPUT_WEIGHT
    shares: tuple[str, ...] = ()
    seasonal: bool = True

    def reads(self) -> tuple[str, ...]:
        return (*self.sources, *self.shape, self.weight, *self.shares)


class Rate(Document):
    method: Literal["rate"]
    title: str
    of: str
    sources: tuple[str, ...]
    month_ends: str | None = None
    log: bool = False

    def reads(self) -> tuple[str, ...]:
        return (*self.sources, *filter(None, [self.month_ends]))


class Deficit(Document):
    method: Literal["deficit"]
    title: str
    of: str
    plus: tuple[str, ...]
    minus: tuple[str, ...]
    output: str
    scale: float = 1.0

    def reads(self) -> tuple[str, ...]:
        return (*self.plus, *self.minus, self.output, OUTPUT_WEIGHT)


class Part(Document):
    weight: float = Field(gt=0)
    shares: tuple[str, ...] = ()


class Blend(Document):
    method: Literal["blend"]
    title: str
    of: str
    parts: dict[str, Part]
    remainder: str | None = None
    benchmark: str | None = None

    def reads(self) -> tuple[str, ...]:
        shares = (share for part in self.parts.values() for share in part.shares)
        return (*shares, *filter(None, [self.benchmark]), OUTPUT_WEIGHT)


class Rest(Document):
    method: Literal["rest"]
    title: str
    of: Literal["rest"] = "rest"
    whole: str
    part: str
    weight: str

    def reads(self) -> tuple[str, ...]:
        return (self.weight,)


Recipe = Index | Rate | Deficit | Blend | Rest


class _File(Document):
    templates: dict[str, object] = Field(default_factory=dict)  # a place for YAML anchors
    indicators: dict[str, Annotated[Recipe, Field(discriminator="method")]]


def recipes() -> dict[str, Recipe]:
    """The recipes in the file's order, in which each comes after those that it is made from."""
    return _recipes(rulebook())


@cache
def _recipes(book: Rulebook) -> dict[str, Recipe]:
    path = book.root / _FILE
    found = read_document(path, _File, book.files[_FILE]).indicators
    earlier: list[str] = []
    for name, recipe in found.items():
        for _, series in (split_source(source, recipe.of) for source in recipe.reads()):
            if series not in contracts():
                hint = did_you_mean(series, contracts())
                raise KvartalError(f"{path}, {name}: {series} has no contract.{hint} Add one, or drop it.")
        inputs = [recipe.whole, recipe.part] if isinstance(recipe, Rest) else []
        inputs += [*recipe.parts, *filter(None, [recipe.remainder])] if isinstance(recipe, Blend) else []
        if unknown := [other for other in inputs if other not in earlier]:
            raise KvartalError(f"{path}, {name}: no indicator {unknown[0]} stands above it. Define it there.")
        earlier.append(name)
    return found


def series_read() -> set[str]:
    return {split_source(source, recipe.of)[1] for recipe in recipes().values() for source in recipe.reads()}


def places_read() -> set[str]:
    """The codes that recipes name, besides the round's own region."""
    named = {split_source(source, recipe.of)[0] for recipe in recipes().values() for source in recipe.reads()}
    return named - {THE_REGION, "rest"}
