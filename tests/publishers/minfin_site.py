"""A stand-in for minfin.gov.ru. No real file of the Ministry's is at hand whole."""

import pandas as pd

from publishers.russian_files import MONTHS, first_day, page, values_of
from publishers.spreadsheets import xlsx

OPEN_DATA = "/opendata/7710168360-fedbud_month/"
CSV = f"{OPEN_DATA}data-20260710T0100-structure-20210312T0100.csv"
FEDERAL = "федерального бюджета"
CONSOLIDATED = "консолидированного бюджета Российской Федерации и государственных внебюджетных фондов"
REGIONAL = "консолидированных бюджетов субъектов Российской Федерации"


def budget(revenue, spending, oil=None):
    lines = {"Доходы, всего": revenue, "Расходы, всего": spending}
    if oil is not None:
        lines |= {"Нефтегазовые доходы": oil, "Ненефтегазовые доходы": revenue - oil}
    return pd.DataFrame(lines).dropna().loc["2011":]


def open_data(lines, unit=386):
    months = {"Год": lines.index.year, "Месяц": [MONTHS[month - 1] for month in lines.index.month]}
    table = pd.concat([pd.DataFrame(months, lines.index), lines], axis=1)
    table = table.assign(**{"Расходы на образование": None, "Код разреза": "OKEI", "Код признака": unit})
    return table.to_csv(index=False, lineterminator="\r\n").encode("utf-8-sig")


def execution_grid(whose, lines, unit="млрд. руб."):
    """The last month is footnoted, and so is text."""
    *earlier, last = lines.index
    return [
        [],
        [f"Краткая информация об исполнении {whose} ({unit}, накоплено с начала года)"],
        ["№", "Показатель", *map(first_day, earlier), f"{MONTHS[last.month - 1][:3]}.{last.year % 100} **"],
        [None, "РАЗДЕЛ I"],
        *([f"{number}.", f"{name} *", *values] for number, (name, values) in enumerate(lines.items(), 1)),
        [None, "** Предварительные данные"],
    ]


def serve(server, table, real_data=None):
    revenue, spending = (values_of(table, f"fed_budget_{line}_ytd") for line in ("revenue", "expenditure"))
    federal = budget(revenue, spending, values_of(table, "fed_budget_oilgas_revenue_ytd").combine_first(0.3 * revenue))
    older = f"{OPEN_DATA}data-20250110T0100-structure-20210312T0100.csv"
    server.on(OPEN_DATA, page("".join(f'<a href="https://minfin.gov.ru/ru{link}">csv</a>' for link in (older, CSV))))
    server.on(CSV, open_data(federal))
    workbooks = {
        "fed": ("3_dannye_109-111_—_mes", FEDERAL, federal),
        "con": ("8_dannye_115-117_—_mesyats", CONSOLIDATED, consolidated(table)),
        "sub": ("6_dannye_112-114_—_mes", REGIONAL, 0.7 * budget(revenue, spending)),
    }
    for section, (name, whose, lines) in workbooks.items():
        path = f"/common/upload/library/2026/07/main/Prilozhenie_{name}.xlsx"
        links = (path.replace("_mes", "_kvartal"), path)
        listing = page("".join(f'<a class="file_item" href="{link}">Скачать</a>' for link in links))
        server.on(f"/ru/statistics/{section}bud/execute/", listing)
        server.on(path, xlsx(execution_grid(whose, lines), names=["месяц"]))


def consolidated(table):
    """In billions. Years that the table lacks, whole or in part, are a multiple of the federal budget."""
    own, federal = (
        budget(values_of(table, f"{level}_budget_revenue_ytd"), values_of(table, f"{level}_budget_expenditure_ytd"))
        for level in ("cons", "fed")
    )
    return own[own.index.year.isin(own.index.year[own.index.month == 12])].combine_first(1.8 * federal)
