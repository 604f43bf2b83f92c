"""The ECB's data portal. The index on 2025 is `table`'s `hicp`, rebased."""

from loopback import Reply
from publishers.sdmx_replies import Data, euro_area_prices, percent_change, values_of

PRICES = "FREQ.REF_AREA.ADJUSTMENT.ICP_ITEM.DATA_PROVIDER.ICP_SUFFIX"


def serve(server, table, real_data=None):
    estr, eonia = values_of(table, "estr", "EA"), values_of(table, "eonia", "EA")
    if eonia.empty:  # its definition in its last years
        eonia = (estr[estr.index < "2022"] + 0.085).round(3)
    prices = euro_area_prices(table)
    base = prices[prices.index < "2026"].tail(12).mean()
    inflation = values_of(table, "hicp_yoy", "EA").combine_first(percent_change(prices, 12).round(1))
    hicp = {"M.U2.N.000000.4D0.INX": (100 * prices / base).round(2), "M.U2.N.000000.4D0.ANR": inflation}
    _put(server, "EST", "B.EU000A2X2A25.WT", "FREQ.BENCHMARK_ITEM.DATA_TYPE_EST", {"B.EU000A2X2A25.WT": estr})
    _put(server, "EON", "D.EONIA_TO.RATE", "FREQ.EONIA_BANK.EONIA_ITEM", {"D.EONIA_TO.RATE": eonia})
    _put(server, "HICP", "M.U2.N.000000.4D0.INX+ANR", PRICES, hicp)


def _put(server, flow, key, dimensions, series):
    def answer(request):
        since = request.query.get("startPeriod", "")
        asked = {own: values[values.index >= since] for own, values in series.items()}
        data = Data(f"ECB:{flow}(1.0)", dimensions, asked)
        if "sdmx.data+csv" in request.headers["Accept"]:
            return Reply(status=406)
        return data.ecb_csv() if request.query.get("format") == "csvdata" else data.generic_xml()

    server.on(f"/service/data/{flow}/{key}", answer)
