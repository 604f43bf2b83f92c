"""Where the models, the SQL and the contracts are, in a checkout and in an installed package alike."""

from pathlib import Path
from typing import Literal

from kvartal.errors import KvartalError
from kvartal.names import did_you_mean


def bundled(folder: Literal["models", "sql", "data_contracts"]) -> Path:
    package = Path(__file__).resolve().parent
    installed = package / "_bundled" / folder
    return installed if installed.is_dir() else package.parents[1] / folder


def model_folder(name: str) -> Path:
    folders = {path.parent.name: path.parent for path in sorted(bundled("models").glob("*/model.mod"))}
    if name not in folders:
        raise KvartalError(
            f'There is no model "{name}".{did_you_mean(name, folders)} Choose from: {", ".join(folders)}.'
        )
    return folders[name]
