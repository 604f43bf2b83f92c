"""What a round is asked for, and all that it reads from the warehouse."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from pathlib import Path

import pandas as pd

from kvartal.bundled import model_folder
from kvartal.errors import KvartalError
from kvartal.forecast.specification import Specification, load_specification
from kvartal.home import Home
from kvartal.prepare.recipes import places_read, series_read
from kvartal.quality.screening import Findings, screen
from kvartal.regions import Region, find_region
from kvartal.warehouse.database import open_warehouse
from kvartal.warehouse.vintages import accepted_vintages


@dataclass(frozen=True)
class Request:
    home: Home
    day: date
    region: Region
    specifications: tuple[Specification, ...]
    out: Path | None


@dataclass(frozen=True)
class Inputs:
    """`vintages` holds only what has passed its contract, and only the series and places that the round reads."""

    request: Request
    vintages: pd.DataFrame
    findings: Findings
    imports: pd.DataFrame
    failed_downloads: tuple[str, ...]


def make_request(home: Home, day: date, region: str, models: Sequence[str], out: Path | None) -> Request:
    """Refuse a wrong request now, before any data is touched."""
    if day > date.today():
        raise KvartalError(f"The as-of date {day} is in the future. Give today or an earlier day.")
    if out and (blocker := next(path for path in (out, *out.resolve().parents) if path.exists())).is_file():
        raise KvartalError(f"Cannot write results to {out}: {blocker} is a file. Name a folder with --out.")
    if not models:
        raise KvartalError("A round needs a model. Name one, such as regional_qpm.")
    return Request(
        home,
        day,
        find_region(region, home.settings().regions),
        tuple(load_specification(model_folder(name)) for name in dict.fromkeys(models)),
        out,
    )


def read_inputs(request: Request, failed_downloads: Sequence[str] = ()) -> Inputs:
    with open_warehouse(request.home.data) as warehouse:
        findings = screen(warehouse, request.day)
        warehouse.export_observations()
        vintages = accepted_vintages(warehouse, series_read(), {*places_read(), *request.region.members})
        imports = warehouse.query("SELECT * FROM imports ORDER BY id")
    return Inputs(request, vintages, findings, imports, tuple(sorted(failed_downloads)))
