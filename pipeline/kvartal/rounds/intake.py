"""Files, or the simulated sample, into a home's warehouse."""

import logging
from collections.abc import Sequence
from datetime import date
from pathlib import Path

from kvartal.errors import KvartalError
from kvartal.home import Home
from kvartal.publishers import sample
from kvartal.publishers.tidy import read_tidy
from kvartal.regions import Region
from kvartal.warehouse.database import open_warehouse
from kvartal.warehouse.imports import Imported, import_tables
from kvartal.warehouse.snapshots import Snapshot, take_snapshot

log = logging.getLogger(__name__)

_SAMPLE_ADDRESS = "simulated sample"


def import_files(home: Home, paths: Sequence[Path], vintage: date | None = None) -> list[Imported]:
    """Every file is read before anything is stored, so one bad file leaves the home as it was."""
    if home.simulated:
        raise KvartalError("The sample never mixes with real data. Drop either the sample or the files.")
    tables = []
    for path in paths:
        log.info("Reading %s", path)
        snapshot = take_snapshot(path)
        tables.append((snapshot, read_tidy(snapshot.content, str(path))))
    with open_warehouse(home.data, create=True) as warehouse:
        return import_tables(warehouse, tables, vintage)


def import_sample(home: Home, region: Region) -> list[Imported]:
    log.info("Simulating the sample economy")
    snapshot = Snapshot(_SAMPLE_ADDRESS, sample.simulate(region.members))
    with open_warehouse(home.data, create=True) as warehouse:
        return import_tables(warehouse, [(snapshot, read_tidy(snapshot.content, _SAMPLE_ADDRESS))], sample.DAY)


def account_of(imported: Imported) -> list[str]:
    """What to tell the user of one file."""
    if imported.id is None:
        return [f"{imported.address}: imported before, nothing added"]
    lines = [
        f"{imported.address}: {imported.added:,} added, {imported.revised:,} revised, {imported.unchanged:,} unchanged"
    ]
    if imported.older_editions:
        lines.append(
            f"  These end earlier than the stored series, so they are kept as an older edition and replace nothing: "
            f"{', '.join(imported.older_editions)}. If they are corrections, import the file again with --vintage."
        )
    if imported.without_contract:
        lines.append(f"  Stored but not used, for want of a contract: {', '.join(imported.without_contract)}")
    return lines
