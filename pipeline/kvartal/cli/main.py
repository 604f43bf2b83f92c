"""The `kvartal` program: results go to stdout, progress and messages to stderr."""

import logging
import sys

import typer

from kvartal.cli.data import check, fetch, import_, series
from kvartal.cli.model import run
from kvartal.cli.round import round_
from kvartal.errors import KvartalError

app = typer.Typer(
    help="A reproducible quarterly forecast round for Russia and its regions.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
)
app.command("round")(round_)
app.command("fetch")(fetch)
app.command("import")(import_)
app.command("series")(series)
app.command("check")(check)
app.command("run")(run)


def main() -> None:
    log = logging.getLogger("kvartal")
    log.handlers, log.propagate = [logging.StreamHandler(sys.stderr)], False
    try:
        app(prog_name="kvartal")
    except Exception as error:
        if log.level == logging.DEBUG:
            raise
        log.error("Error: %s", _explain(error))
        sys.exit(1)


def _explain(error: Exception) -> str:
    if isinstance(error, KvartalError):
        return str(error)
    if isinstance(error, OSError):
        return f"{error}. Check the path, its permissions and the free space."
    return (
        f"an unexpected {type(error).__name__}: {error}. Run the command again with --debug, and report what it prints."
    )
