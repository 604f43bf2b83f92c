"""Writing a round: its folder appears whole or not at all."""

import json
import shutil
import tempfile
from itertools import count
from pathlib import Path

import pandas as pd

from kvartal.files import write_csv
from kvartal.forecast.backtest import is_pseudo_real_time, origins
from kvartal.forecast.outlook import Outlook, output_gaps
from kvartal.prepare.decomposition import seasonal_diagnostics
from kvartal.prepare.indicators import Prepared
from kvartal.report.page import render
from kvartal.report.results import Results
from kvartal.rounds.inputs import Inputs, Request
from kvartal.rounds.manifest import manifest
from kvartal.warehouse.components import store_components
from kvartal.warehouse.database import open_warehouse
from kvartal.warehouse.vintages import as_of


def publish(
    inputs: Inputs,
    prepared: Prepared,
    components: pd.DataFrame,
    outlook: Outlook,
    backtest: pd.DataFrame,
    scores: pd.DataFrame,
) -> Path:
    request = inputs.request
    request.home.rounds.mkdir(parents=True, exist_ok=True)
    # The warehouse admits one process at a time, so holding it also keeps two rounds from taking one id.
    with (
        open_warehouse(request.home.data) as warehouse,
        tempfile.TemporaryDirectory(dir=request.home.rounds, prefix=".draft-") as drafts,
    ):
        folder = _free_folder(request)
        known = as_of(inputs.vintages, request.day)
        results = Results(
            round_id=folder.name,
            day=request.day,
            simulated=request.home.simulated,
            pseudo_forecast=bool(known["stand_in"].any()),
            pseudo_backtest=is_pseudo_real_time(inputs.vintages, origins(prepared)),
            failed_downloads=inputs.failed_downloads,
            findings=inputs.findings,
            prepared=prepared,
            outlook=outlook,
            gaps=output_gaps(outlook, prepared),
            backtest=backtest,
            scores=scores,
        )
        draft = Path(drafts) / folder.name
        _write(draft, inputs, results)
        store_components(warehouse, folder.name, components)
        draft.rename(folder)
    if request.out:
        request.out.mkdir(parents=True, exist_ok=True)
        for path in folder.iterdir():
            shutil.copyfile(path, request.out / path.name)
    return folder


def _free_folder(request: Request) -> Path:
    prefix = f"{'sample-' if request.home.simulated else ''}{request.day}"
    return next(folder for n in count(1) if not (folder := request.home.rounds / f"{prefix}-{n}").exists())


def _write(folder: Path, inputs: Inputs, results: Results) -> None:
    tables = {
        "forecast": results.outlook.forecasts,
        "backtest": results.backtest,
        "scores": results.scores,
        "output_gap": results.gaps,
        "seasonal_adjustment": seasonal_diagnostics(results.prepared),
    }
    files = [write_csv(table, folder / f"{name}.csv") for name, table in tables.items()]
    (folder / "report.html").write_text(render(results), encoding="utf-8")
    record = json.dumps(manifest(inputs, results, files), ensure_ascii=False, indent=2)
    (folder / "manifest.json").write_text(record + "\n", encoding="utf-8")
