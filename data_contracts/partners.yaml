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
    overrides:
      - {regions: [CN, JP, KR], jump: {points: 8}, revision: {points: 3}, reason: One country moves more than twenty}
      - {regions: [JP, KR], until: 1998Q4, jump: {points: 12}, reason: Erratic early accounts and the Asian crisis}
      - {since: 2020Q1, until: 2020Q4, jump: {points: 18}, reason: The pandemic}
      - {regions: [CN], since: 2020Q1, until: 2020Q4, range: [-15, 15], jump: {points: 28}, reason: The pandemic}
  gdp_real_yoy_sa:
    en: Real GDP on the year, adjusted
    ru: Реальный ВВП год к году, с.к.
    unit: percent change on the same quarter a year before
    form: percent_on_year
    adjusted: true
    freq: Q
    publisher: OECD
    lag_days: 90
    range: [-10, 22]
    jump: {points: 6}
    revision: {points: 2}
    overrides: [{since: 2020Q1, until: 2021Q4, jump: {points: 16}, reason: The pandemic}]
  gdp_real_sa_imf:
    en: Real GDP, adjusted, from the IMF
    ru: Реальный ВВП, с.к., по данным МВФ
    unit: units of the national currency, prices of the country's own reference year
    form: level
    adjusted: true
    freq: Q
    publisher: IMF
    lag_days: 90
    grace_days: 90
    range: [1.0e+12, 3.0e+15]
    jump: {times: 1.15}
    revision: &rebasing {times: 1.5}  # a new reference year moves the whole history, and only growth is used
  cpi_sa: {<<: *us_prices, en: "US consumer prices, adjusted", ru: "Потребительские цены в США, с.к."}
  cpi_core_sa: {<<: *us_prices, en: "US core prices, adjusted", ru: "Базовый ИПЦ США, с.к."}
  hicp:
    <<: *prices
    en: Euro-area consumer prices
    ru: Потребительские цены в еврозоне
    unit: index, 2015 = 100
    publisher: Eurostat
    range: [60, 300]
  hicp_2025:
    <<: *prices
    en: Euro-area consumer prices, 2025 base
    ru: Потребительские цены в еврозоне, база 2025 года
    unit: index, 2025 = 100
    publisher: Eurostat
    range: [35, 250]
  hicp_imf:
    <<: *prices
    en: Euro-area consumer prices, from the IMF
    ru: Потребительские цены в еврозоне, по данным МВФ
    unit: index, Eurostat's reference year = 100
    publisher: IMF
    lag_days: 30
    grace_days: 90
    range: [35, 300]
    revision: *rebasing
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
  fed_funds_rate: &fed_funds
    <<: *rate
    en: Federal funds rate
    ru: Ставка по федеральным фондам
    form: level
    freq: M
    publisher: Federal Reserve
    grace_days: 45
    overrides: [{until: "1985-12", range: [0, 25], jump: {points: 8}, reason: The great inflation}]
  money_market_rate_imf:
    <<: *fed_funds
    en: US money-market rate, from the IMF
    ru: Ставка денежного рынка США, по данным МВФ
    publisher: IMF
    lag_days: 30
    grace_days: 90
  eonia: {<<: *rate, discontinued: true, en: EONIA, ru: EONIA}
  estr: {<<: *rate, en: Euro short-term rate, ru: Ставка €STR}
  brent_price_imf:
    en: Brent oil, from the IMF
    ru: Нефть Brent, по данным МВФ
    unit: dollars a barrel, monthly average
    form: level
    freq: M
    publisher: IMF
    lag_days: 10
    range: [8, 250]
    jump: {times: 2.5}
    revision: {times: 1.3}
