"""What conditional requests need: each address's ETag and date, and the snapshot that they stand for."""

import hashlib
import json
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

from kvartal.files import replacing

_ASKS = {"ETag": "If-None-Match", "Last-Modified": "If-Modified-Since"}


@dataclass(frozen=True)
class Earlier:
    headers: dict[str, str]
    path: Path

    def content(self) -> bytes:
        return self.path.read_bytes()


@dataclass(frozen=True)
class Validators:
    """A cache, which may be deleted. A reply that was never stored as a snapshot is asked for in full again."""

    folder: Path
    snapshots: Path

    def earlier(self, url: str) -> Earlier | None:
        try:
            record = json.loads(self._path(url).read_text(encoding="utf-8"))
        except (OSError, ValueError):
            return None
        stored = self.snapshots / record["sha256"]
        return Earlier(record["headers"], stored) if stored.is_file() else None

    def remember(self, url: str, headers: Mapping[str, str], content: bytes) -> None:
        if asks := {ask: headers[name] for name, ask in _ASKS.items() if name in headers}:
            record = {"headers": asks, "sha256": hashlib.sha256(content).hexdigest()}
            with replacing(self._path(url)) as draft:
                draft.write_text(json.dumps(record), encoding="utf-8")

    def _path(self, url: str) -> Path:
        return self.folder / f"{hashlib.sha256(url.encode()).hexdigest()}.json"
