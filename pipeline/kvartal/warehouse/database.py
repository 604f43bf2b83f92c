"""Opening the warehouse: one holder at a time, in today's format, and level with the journal."""

import shutil
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import count
from pathlib import Path

import duckdb

from kvartal.errors import KvartalError, NewerFormat
from kvartal.home import Home
from kvartal.locks import PATIENCE_SECONDS, Busy, holding
from kvartal.warehouse import migrations
from kvartal.warehouse.components import restore_components
from kvartal.warehouse.connection import Warehouse, connect
from kvartal.warehouse.journal import entry_path, last_entry

FILE = "warehouse.duckdb"
_LOG = f"{FILE}.wal"
_LOCK = "warehouse"
# Only the lock's holder writes in these places, so a draft that it finds there is a dead process's.
_DRAFTS = (f".{FILE}*", "snapshots/**/.*.draft", "parquet/**/.*.draft")


def has_warehouse(folder: Path) -> bool:
    return (folder / FILE).exists() or last_entry(folder) > 0


def require_warehouse(folder: Path) -> None:
    if not has_warehouse(folder):
        raise KvartalError(
            f"There are no data in {folder} yet. Bring some in with `kvartal fetch` or `kvartal import FILE`, name "
            "another home with --home, or try a simulated economy with `kvartal round --sample`."
        )


def require_known_format(home: Home) -> None:
    """Before anything is written: the real and the simulated data share the rest of the home."""
    for folder in (Home(home.root, simulated).data for simulated in (False, True)):
        if (folder / FILE).exists():
            with holding(folder, _LOCK):
                migrations.readable_format(folder / FILE)


@contextmanager
def open_warehouse(folder: Path, *, create: bool = False, patience: float = PATIENCE_SECONDS) -> Iterator[Warehouse]:
    if not create:
        require_warehouse(folder)
    with holding(folder, _LOCK, patience):
        if (folder / FILE).exists():
            migrations.migrate(folder / FILE)
        for draft in [path for pattern in _DRAFTS for path in folder.glob(pattern)]:
            shutil.rmtree(draft) if draft.is_dir() else draft.unlink()
        if not (folder / FILE).exists():
            _build(folder)
        with connect(folder / FILE) as connection:
            warehouse = Warehouse(folder, connection)
            _catch_up(warehouse)
            yield warehouse


def rebuild_warehouse(folder: Path) -> Path | None:
    """Build it anew from the snapshots. Gives where the old file went, if there was one."""
    if not last_entry(folder):
        raise KvartalError(f"There is no journal in {folder / 'snapshots'}. Restore that folder from a backup.")
    with holding(folder, _LOCK):
        try:
            migrations.readable_format(folder / FILE)
            with connect(folder / FILE, read_only=True) as connection:
                carried_out = Warehouse(folder, connection).last("entry", "journal")
        except (NewerFormat, Busy):
            raise
        except (KvartalError, duckdb.Error):
            carried_out = 0  # a missing or damaged file is what this is for
        if carried_out > last_entry(folder):
            raise KvartalError(
                f"{entry_path(folder, carried_out)} is missing, so a rebuild would lose data that the warehouse has. "
                "Restore the journal from a backup."
            )
        return _build(folder)


@contextmanager
def warehouse_as_it_was(folder: Path, entry: int) -> Iterator[Warehouse]:
    """A scratch copy without what came after this entry of the journal, and with no verdicts."""
    with tempfile.TemporaryDirectory(prefix="kvartal-replay-") as scratch:
        with open_warehouse(folder) as warehouse:
            warehouse.connection.execute("CHECKPOINT")
            shutil.copyfile(folder / FILE, Path(scratch) / FILE)
        with connect(Path(scratch) / FILE) as connection:
            for table in ("journal", "imports", "acceptances", "withdrawals"):
                connection.execute(f"DELETE FROM {table} WHERE entry > ?", [entry])
            connection.execute("DELETE FROM readings WHERE import_id NOT IN (SELECT id FROM imports)")
            connection.execute("DELETE FROM screenings; DELETE FROM findings")
            yield Warehouse(Path(scratch), connection)


def _build(folder: Path) -> Path | None:
    with tempfile.TemporaryDirectory(dir=folder, prefix=f".{FILE}-") as drafts:
        migrations.create(draft := Path(drafts) / FILE)
        with connect(draft) as connection:
            _catch_up(Warehouse(folder, connection))
            restore_components(Warehouse(folder, connection))
            connection.execute("CHECKPOINT")
        names = (folder / f"warehouse.before-rebuild-{number}.duckdb" for number in count(1))
        old = next(path for path in names if not path.exists()) if (folder / FILE).exists() else None
        if old:
            (folder / FILE).replace(old)
        # Another file's log must never be played into this one.
        if (folder / _LOG).exists():
            (folder / _LOG).replace(f"{old}.wal") if old else (folder / _LOG).unlink()
        draft.replace(folder / FILE)
    return old


def _catch_up(warehouse: Warehouse) -> None:
    if last_entry(warehouse.folder) > warehouse.last("entry", "journal"):
        from kvartal.warehouse.rebuilding import catch_up  # it loads every publisher's reader

        catch_up(warehouse)
