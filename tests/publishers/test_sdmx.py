import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from kvartal.errors import KvartalError
from kvartal.publishers.faults import Cause, Fault, NoContract
from publishers import ecb_site, imf_site, oecd_site
from publishers.sdmx_replies import Data, read

FORMS = [Data.csv, Data.labelled_csv, Data.generic_xml, Data.specific_xml, Data.json_1, Data.json_2]
BRENT = "G001.POILBRE.USD.M"
every_form = pytest.mark.parametrize("form", FORMS, ids=lambda form: form.__name__)


def oil(series):
    return Data("IMF.RES:PCPS(9.0.0)", imf_site.COMMODITIES, series)


@given(
    form=st.sampled_from(FORMS),
    prices=st.dictionaries(st.integers(0, 600), st.none() | st.floats(1e-9, 1e18), max_size=12),
)
def test_every_form_gives_our_series_and_leaves_its_neighbours(form, prices):
    months = {pd.Period("1980-01") + step: price for step, price in (prices | {601: 70.5}).items()}
    spelt = {month.strftime("%Y-M%m"): price for month, price in months.items()}
    neighbours = {key: dict.fromkeys(spelt, 1.0) for key in ("G001.POILWTI.USD.M", "G001.POILBRE.INDEX.M")}
    expected = {("brent_price_imf", "WORLD", str(month)): price for month, price in months.items() if price}
    assert read(form(oil(neighbours | {BRENT: spelt}))) == expected


@every_form
def test_the_oecds_and_the_ecbs_series_are_read_in_every_form(form):
    growth = Data(oecd_site.FLOW, oecd_site.DIMENSIONS, {oecd_site.KEY.format("CHN", "G1"): {"2024-Q2": -0.5}})
    rate = Data("ECB:EST(1.0)", "FREQ.ITEM.TYPE", {"B.EU000A2X2A25.WT": {"2024-02-29": 3.5}})
    assert read(form(growth)) == {("gdp_real_qoq_sa", "CN", "2024Q2"): -0.5}
    assert read(form(rate)) == {("estr", "EA", "2024-02-29"): 3.5}


@every_form
def test_a_reply_about_another_series_is_refused_by_its_key(form):
    nominal = Data("IMF.STA:QNEA(7.0.0)", imf_site.ACCOUNTS, {"JPN.B1GQ.V.SA.XDC.Q": {"2024-Q1": 1.5e14}})
    with pytest.raises(NoContract, match=r"holds JPN\.B1GQ\.V\.SA\.XDC\.Q, for which"):
        read(form(nominal))


@every_form
def test_a_reply_of_null_values_is_empty(form):
    with pytest.raises(Fault) as caught:
        read(form(oil({BRENT: {"2024-M01": None}})))
    assert caught.value.cause == Cause.EMPTY


@every_form
@pytest.mark.parametrize(
    ("period", "value", "message"),
    [
        ("2024-M13", 70, '"2024-M13" is not a period'),
        ("2024-Q1", 70, '"2024-Q1" is not a period'),
        ("2024-M01", "7O.5", '"7O.5" is not a number'),
        ("2024-M01", "1e999", '"1e999" is not a number'),
    ],
)
def test_a_bad_period_or_value_is_refused_with_its_place(form, period, value, message):
    with pytest.raises(KvartalError, match=rf"oil\.txt, (line \d|period {period}): {message}"):
        read(form(oil({BRENT: {period: value}})), "oil.txt")


@every_form
def test_a_cut_off_reply_is_refused(form):
    whole = form(oil({BRENT: {"2024-M01": 70, "2024-M02": 71}}))
    with pytest.raises(KvartalError, match="cut off"):
        read(whole[:-20])


def test_a_multiplier_on_a_percentage_is_refused():
    header, row = (
        Data(oecd_site.FLOW, oecd_site.DIMENSIONS, {oecd_site.KEY.format("G20", "G1"): {"2024-Q2": 1}}).csv().split()
    )
    assert read(f"{header},UNIT_MULT\n{row},0\n") == {("gdp_real_qoq_sa", "G20", "2024Q2"): 1}
    with pytest.raises(KvartalError, match=r"line 2: .* multiplier 10\^3"):
        read(f"{header},UNIT_MULT\n{row},3\n")


