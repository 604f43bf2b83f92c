"""The IMF's API. Its series are those of `table` from other publishers, in the IMF's units."""

from publishers.sdmx_replies import Data, euro_area_prices, values_of

DATA = "/external/sdmx/2.1/data"
ACCOUNTS = "COUNTRY.INDICATOR.PRICE_TYPE.S_ADJUSTMENT.TYPE_OF_TRANSFORMATION.FREQUENCY"
PRICES = "COUNTRY.INDEX_TYPE.COICOP_1999.TYPE_OF_TRANSFORMATION.FREQUENCY"
RATES = "COUNTRY.INDICATOR.FREQUENCY"
COMMODITIES = "COUNTRY.INDICATOR.DATA_TRANSFORMATION.FREQUENCY"


def serve(server, table, real_data=None):
    gdp = {
        f"{country}.B1GQ.Q.SA.XDC.Q": 1e6 * values_of(table, "gdp_real_sa", region)
        for country, region in (("JPN", "JP"), ("KOR", "KR"))
    }
    _put(server, "IMF.STA,QNEA", "JPN+KOR.B1GQ.Q.SA.XDC.Q", ACCOUNTS, gdp)
    for flow, key, dimensions, values in [
        ("IMF.STA,CPI", "G163.HICP._T.IX.M", PRICES, euro_area_prices(table).round(2)),
        ("IMF.STA,MFS_IR", "USA.MMRT_RT_PT_A_PT.M", RATES, values_of(table, "fed_funds_rate", "US")),
        ("IMF.RES,PCPS", "G001.POILBRE.USD.M", COMMODITIES, values_of(table, "brent_price", "WORLD")),
    ]:
        _put(server, flow, key, dimensions, {key: values})


def _put(server, flow, key, dimensions, series):
    spelt = {
        own: {period.replace("-", "-M").replace("Q", "-Q"): value for period, value in values.items()}
        for own, values in series.items()
    }
    data = Data(flow.replace(",", ":") + "(1.0.0)", dimensions, spelt)
    server.on(
        f"{DATA}/{flow}/{key}",
        lambda request: data.csv() if "sdmx.data+csv" in request.headers["Accept"] else data.specific_xml(),
    )
