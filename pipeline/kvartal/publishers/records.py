"""CSV as data services write it: one row of headings, and as many fields in every row."""

import csv
import io
from collections.abc import Iterator

from kvartal.errors import KvartalError
from kvartal.publishers.source import Source

_AGAIN = "Download the file again, and import it unchanged."


def records(source: Source, separator: str = ",") -> Iterator[tuple[str, list[str]]]:
    """The headings and then each row that is not empty, with its place for a message."""
    reader, width = csv.reader(io.StringIO(source.text.lstrip(), newline=""), delimiter=separator, strict=True), 0
    try:
        for cells in filter(any, reader):
            place, width = f"{source.name}, line {reader.line_num}", width or len(cells)
            if len(cells) != width:
                raise KvartalError(f"{place} has {len(cells)} fields under {width} headings: cut off? {_AGAIN}")
            yield place, cells
    except csv.Error as error:
        raise KvartalError(f"{source.name}, line {reader.line_num}: cut off or not CSV ({error}). {_AGAIN}") from error
