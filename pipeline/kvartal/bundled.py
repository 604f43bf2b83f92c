"""Where the models, the SQL and the contracts are, in a checkout and in an installed package alike."""

from pathlib import Path
from typing import Literal


def bundled(folder: Literal["models", "sql", "data_contracts"]) -> Path:
    package = Path(__file__).resolve().parent
    installed = package / "_bundled" / folder
    return installed if installed.is_dir() else package.parents[1] / folder