def test_a_zero_is_a_missing_level_but_a_real_rate():
    rate = Data("IMF.STA:MFS_IR(8.0.1)", imf_site.RATES, {"USA.MMRT_RT_PT_A_PT.M": {"2021-M01": 0}})
    assert read(rate.csv()) == {("money_market_rate_imf", "US", "2021-01"): 0}
    assert list(read(oil({BRENT: {"2024-M01": 0, "2024-M02": 71}}).csv()).values()) == [71]


def test_the_ecbs_index_on_another_base_is_refused():
    def reply(level):
        months = {f"2025-{month:02}": level for month in range(1, 13)}
        return Data("ECB:HICP(1.0)", ecb_site.PRICES, {"M.U2.N.000000.4D0.INX": months}).ecb_csv()

    assert len(read(reply(100))) == 12
    with pytest.raises(KvartalError, match=r"averages 90\.0 in 2025"):
        read(reply(90))


def test_json_that_points_outside_its_own_lists_is_refused():
    with pytest.raises(KvartalError, match="do not fit its own list of codes"):
        read(oil({BRENT: {"2024-M01": 70}}).json_2().replace('"0:0:0:0"', '"0:7:0:0"'))


@pytest.mark.parametrize(
    "content",
    [
        "series,region,freq,period,value\nbrent_price,WORLD,M,2024-01,80\n",
        "KEY,TIME_PERIOD,OBS_VALUE\nbrent_price,2024-01,80\n",
        "DATE,HICP\n2024-01-01,120\n",
        "observation_date,BRENT_PRICE\n2024-01-01,80\n",
        Data("ESTAT:PRC(1.0)", "FREQ", {"M": {"2024-01": 1}}).csv(),
        '{"data": []}',
    ],
)
def test_other_peoples_tables_are_not_claimed(content):
    assert read(content) is None


@pytest.mark.parametrize(
    ("file", "cause"),
    [
        ("ecb/EXR_D_USD_csvdata_EXCERPT.csv", "holds D.USD.EUR.SP00.A, for"),
        ("ecb/FM_generic_2024-04-30.xml", "holds D.U2.EUR.4F.KR.DFR.CHG, for"),
        ("imf/csv1_WEO_full_attributes_EXCERPT.csv", "holds G001.NGDP_RPCH.A, for"),
        ("imf/v21_data_WEO.xml", "holds SVK.NGDP_R.A, for"),
        ("imf/v3_data_CPI_JPN_Q.xml", "holds JPN.CPI._T.YOY_PCH_PA_PT.Q, for"),
        ("imf/v3_data_one_series.json", "holds GX1213.BCA_GDP_BP6.A, for"),
        ("imf/v3_data_no_series.json", "empty reply"),
        ("imf/v3_data_null_observations.json", "empty reply"),
        ("imf/v3_CL_PCPS_INDICATOR.json", "has no data"),
        ("imf/v3_DSD_PCPS.json", "has no data"),
        ("imf/v3_dataflows.json", "has no data"),
        ("oecd/DF_QNA_USA_labels_both.csv", "holds Q.Y.USA.S1.S1.B1GQ._Z._Z._Z.USD_PPP.LR.LA.T0102, for"),
    ],
)
def test_each_recorded_reply_is_refused_with_its_cause(real_data, file, cause):
    with pytest.raises((NoContract, Fault), match=cause):
        read((real_data / "recorded" / file).read_bytes())


def test_the_oecds_recorded_reply_is_read_once_it_bears_one_of_our_keys(real_data):
    reply = (real_data / "recorded/oecd/DF_QNA_USA_labels_both.csv").read_text()
    expected = pd.read_csv(real_data / "recorded/oecd/DF_QNA_USA_labels_both.csv").filter(regex="TIME_PERIOD|OBS_VALUE")
    for theirs, ours in {"USA:": "JPN:", "USD_PPP:": "PC:", "LR:": "L:", "LA:": "G1:", "6: Mill": "0: Mill"}.items():
        reply = reply.replace(theirs, ours)
    assert read(reply) == {("gdp_real_qoq_sa", "JP", at.replace("-", "")): value for at, value in expected.to_numpy()}
