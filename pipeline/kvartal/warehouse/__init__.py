"""Snapshots, the DuckDB file with every vintage, Parquet exports, and reading as of a date."""
