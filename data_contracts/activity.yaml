title: Monthly activity in Russia

templates:
  on_month: &on_month
    unit: index, previous month = 100
    form: index_on_previous
    freq: M
    publisher: Rosstat
    lag_days: 35
    range: [50, 170]
    jump: {times: 2.5}
    revision: {points: 15}
  on_year: &on_year
    <<: *on_month
    unit: index, same month a year before = 100
    form: index_on_year
    range: [50, 180]
    jump: {times: 1.8}

series:
  industrial_production_mom: {<<: *on_month, en: Industrial production on the month, ru: Промышленное производство к предыдущему месяцу}
  industrial_production_yoy: {<<: *on_year, en: Industrial production on the year, ru: Промышленное производство год к году}
  industrial_production_mom_pre2015:
    <<: *on_month
    en: Industrial production on the month, to 2014
    ru: Промышленное производство к предыдущему месяцу, до 2014 г.
    discontinued: true
  retail_volume_mom: {<<: *on_month, en: Retail trade on the month, ru: Розничная торговля к предыдущему месяцу}
  retail_volume_yoy: {<<: *on_year, en: Retail trade on the year, ru: Розничная торговля год к году}
  paid_services_volume_mom: {<<: *on_month, en: Paid services on the month, ru: Платные услуги к предыдущему месяцу}
  paid_services_volume_yoy: {<<: *on_year, en: Paid services on the year, ru: Платные услуги год к году}
  construction_volume_mom:
    <<: *on_month
    en: Construction on the month
    ru: Строительство к предыдущему месяцу
    range: [20, 190]
    jump: {times: 6}
  construction_volume_yoy: {<<: *on_year, en: Construction on the year, ru: Строительство год к году}
  real_wage_mom: {<<: *on_month, lag_days: 65, en: Real wage on the month, ru: Реальная зарплата к предыдущему месяцу}
  real_wage_yoy: {<<: *on_year, lag_days: 65, en: Real wage on the year, ru: Реальная зарплата год к году}
  nominal_wage:
    <<: *on_month
    en: Average wage
    ru: Средняя заработная плата
    unit: roubles a month
    form: level
    lag_days: 65
    range: [1000, 500000]
    jump: {times: 1.8}
    revision: {times: 1.2}
