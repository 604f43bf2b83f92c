"""Users' own tables: tidy or with a column for each series, as delimited text or in a workbook."""

from kvartal.publishers.tables.reading import read_table

__all__ = ["read_table"]
