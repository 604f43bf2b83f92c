title: Interest rates and money

templates:
  rate: &rate
    unit: percent a year
    form: level
    freq: M
    publisher: Bank of Russia
    lag_days: 0
    range: [2, 40]
    jump: {points: 3, times: 3}
    revision: {points: 2}
  overnight: &overnight {<<: *rate, range: [0.2, 40], jump: {points: 3, times: 4}}

series:
  key_rate_changes:
    <<: *rate
    en: Key rate, on the day each change took effect
    ru: Ключевая ставка, на дату вступления в силу
    form: changes
    freq: D
    grace_days: 500  # the rate has stood for over a year at a time
  key_rate_end_of_month: {<<: *rate, en: Key rate at the end of the month, ru: Ключевая ставка на конец месяца}
  refinancing_rate_changes:
    <<: *rate
    en: Refinancing rate, on the day each change took effect
    ru: Ставка рефинансирования, на дату вступления в силу
    form: changes
    freq: D
    discontinued: true
  miacr_overnight: {<<: *overnight, en: "MIACR, overnight", ru: "MIACR, однодневная"}
  ruonia: {<<: *overnight, form: fixings, freq: D, grace_days: 20, en: RUONIA, ru: RUONIA}
  lending_rate_nonfin_up_to_1y:
    {<<: *rate, lag_days: 45, en: "Loans to companies, up to a year", ru: Ставка по кредитам организациям до года}
  lending_rate_nonfin_over_1y:
    {<<: *rate, lag_days: 45, en: "Loans to companies, over a year", ru: Ставка по кредитам организациям свыше года}
  m2_start_of_month:
    <<: *rate
    en: Money, M2, on the first day of the month
    ru: Денежная масса М2 на начало месяца
    unit: billion roubles
    range: [5, 900000]
    jump: {times: 1.6}
    revision: {times: 1.1}
