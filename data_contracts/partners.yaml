title: Trading partners

templates:
  prices: &prices
    form: level
    freq: M
    lag_days: 15
    range: [20, 700]
    jump: {times: 1.05}
    revision: {times: 1.03}
  us_prices: &us_prices
    {<<: *prices, unit: "index, 1982–84 = 100", adjusted: true, publisher: US Bureau of Labor Statistics}
  rate: &rate
    unit: percent a year
    form: fixings
    freq: D
    publisher: European Central Bank
    lag_days: 0
    grace_days: 20
    range: [-2, 12]
    jump: {points: 1.5}
    revision: {points: 0.5}

series:
  gdp_real_sa:
    en: Real GDP, adjusted
    ru: Реальный ВВП, с.к.
    unit: million units of the national currency, 2010 prices
    form: level
    adjusted: true
    freq: Q
    publisher: World Bank
    lag_days: 90
    range: [1000, 1.0e+9]
    jump: {times: 1.25}
    revision: {times: 1.1}
    overrides:
      - {regions: [CN], range: [2.0e+6, 1.0e+8], reason: In yuan}
      - {regions: [JP], range: [8.0e+7, 2.5e+8], reason: In yen}
      - {regions: [KR], range: [1.0e+8, 1.0e+9], reason: In won}
      - {regions: [WORLD], unit: "million dollars, 2010 prices", range: [6.0e+6, 5.0e+7], reason: In dollars}
      - regions: [US]
        unit: billion chained 2017 dollars, annual rate
        publisher: US Bureau of Economic Analysis
        range: [3000, 50000]
        reason: As published
      - {regions: [EA], unit: million chained 2010 euros, publisher: Eurostat, range: [1.0e+6, 6.0e+6], reason: As published}
      - {regions: [RU], unit: "billion roubles, 2021 prices", publisher: Rosstat, range: [15000, 80000], reason: As published}
  gdp_real_qoq_sa:
    en: Real GDP on the quarter, adjusted
    ru: Реальный ВВП к предыдущему кварталу, с.к.
    unit: percent change on the previous quarter
    form: percent_on_previous
    adjusted: true
    freq: Q
    publisher: OECD
    lag_days: 90
    range: [-12, 12]
    jump: {points: 4}
    revision: {points: 1.5}
    overrides: [{since: 2020Q1, until: 2020Q4, jump: {points: 18}, reason: The pandemic}]
  cpi_sa: {<<: *us_prices, en: "US consumer prices, adjusted", ru: "Потребительские цены в США, с.к."}
  cpi_core_sa: {<<: *us_prices, en: "US core prices, adjusted", ru: "Базовый ИПЦ США, с.к."}
  hicp:
    <<: *prices
    en: Euro-area consumer prices
    ru: Потребительские цены в еврозоне
    unit: index, 2015 = 100
    publisher: Eurostat
    range: [60, 300]
  hicp_yoy:
    <<: *prices
    en: Euro-area consumer prices on the year
    ru: Потребительские цены в еврозоне год к году
    unit: percent change on the same month a year before
    form: percent_on_year
    publisher: Eurostat
    range: [-4, 18]
    jump: {points: 3}
    revision: {points: 1}
  fed_funds_rate:
    <<: *rate
    en: Federal funds rate
    ru: Ставка по федеральным фондам
    form: level
    freq: M
    publisher: Federal Reserve
    grace_days: 45
    overrides: [{until: "1985-12", range: [0, 25], jump: {points: 8}, reason: The great inflation}]
  eonia: {<<: *rate, discontinued: true, en: EONIA, ru: EONIA}
  estr: {<<: *rate, en: Euro short-term rate, ru: Ставка €STR}
