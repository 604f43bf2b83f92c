"""Each round's trend, season and cycle, in DuckDB and Parquet."""

import pandas as pd

from kvartal.warehouse.connection import Warehouse


def store_components(warehouse: Warehouse, round_id: str, components: pd.DataFrame) -> None:
    with warehouse.transaction():
        # Rows with this id can only be those of a round that failed before it got its folder.
        warehouse.connection.execute("DELETE FROM components WHERE round = ?", [round_id])
        warehouse.append("components", components.assign(round=round_id))
    warehouse.export(f"components/{round_id}", "SELECT * FROM components WHERE round = ?", [round_id])


def restore_components(warehouse: Warehouse) -> None:
    """They are rounds' results, not in any snapshot, so a rebuilt warehouse takes them from the exports."""
    for path in sorted((warehouse.folder / "parquet" / "components").glob("*.parquet")):
        warehouse.append("components", pd.read_parquet(path))
