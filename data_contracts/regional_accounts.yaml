title: Regional accounts

templates:
  annual: &annual
    unit: million roubles
    form: level
    freq: A
    publisher: Rosstat
    lag_days: 440
    jump: {times: 2}
    revision: {times: 1.5}
  early: &early {until: "2003", jump: {times: 3.2}, reason: High inflation and offshore zones}
  districts: &districts [FD-CE, FD-NW, FD-SO, FD-NC, FD-VO, FD-UR, FD-SI, FD-FE]

series:
  grp_nominal:
    <<: *annual
    en: Gross regional product
    ru: Валовой региональный продукт
    range: [500, 150000000]
    overrides:
      - *early
      - {since: "2010", range: [15000, 150000000], reason: No region has been smaller since}
      - {regions: [RU], range: [1000000, 900000000], reason: The sum of the regions}
  grp_per_capita:
    <<: *annual
    en: Gross regional product per head
    ru: ВРП на душу населения
    unit: roubles
    range: [2000, 60000000]
    overrides: [*early]
  grp_volume_yoy:
    <<: *annual
    en: Real gross regional product on the year
    ru: Индекс физического объёма ВРП
    unit: index, previous year = 100
    form: index_on_previous
    range: [60, 200]
    revision: {points: 15}
  household_consumption_nominal:
    <<: *annual
    en: Actual final consumption of households
    ru: Фактическое конечное потребление домашних хозяйств
    range: [15000, 100000000]
    overrides: [{regions: [RU], range: [20000000, 500000000], reason: The sum of the regions}]
  population_avg:
    <<: *annual
    en: Population
    ru: Среднегодовая численность населения
    unit: persons
    range: [25000, 50000000]
    jump: {times: 1.25}
    revision: {times: 1.25}
    overrides:
      - {regions: *districts, jump: {times: 1.5}, reason: Districts change their borders}
      - {regions: [RU], range: [100000000, 200000000], reason: The whole country}
