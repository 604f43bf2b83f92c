"""The European Central Bank's data portal: euro overnight rates, and Eurostat's consumer prices."""

from collections.abc import Iterator
from datetime import date

from kvartal.publishers import sdmx
from kvartal.publishers.routes import Download, Layout, Publisher, Route, Row
from kvartal.publishers.sdmx import Wanted
from kvartal.publishers.site import Site
from kvartal.publishers.source import Source
from kvartal.publishers.stored import Stored

_ESTR = Wanted("estr", "EA", "EST", "B.EU000A2X2A25.WT")
_EONIA = Wanted("eonia", "EA", "EON", "D.EONIA_TO.RATE")
_INDEX = Wanted("hicp_2025", "EA", "HICP", "M.U2.N.000000.4D0.INX")
_INFLATION = Wanted("hicp_yoy", "EA", "HICP", "M.U2.N.000000.4D0.ANR")
# This flow ends in December 2025, and is read only from files that people have kept.
_OLD_INFLATION = Wanted("hicp_yoy", "EA", "ICP", "M.U2.N.000000.4.ANR")
WANTED = (_ESTR, _EONIA, _INDEX, _INFLATION, _OLD_INFLATION)


def _parse(source: Source) -> list[Row]:
    rows = sdmx.wanted_rows(sdmx.read_reply(source), WANTED, source.name)
    sdmx.check_base_year(rows, _INDEX.series, 2025, source.name)
    return rows


def _route(title: str, history: str, *wanted: Wanted, daily_from: date | None = None) -> Route:
    """The portal refuses the standard media type for CSV, and takes the format as a parameter."""
    endings = "+".join(each.key.rpartition(".")[2] for each in wanted)
    key = f"{wanted[0].key.rpartition('.')[0]}.{endings}"
    path = f"/service/data/{wanted[0].flow}/{key}?format=csvdata&detail=dataonly"

    def download(site: Site, stored: Stored) -> Iterator[Download]:
        since = daily_from and stored.resume_from(wanted[0].series, wanted[0].region, daily_from)
        yield Download(site.get(path, {"startPeriod": str(since)} if since != daily_from else {}))

    return Route(title, path, tuple(each.entry for each in wanted), download, history)


PUBLISHER = Publisher(
    name="ecb",
    title="the European Central Bank",
    base_url="https://data-api.ecb.europa.eu",
    layouts=(Layout("an SDMX reply of the ECB", lambda source: sdmx.agency(source) == "ECB", _parse),),
    routes=(
        _route(
            "euro short-term rate",
            "From its start in October 2019; EONIA gives the years before.",
            _ESTR,
            daily_from=date(2019, 10, 1),
        ),
        _route("EONIA", "From January 1999 to its end in December 2021. Nothing needs importing.", _EONIA),
        _route("euro-area prices", "All that the HICP flow holds. Nothing needs importing.", _INDEX, _INFLATION),
    ),
)
