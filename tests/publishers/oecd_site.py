"""The OECD's API. Growth rates that `table` lacks come from its levels of GDP, and the G20's from the world's."""

from publishers.sdmx_replies import Data, percent_change, values_of

DATA = "/public/rest/data/OECD.SDD.NAD,DSD_NAMAIN1@DF_QNA_EXPENDITURE_GROWTH_G20,1.1"
NARROW = f"{DATA}/Q.Y.G20+CHN+JPN+KOR.S1.S1.B1GQ._Z._Z._Z.PC.L.G1+GY.T0102"
FLOW = "OECD.SDD.NAD:DSD_NAMAIN1@DF_QNA_EXPENDITURE_GROWTH_G20(1.1)"
DIMENSIONS = (
    "FREQ.ADJUSTMENT.REF_AREA.SECTOR.COUNTERPART_SECTOR.TRANSACTION.INSTR_ASSET.ACTIVITY.EXPENDITURE."
    "UNIT_MEASURE.PRICE_BASE.TRANSFORMATION.TABLE_IDENTIFIER"
)
KEY = "Q.Y.{}.S1.S1.B1GQ._Z._Z._Z.PC.L.{}.T0102"


def serve(server, table, real_data=None):
    series = {}
    for area, region in (("G20", "G20"), ("CHN", "CN"), ("JPN", "JP"), ("KOR", "KR")):
        levels = values_of(table, "gdp_real_sa", region.replace("G20", "WORLD"))
        on_quarter = values_of(table, "gdp_real_qoq_sa", region).combine_first(percent_change(levels, 1))
        if area == "CHN":  # as at the OECD
            on_quarter = on_quarter[on_quarter.index >= "2011"]
        for transformation, values in (("G1", on_quarter), ("GY", percent_change(levels, 4))):
            unsorted = values.sample(frac=1, random_state=0)
            series[KEY.format(area, transformation)] = unsorted.rename(lambda period: period.replace("Q", "-Q"))
    reply = Data(FLOW, DIMENSIONS, series).csv()
    server.on(NARROW, reply)
    server.on(f"{DATA}/all", reply)
