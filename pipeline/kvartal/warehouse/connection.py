"""An open DuckDB file: queries, transactions, and exports to Parquet."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path

import duckdb
import pandas as pd

from kvartal.errors import KvartalError
from kvartal.files import replacing
from kvartal.locks import Busy


@dataclass(frozen=True)
class Warehouse:
    folder: Path
    connection: duckdb.DuckDBPyConnection

    def query(self, sql: str, parameters: Sequence[object] = ()) -> pd.DataFrame:
        return self.connection.execute(sql, parameters).df()

    def last(self, column: str, table: str) -> int:
        """The highest number in a column of ours, or 0."""
        return int(self.query(f"SELECT coalesce(max({column}), 0) FROM {table}").iat[0, 0])

    def append(self, table: str, rows: pd.DataFrame) -> None:
        if len(rows):
            self.connection.append(table, rows, by_name=True)

    @contextmanager
    def transaction(self) -> Iterator[None]:
        self.connection.begin()
        try:
            yield
        except BaseException:
            with suppress(duckdb.Error):  # the first error is the one to tell
                self.connection.rollback()
            raise
        self.connection.commit()

    def export(self, name: str, sql: str, parameters: Sequence[object] = ()) -> None:
        with replacing(self.folder / "parquet" / f"{name}.parquet") as draft:
            self.connection.sql(sql, params=parameters or None).write_parquet(
                str(draft), compression="zstd", use_tmp_file=False
            )


def connect(path: Path, *, read_only: bool = False) -> duckdb.DuckDBPyConnection:
    try:
        connection = duckdb.connect(path, read_only=read_only, config={"autoinstall_known_extensions": False})
    except (duckdb.IOException, duckdb.SerializationException) as error:
        said = str(error).rstrip(".")
        if "Conflicting lock" in said:
            raise Busy(f"Cannot open {path}: {said}. Close the other program.") from error
        remedies = {
            "newer version": "Upgrade kvartal",
            "No space left": "Free some space on the disk",
            "Permission denied": "Check its permissions",
        }
        remedy = next((remedies[words] for words in remedies if words in said), "Restore it with `kvartal rebuild`")
        raise KvartalError(f"Cannot open {path}: {said}. {remedy}.") from error
    connection.execute("SET enable_progress_bar = false")
    return connection
