"""YAML and TOML from outside, validated once into typed objects."""

import tomllib
from pathlib import Path
from typing import TypeVar

import yaml
from pydantic import BaseModel, ConfigDict, ValidationError

from kvartal.errors import KvartalError

MAX_BYTES = 1_000_000


class Document(BaseModel):
    """A frozen record that refuses unknown keys, so that a misspelt one is never ignored."""

    model_config = ConfigDict(frozen=True, extra="forbid", coerce_numbers_to_str=True)


D = TypeVar("D", bound=Document)


def read_document(path: Path, kind: type[D], content: bytes | None = None) -> D:
    """`content` stands in for the file's, if it has been read already."""
    if (path.stat().st_size if content is None else len(content)) > MAX_BYTES:
        raise KvartalError(f"{path} is larger than the limit of {MAX_BYTES:,} bytes. Shorten it.")
    try:
        text = (path.read_bytes() if content is None else content).decode("utf-8-sig")
        return kind.model_validate(tomllib.loads(text) if path.suffix == ".toml" else yaml.safe_load(text))
    except UnicodeDecodeError as error:
        raise KvartalError(f"{path} is not UTF-8 text. Save it as UTF-8.") from error
    except RecursionError as error:
        raise KvartalError(f"{path} is nested too deeply. Flatten it.") from error
    except (yaml.YAMLError, tomllib.TOMLDecodeError) as error:
        raise KvartalError(f"{path}: {error}. Mend the file's syntax.") from error
    except ValidationError as error:
        faults = "; ".join(f"{'.'.join(map(str, e['loc']))}: {e['msg']}" for e in error.errors()[:5])
        raise KvartalError(f"{path}: {faults}. Correct or remove these entries.") from error
