"""From a file that may hold a user's table to its observations."""

import logging
from collections.abc import Callable

import pandas as pd

from kvartal.errors import KvartalError
from kvartal.publishers.source import Source
from kvartal.publishers.tables import labels
from kvartal.publishers.tables.body import body_cells
from kvartal.publishers.tables.dates import is_period
from kvartal.publishers.tables.figures import read_figures
from kvartal.publishers.tables.frequencies import stated_frequencies, with_periods
from kvartal.publishers.tables.grids import STORED, Grid, first_rows, sheet_grid, text_grid
from kvartal.publishers.tables.headers import HEADER_WITHIN, Header, header_row, read_header
from kvartal.publishers.text import NO_VALUE
from kvartal.publishers.tidy import COLUMNS, without_repeats
from kvartal.regions import RUSSIA

log = logging.getLogger(__name__)


def read_table(source: Source) -> pd.DataFrame | None:
    """The observations, with `period_end`; None if the file is no user's table. Any fault refuses the whole file."""
    grids = _text_grids(source) if source.kind == "text" else _sheet_grids(source)
    if not grids:
        return None
    parts = [_observations(grid, row) for grid, row in grids]
    table = pd.concat([part.assign(grid=number) for number, part in enumerate(parts) if len(part)] or parts)
    if table.empty:
        raise KvartalError(f"{source.name} has a header and no values. Check that it is the file you meant.")
    table = without_repeats(table, source.name, lambda row: grids[row["grid"]][0].place(row["row"], row["column"]))
    return table[[*COLUMNS, "period_end"]]


def _text_grids(source: Source) -> list[tuple[Grid, int]]:
    headed = [
        (len(rows[row]), separator, row)
        for separator, rows in first_rows(source.head, HEADER_WITHIN + 10)
        if (row := header_row(rows)) is not None
    ]
    if not headed:
        return []
    _, separator, row = max(headed)
    return [(text_grid(source.text, separator, source.name), row)]


def _sheet_grids(source: Source) -> list[tuple[Grid, int]]:
    plain = [(sheet, sheet_grid(sheet, {})) for sheet in source.sheets]
    rows = [header_row(grid.rows) for _, grid in plain]
    if all(row is None for row in rows):
        return []
    grids = []
    for (sheet, grid), row in zip(plain, rows, strict=True):
        if row is None:
            if any(cell.startswith(STORED) or is_period(cell) for cells in grid.rows for cell in cells):
                log.warning("%s has numbers but no header that names series and periods. It is not read.", grid.name)
            continue
        header = read_header(grid, row)
        regions_named = "region" in header.columns or all("/" in header.titles[column] for column in header.values)
        if not regions_named and labels.named_region(sheet.name.strip()) not in (None, RUSSIA):
            raise KvartalError(f"{grid.name} is named after a region, and has no column region. Add one.")
        grids.append((grid, row))
    return grids


def _observations(grid: Grid, header_at: int) -> pd.DataFrame:
    header = read_header(grid, header_at)
    table = _one_row_a_value(body_cells(grid, header), header)
    if table.empty:
        return table

    def place(role: str) -> Callable[[int], str]:
        def of(index: int) -> str:
            row, column = int(table.at[index, "row"]), int(table.at[index, "column"])
            titled = role in ("series", "region") and role not in header.columns
            return grid.place(header.row if titled else row, header.columns.get(role, column))

        return of

    table["series"] = labels.series_names(table["series"], place("series"))
    table["region"] = _regions(table, header, place("region"))
    table["freq"] = stated_frequencies(table["freq"], place("freq"))
    table["value"] = read_figures(table["value"], table["series"], grid.separator, place("value"))
    return with_periods(table, place("period"))


def _one_row_a_value(cells: pd.DataFrame, header: Header) -> pd.DataFrame:
    shared = pd.DataFrame({role: cells[column] for role, column in header.columns.items()})
    shared = shared.reindex(columns=["series", "region", "freq", "period"], fill_value="").astype("str")
    if "year" in header.columns:
        shared["period"] = _joined(cells[header.columns["year"]], shared["period"], header)
    parts = []
    for column in header.values:
        part = shared.assign(value=cells[column], row=cells.index, column=column)
        if not header.tidy:
            region, series = labels.split_title(header.titles[column])
            region = region or labels.SOLE_REGIONS.get(series, "")
            part = part.assign(series=series, region=region or part["region"])
        parts.append(part[~part["value"].str.lower().isin(NO_VALUE)])
    return pd.concat(parts or [shared[:0]], ignore_index=True)


def _joined(years: pd.Series, parts: pd.Series, header: Header) -> pd.Series:
    """A year and its month or quarter, from their two columns."""
    quarters = header.titles[header.columns["period"]].lower().startswith(("q", "к"))
    years, parts = years.str.removeprefix(STORED), parts.str.removeprefix(STORED)
    marked = parts.mask(parts.str.fullmatch("(?i)[1-4]|i{1,3}|iv") & quarters, "Q" + parts)
    return parts.where(parts.map(is_period).astype(bool), years + " " + marked)


def _regions(table: pd.DataFrame, header: Header, place: labels.Place) -> pd.Series:
    named = (table["region"] != "") | ("region" in header.columns)
    codes = labels.region_codes(table["region"][named], place)
    return pd.concat([codes, labels.default_regions(table["series"][~named], place)]).astype("str")
