"""Writing a file so that nobody ever sees half of it."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import pandas as pd

# The largest file that is read or downloaded. The Treasury's archives reach 90 MB.
MAX_BYTES = 250_000_000


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """Yield a draft to write, and move it to `path` only if the writing succeeds."""
    path.parent.mkdir(parents=True, exist_ok=True)
    draft = path.with_name(f".{path.name}.{os.getpid()}.draft")
    try:
        yield draft
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)


def write_csv(table: pd.DataFrame, path: Path) -> Path:
    with replacing(path) as draft:
        table.to_csv(draft, index=False, lineterminator="\n")
    return path
