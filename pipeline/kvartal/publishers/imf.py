"""The IMF's SDMX API. It lacks US core prices, a euro overnight rate, G20 growth and a sound volume of China's GDP."""

from collections.abc import Iterator

from kvartal.publishers import sdmx
from kvartal.publishers.routes import Download, Layout, Publisher, Route, Row
from kvartal.publishers.sdmx import Wanted
from kvartal.publishers.site import Site
from kvartal.publishers.source import Source
from kvartal.publishers.stored import Stored

_ACCOUNTS = ("COUNTRY", "INDICATOR", "PRICE_TYPE", "S_ADJUSTMENT", "TYPE_OF_TRANSFORMATION", "FREQUENCY")
_PRICES = ("COUNTRY", "INDEX_TYPE", "COICOP_1999", "TYPE_OF_TRANSFORMATION", "FREQUENCY")
_RATES = ("COUNTRY", "INDICATOR", "FREQUENCY")
_COMMODITIES = ("COUNTRY", "INDICATOR", "DATA_TRANSFORMATION", "FREQUENCY")

_JAPAN = Wanted("gdp_real_sa_imf", "JP", "IMF.STA,QNEA", "JPN.B1GQ.Q.SA.XDC.Q", _ACCOUNTS)
_KOREA = Wanted("gdp_real_sa_imf", "KR", "IMF.STA,QNEA", "KOR.B1GQ.Q.SA.XDC.Q", _ACCOUNTS)
_HICP = Wanted("hicp_imf", "EA", "IMF.STA,CPI", "G163.HICP._T.IX.M", _PRICES)
_US_RATE = Wanted("money_market_rate_imf", "US", "IMF.STA,MFS_IR", "USA.MMRT_RT_PT_A_PT.M", _RATES)
_BRENT = Wanted("brent_price_imf", "WORLD", "IMF.RES,PCPS", "G001.POILBRE.USD.M", _COMMODITIES)
WANTED = (_JAPAN, _KOREA, _HICP, _US_RATE, _BRENT)


def _parse(source: Source) -> list[Row]:
    """SCALE is only for display: values come in whole units. A level of zero stands for a missing one."""
    rows = sdmx.wanted_rows(sdmx.read_reply(source), WANTED, source.name)
    return [row for row in rows if row[3] != 0 or row[0] == _US_RATE.series]


def _route(title: str, history: str, *wanted: Wanted) -> Route:
    """Each request is for all history, so that a rebased series is replaced whole."""
    countries = "+".join(each.key.partition(".")[0] for each in wanted)
    key = f"{countries}.{wanted[0].key.partition('.')[2]}"
    path = f"/external/sdmx/2.1/data/{wanted[0].flow}/{key}?detail=dataonly"

    def download(site: Site, stored: Stored) -> Iterator[Download]:
        yield Download(site.get(path, headers=sdmx.CSV))

    return Route(title, path, tuple(each.entry for each in wanted), download, history)


_ALL = "All that the IMF holds"

PUBLISHER = Publisher(
    name="imf",
    title="the IMF",
    base_url="https://api.imf.org",
    layouts=(Layout("an SDMX reply of the IMF", lambda source: sdmx.agency(source) == "IMF", _parse),),
    routes=(
        _route("GDP of Japan and South Korea", f"{_ALL}; the OECD's growth rates fill what it lacks.", _JAPAN, _KOREA),
        _route("euro-area prices", f"{_ALL}, reportedly from December 1999. Nothing needs importing.", _HICP),
        _route("US money-market rate", f"{_ALL}; it serves where FRED's federal funds rate is absent.", _US_RATE),
        _route("Brent oil", f"{_ALL}; FRED's prices fill what it lacks.", _BRENT),
    ),
    pause_seconds=2.0,
    timeout_seconds=90.0,
)
