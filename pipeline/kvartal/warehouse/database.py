"""The DuckDB file: opening it, transactions, and exports to Parquet."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

import duckdb
import pandas as pd

from kvartal.bundled import bundled
from kvartal.errors import KvartalError
from kvartal.files import replacing

FORMAT = 1
FILE = "warehouse.duckdb"


@dataclass(frozen=True)
class Warehouse:
    folder: Path
    connection: duckdb.DuckDBPyConnection

    def query(self, sql: str, parameters: Sequence[object] = ()) -> pd.DataFrame:
        return self.connection.execute(sql, parameters).df()

    def append(self, table: str, rows: pd.DataFrame) -> None:
        if len(rows):
            self.connection.append(table, rows, by_name=True)

    @contextmanager
    def transaction(self) -> Iterator[None]:
        self.connection.begin()
        try:
            yield
        except BaseException:
            self.connection.rollback()
            raise
        self.connection.commit()

    def export(self, name: str, sql: str, parameters: Sequence[object] = ()) -> None:
        with replacing(self.folder / "parquet" / f"{name}.parquet") as draft:
            self.connection.sql(sql, params=parameters or None).write_parquet(str(draft), compression="zstd")

    def export_observations(self) -> None:
        self.export("observations", "SELECT * FROM screened ORDER BY series, region, period_end, vintage, import_id")


def require_warehouse(folder: Path) -> None:
    if not (folder / FILE).exists():
        raise KvartalError(
            f"There are no data in {folder} yet. Bring some in with `kvartal fetch` or `kvartal import FILE`, name "
            "another home with --home, or try a simulated economy with `kvartal round --sample`."
        )


@contextmanager
def open_warehouse(folder: Path, *, create: bool = False) -> Iterator[Warehouse]:
    path = folder / FILE
    if not create:
        require_warehouse(folder)
    elif not path.exists():
        with replacing(path) as draft, _connect(draft) as connection:
            for script in ("schema.sql", "views.sql"):
                connection.execute((bundled("sql") / script).read_text(encoding="utf-8"))
    with _connect(path) as connection:
        try:
            (version,) = connection.execute("SELECT version FROM format").fetchall()[0]
        except duckdb.CatalogException as error:
            raise KvartalError(f"{path} is not a kvartal warehouse. Name another home with --home.") from error
        if version != FORMAT:
            raise KvartalError(f"{path} has format {version}, and this kvartal reads format {FORMAT}. Upgrade kvartal.")
        yield Warehouse(folder, connection)


def _connect(path: Path) -> duckdb.DuckDBPyConnection:
    try:
        connection = duckdb.connect(path, config={"autoinstall_known_extensions": False})
    except duckdb.IOException as error:
        remedy = "Wait for the other program, or close it" if "lock" in str(error) else "Restore it from a backup"
        raise KvartalError(f"Cannot open {path}: {str(error).rstrip('.')}. {remedy}.") from error
    connection.execute("SET enable_progress_bar = false")
    return connection
