title: Industrial production by region

# In a small region one plant can multiply an index. Such regions are named, so that the others keep bounds
# that stop a slipped decimal point.
templates:
  on_year: &on_year
    unit: index, same month a year before = 100
    form: index_on_year
    freq: M
    publisher: Rosstat
    lag_days: 35
    range: [20, 500]
    jump: {times: 8}
    revision: {times: 3}
  on_month: &on_month {<<: *on_year, unit: "index, previous month = 100", form: index_on_previous}
  old_on_year: &old_on_year {<<: *on_year, discontinued: true}
  old_on_month: &old_on_month {<<: *on_month, discontinued: true}
  erratic: &erratic {range: [0, 25000], jump: {}, revision: {}, reason: A few plants make the whole index}

series:
  ip_yoy:
    <<: *on_year
    en: Industrial production on the year
    ru: Промышленное производство год к году
    overrides: [{<<: *erratic, regions: [UA-40]}]
  ip_mom:
    <<: *on_month
    en: Industrial production on the month
    ru: Промышленное производство к предыдущему месяцу
    overrides: [{<<: *erratic, regions: [RU-KLU, UA-40]}]
  ip_mining_yoy:
    <<: *on_year
    en: Mining on the year
    ru: Добыча год к году
    overrides:
      - <<: *erratic
        regions: [RU-ARK-X, RU-CU, RU-LEN, RU-ME, RU-MO, RU-NGR, RU-SPE, RU-TVE, RU-YEV]
  ip_mining_mom:
    <<: *on_month
    en: Mining on the month
    ru: Добыча к предыдущему месяцу
    overrides:
      - <<: *erratic
        regions: [RU-AL, RU-ARK-X, RU-CU, RU-IVA, RU-KAM, RU-KB, RU-KC, RU-KHM, RU-KLU, RU-KOS, RU-ME, RU-MO, RU-ORL,
                  RU-SMO, RU-SPE, RU-TAM, RU-TUL, RU-TVE, RU-TY, RU-TYU-X, RU-VLG, RU-YAR]
  ip_manufacturing_yoy:
    <<: *on_year
    en: Manufacturing on the year
    ru: Обрабатывающие производства год к году
    overrides: [{<<: *erratic, regions: [RU-CHU, UA-40]}]
  ip_manufacturing_mom:
    <<: *on_month
    en: Manufacturing on the month
    ru: Обрабатывающие производства к предыдущему месяцу
    overrides: [{<<: *erratic, regions: [RU-AMU, RU-CHU, RU-KLU, RU-PRI, RU-ZAB, UA-40]}]
  ip_energy_yoy:
    <<: *on_year
    en: Electricity, gas and steam on the year
    ru: Электроэнергия, газ и пар год к году
    overrides: [{<<: *erratic, regions: [RU-IN, UA-40]}]
  ip_energy_mom:
    <<: *on_month
    en: Electricity, gas and steam on the month
    ru: Электроэнергия, газ и пар к предыдущему месяцу
    overrides: [{<<: *erratic, regions: [RU-AL, RU-CE, RU-IN, RU-KB, UA-40]}]
  ip_water_yoy:
    <<: *on_year
    en: Water and waste on the year
    ru: Водоснабжение и отходы год к году
    overrides: [{<<: *erratic, regions: [RU-IN, RU-TY]}]
  ip_water_mom:
    <<: *on_month
    en: Water and waste on the month
    ru: Водоснабжение и отходы к предыдущему месяцу
    overrides: [{<<: *erratic, regions: [RU-DA, RU-IN, RU-KHM, RU-KR, RU-KYA, RU-SAK, RU-SE, RU-TY, UA-43]}]
  ip_okved1_yoy:
    <<: *old_on_year
    en: Industrial production on the year, old classification
    ru: Промышленное производство год к году, ОКВЭД-2007
    overrides: [{<<: *erratic, regions: [RU-DA]}]
  ip_okved1_mom:
    <<: *old_on_month
    en: Industrial production on the month, old classification
    ru: Промышленное производство к предыдущему месяцу, ОКВЭД-2007
    overrides: [{<<: *erratic, regions: [RU-DA, RU-IN, RU-LEN, RU-NIZ, RU-ZAB]}]
  ip_mining_okved1_yoy:
    <<: *old_on_year
    en: Mining on the year, old classification
    ru: Добыча год к году, ОКВЭД-2007
    overrides:
      - <<: *erratic
        regions: [RU-AL, RU-ARK-X, RU-BRY, RU-CHU, RU-CU, RU-KL, RU-KRS, RU-KYA, RU-LEN, RU-MO, RU-NGR, RU-NIZ, RU-ORL,
                  RU-PNZ, RU-SPE]
  ip_mining_okved1_mom:
    <<: *old_on_month
    en: Mining on the month, old classification
    ru: Добыча к предыдущему месяцу, ОКВЭД-2007
    overrides:
      - <<: *erratic
        regions: [RU-AD, RU-ARK-X, RU-CU, RU-IVA, RU-KB, RU-KLU, RU-KOS, RU-LEN, RU-ME, RU-MO, RU-NGR, RU-NIZ, RU-ORL,
                  RU-PRI, RU-PSK, RU-SE, RU-SMO, RU-SPE, RU-TAM, RU-VLG, RU-YAR, RU-ZAB]
  ip_manufacturing_okved1_yoy:
    <<: *old_on_year
    en: Manufacturing on the year, old classification
    ru: Обрабатывающие производства год к году, ОКВЭД-2007
    overrides: [{<<: *erratic, regions: [RU-DA, RU-KRS]}]
  ip_manufacturing_okved1_mom:
    <<: *old_on_month
    en: Manufacturing on the month, old classification
    ru: Обрабатывающие производства к предыдущему месяцу, ОКВЭД-2007
    overrides:
      - <<: *erratic
        regions: [FD-NW, RU-ARK, RU-ARK-X, RU-BU, RU-DA, RU-IN, RU-KRS, RU-LEN, RU-NIZ, RU-PRI, RU-SPE]
