"""The texts that decide a round's numbers: the contracts, the indicators' recipes and the models.

A round keeps a copy. A replay, or a worker on another machine, puts that copy in force instead of its own.
"""

import hashlib
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path, PurePosixPath

from kvartal.bundled import BUNDLED
from kvartal.errors import KvartalError
from kvartal.files import write_bytes
from kvartal.names import did_you_mean

_PATTERNS = ("data_contracts/*.yaml", "models/*.yaml", "models/*/*.yaml", "models/*/*.mod")


@dataclass(frozen=True)
class Rulebook:
    """Two are equal if their texts are. `files` are by their paths under `root`."""

    sha256: str
    root: Path = field(compare=False)
    files: Mapping[str, bytes] = field(compare=False, repr=False)

    def hashes(self) -> dict[str, str]:
        return {name: hashlib.sha256(content).hexdigest() for name, content in self.files.items()}

    def write(self, folder: Path) -> None:
        for name, content in self.files.items():
            write_bytes(content, folder / name)


def read_rulebook(root: Path) -> Rulebook:
    paths = sorted(path for pattern in _PATTERNS for path in root.glob(pattern) if not path.name.startswith("."))
    files = {path.relative_to(root).as_posix(): path.read_bytes() for path in paths}
    return Rulebook(hashlib.sha256(repr(files).encode()).hexdigest(), root, files)


_IN_FORCE: ContextVar[Rulebook | None] = ContextVar("rulebook", default=None)
_read_once = cache(read_rulebook)


def rulebook() -> Rulebook:
    return _IN_FORCE.get() or _read_once(BUNDLED)


@contextmanager
def in_force(book: Rulebook) -> Iterator[None]:
    token = _IN_FORCE.set(book)
    try:
        yield
    finally:
        _IN_FORCE.reset(token)


def model_folder(name: str) -> Path:
    book = rulebook()
    models = [path.parent.name for path in map(PurePosixPath, book.files) if path.name == "model.mod"]
    if name not in models:
        raise KvartalError(f'There is no model "{name}".{did_you_mean(name, models)} Choose from: {", ".join(models)}.')
    return book.root / "models" / name
