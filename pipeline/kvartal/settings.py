"""kvartal.toml: a few settings, each with a default."""

from pathlib import Path
from typing import Annotated

from pydantic import Field

from kvartal.documents import Document

# The name goes into CSV files, where a spreadsheet must not take it for a formula.
_SetName = Annotated[str, Field(pattern=r"^\w[\w -]{0,59}$")]


class PublisherSettings(Document):
    """There is no setting that turns the verification of certificates off."""

    base_url: str | None = Field(default=None, pattern=r"^https?://[^\s/@?#]+(/[^\s?#]*)?$")
    ca_bundle: Path | None = None
    # Left out of manifests, since it may hold a password.
    proxy: str | None = Field(default=None, pattern=r"^https?://\S+$", exclude=True, repr=False)
    timeout_seconds: float | None = Field(default=None, gt=0, le=3600)
    pause_seconds: float | None = Field(default=None, ge=0, le=600)


class Settings(Document):
    regions: dict[_SetName, Annotated[tuple[str, ...], Field(min_length=1)]] = Field(default_factory=dict)
    publishers: dict[str, PublisherSettings] = Field(default_factory=dict)
