title: Exchange rates and oil

templates:
  rouble: &rouble
    form: level
    freq: M
    publisher: Bank of Russia
    lag_days: 0
    range: [18, 220]
    jump: {times: 1.6}
    revision: {times: 1.1}
  oil: &oil
    unit: dollars a barrel, monthly average
    form: level
    freq: M
    lag_days: 5
    range: [8, 250]
    jump: {times: 2.5}
    revision: {times: 1.3}

series:
  usd_rub:
    <<: *rouble
    en: Dollar, official rate, on the day it took effect
    ru: Официальный курс доллара, на дату вступления в силу
    unit: roubles per dollar
    form: fixings
    freq: D
    grace_days: 20
    overrides: [{until: "1998-12", range: [5, 30], reason: Before and during the 1998 default}]
  eur_rub:
    <<: *rouble
    en: Euro, official rate, on the day it took effect
    ru: Официальный курс евро, на дату вступления в силу
    unit: roubles per euro
    form: fixings
    freq: D
    grace_days: 20
  usd_rub_avg: {<<: *rouble, unit: roubles per dollar, en: "Dollar, monthly average", ru: Среднемесячный курс доллара}
  eur_rub_avg: {<<: *rouble, unit: roubles per euro, en: "Euro, monthly average", ru: Среднемесячный курс евро}
  eur_rub_mean_of_fixings:
    {<<: *rouble, unit: roubles per euro, en: "Euro, mean of the official rates", ru: Среднее официальных курсов евро}
  reer_mom:
    <<: *rouble
    en: Real effective rate of the rouble
    ru: Реальный эффективный курс рубля
    unit: percent change on the previous month, plus for a stronger rouble
    form: percent_on_previous
    lag_days: 15
    range: [-35, 45]
    jump: {points: 25}
    revision: {points: 3}
    overrides: [{since: "2022-03", until: "2022-08", jump: {points: 60}, reason: The shock of March 2022}]
  urals_price: {<<: *oil, publisher: Ministry of Economic Development, en: Urals oil, ru: Нефть Urals}
  brent_price: {<<: *oil, publisher: US Energy Information Administration, en: Brent oil, ru: Нефть Brent}
