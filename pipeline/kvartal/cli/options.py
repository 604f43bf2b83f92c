"""The flags that several commands share."""

import logging
from datetime import date
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

if TYPE_CHECKING:
    from kvartal.home import Home


def open_home(folder: Path | None) -> "Home":
    """The home of real data. One from a newer release is refused before anything is written to it."""
    from kvartal.home import find_home
    from kvartal.warehouse.database import require_known_format

    require_known_format(home := find_home(folder))
    return home


def _parse_day(text: str) -> date:
    try:
        day = date.fromisoformat(text)
    except ValueError:
        day = None
    if day is None or not 1900 <= day.year <= 2100:
        raise typer.BadParameter(f'"{text}" is not a date from 1900 to 2100. Write it like 2024-03-15.')
    return day


def day_option(flag: str, help: str) -> object:
    return typer.Option(flag, parser=_parse_day, metavar="DATE", help=help, show_default=False)


def _set_debug(wanted: bool) -> bool:
    logging.getLogger("kvartal").setLevel(logging.DEBUG if wanted else logging.INFO)
    return wanted


HomeFolder = Annotated[
    Path | None,
    typer.Option("--home", metavar="DIR", help="The home folder. Default: KVARTAL_HOME, else ./kvartal-home."),
]
Debug = Annotated[bool, typer.Option("--debug", callback=_set_debug, help="Show a traceback on failure.")]
