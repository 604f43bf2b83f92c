"""`round`."""

from datetime import date
from pathlib import Path
from typing import Annotated

import typer

from kvartal.cli.options import Debug, HomeFolder, day_option


def round_(
    sample: Annotated[
        bool, typer.Option("--sample", help="Use a simulated economy, kept apart from real data.")
    ] = False,
    offline: Annotated[bool, typer.Option("--offline", help="Fetch nothing: use the stored data and --data.")] = False,
    data: Annotated[
        list[Path] | None, typer.Option(metavar="FILE", help="A file to import first. May be repeated.")
    ] = None,
    as_of: Annotated[date | None, day_option("--as-of", "Use what was known on this day. Default: today.")] = None,
    model: Annotated[list[str] | None, typer.Option(metavar="NAME", help="The model. Default: regional_qpm.")] = None,
    region: Annotated[
        str | None,
        typer.Option(metavar="NAME", help="far_east (default), a district (FD-SI), a region (RU-PRI) or your own set."),
    ] = None,
    out: Annotated[Path | None, typer.Option(metavar="DIR", help="Copy the round's files here too.")] = None,
    home: HomeFolder = None,
    debug: Debug = False,
) -> None:
    """Run a forecast round, and print the path of its report."""
    if sample and data:
        raise typer.BadParameter(
            "the sample never mixes with real data. Drop one of them.", param_hint="--sample, --data"
        )

    from kvartal.regions import DEFAULT_REGION
    from kvartal_assets.launch import launch
    from kvartal_assets.options import DEFAULT_MODEL, RoundOptions

    options = RoundOptions(
        home=str(home) if home else None,
        sample=sample,
        offline=offline,
        data=[str(path) for path in data or []],
        as_of=as_of.isoformat() if as_of else None,
        models=model or [DEFAULT_MODEL],
        region=region or DEFAULT_REGION,
        out=str(out) if out else None,
    )
    print(launch(options) / "report.html")
