title: Trade, services, construction and incomes by region

templates:
  on_year: &on_year
    unit: index, same month a year before = 100
    form: index_on_year
    freq: M
    publisher: Rosstat
    lag_days: 35
    range: [30, 300]
    jump: {times: 5}
    revision: {times: 1.6}
  on_month: &on_month {<<: *on_year, unit: "index, previous month = 100", form: index_on_previous, range: [20, 350]}
  cumulative: &cumulative {<<: *on_year, unit: "million roubles, cumulative from January", form: cumulative}
  erratic: &erratic {range: [0, 5000], jump: {}, revision: {}, reason: A few firms or sites make the whole figure}
  recounted: &recounted
    {regions: [RU-CHU], since: "2016", until: "2016", revision: {}, reason: Revised widely after the issues of 2016}

series:
  retail_yoy: {<<: *on_year, en: Retail trade on the year, ru: Розничная торговля год к году}
  retail_mom: {<<: *on_month, en: Retail trade on the month, ru: Розничная торговля к предыдущему месяцу}
  retail_food_yoy: {<<: *on_year, en: Retail trade in food on the year, ru: Торговля продовольствием год к году}
  retail_food_mom: {<<: *on_month, en: Retail trade in food on the month, ru: Торговля продовольствием к предыдущему месяцу}
  retail_nonfood_yoy:
    <<: *on_year
    en: Retail trade in other goods on the year
    ru: Торговля непродовольственными товарами год к году
    overrides: [*recounted]
  retail_nonfood_mom:
    <<: *on_month
    en: Retail trade in other goods on the month
    ru: Торговля непродовольственными товарами к предыдущему месяцу
    range: [20, 500]
    jump: {times: 8}
    overrides: [{<<: *erratic, regions: [RU-DA, RU-IN]}, *recounted]
  retail_nominal_cum:
    <<: *cumulative
    en: Retail turnover
    ru: Оборот розничной торговли
    range: [200, 60000000]
    jump: {times: 2.5}
    overrides:
      - {regions: [RU], unit: "billion roubles, cumulative from January", range: [800, 200000], reason: As published}
  paid_services_yoy: {<<: *on_year, en: Paid services on the year, ru: Платные услуги год к году}
  construction_yoy:
    <<: *on_year
    en: Construction on the year
    ru: Строительство год к году
    range: [20, 500]
    jump: {times: 8}
    revision: {times: 4}
    overrides:
      - <<: *erratic
        regions: [RU-AD, RU-AL, RU-AST, RU-BU, RU-CE, RU-CHU, RU-IN, RU-KL, RU-NEN, RU-TY, RU-VLG, UA-43]
  construction_mom:  # too erratic in most regions for any bound on jumps; it does not chain, and is not used
    <<: *on_month
    en: Construction on the month
    ru: Строительство к предыдущему месяцу
    range: [0.1, 5000]
    jump: {}
    revision: {times: 4}
  construction_nominal_cum:
    <<: *cumulative
    en: Construction work done
    ru: Объём строительных работ
    range: [1, 60000000]
    jump: {times: 5}
    revision: {times: 4}
    overrides:
      - {months: [1, 2], jump: {times: 100}, reason: Little is built or booked in winter}
      - {regions: [RU-IN], jump: {}, reason: A few sites make the whole figure}
  real_income_yoy: {<<: *on_year, lag_days: 65, en: Real incomes on the year, ru: Реальные доходы год к году}
  wage_nominal_yoy: {<<: *on_year, lag_days: 65, en: Average wage on the year, ru: Средняя зарплата год к году}
  wage_nominal:
    <<: *on_year
    en: Average wage
    ru: Средняя заработная плата
    unit: roubles a month
    form: level
    lag_days: 65
    range: [5000, 1000000]
    jump: {times: 2.2}
    revision: {times: 1.3}
