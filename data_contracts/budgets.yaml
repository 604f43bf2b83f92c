title: Federal and consolidated budgets

templates:
  cumulative: &cumulative
    unit: billion roubles, cumulative from January
    form: cumulative
    freq: M
    publisher: Ministry of Finance
    lag_days: 45
    range: [20, 200000]
    jump: {times: 3}
    revision: {times: 1.3}
  in_roubles: &in_roubles
    <<: *cumulative
    unit: roubles, cumulative from January
    publisher: Federal Treasury
    range: [1.0e+11, 2.0e+14]
  quarterly: &quarterly
    <<: *cumulative
    unit: roubles in the quarter
    form: level
    freq: Q
    publisher: Federal Treasury
    range: [5.0e+11, 1.0e+14]

series:
  fed_budget_revenue_ytd: {<<: *cumulative, en: Federal revenue, ru: Доходы федерального бюджета}
  fed_budget_expenditure_ytd: {<<: *cumulative, en: Federal spending, ru: Расходы федерального бюджета}
  fed_budget_oilgas_revenue_ytd: {<<: *cumulative, en: Federal oil and gas revenue, ru: Нефтегазовые доходы}
  fed_budget_nonoilgas_revenue_ytd: {<<: *cumulative, en: Other federal revenue, ru: Ненефтегазовые доходы}
  fed_budget_debt_service_ytd:
    {<<: *cumulative, range: [5, 20000], discontinued: true, en: Federal debt service, ru: Обслуживание госдолга}
  fed_budget_oilgas_revenue_monthly_pre2011:
    <<: *cumulative
    en: Federal oil and gas revenue, to 2010
    ru: Нефтегазовые доходы до 2010 г.
    unit: billion roubles in the month
    form: level
    range: [80, 1000]
    discontinued: true
  fed_budget_oilgas_revenue_monthly:
    <<: *cumulative
    en: Federal oil and gas revenue in the month
    ru: Нефтегазовые доходы за месяц
    unit: billion roubles in the month
    form: level
    range: [80, 5000]
    jump: {times: 4}
  cons_budget_revenue_ytd: {<<: *cumulative, en: Consolidated revenue, ru: Доходы консолидированного бюджета}
  cons_budget_expenditure_ytd: {<<: *cumulative, en: Consolidated spending, ru: Расходы консолидированного бюджета}
  cons_budget_revenue_rub_ytd:
    {<<: *in_roubles, en: "Consolidated revenue, form 0507021", ru: "Доходы консолидированного бюджета, ф. 0507021"}
  cons_budget_expenditure_rub_ytd:
    {<<: *in_roubles, en: "Consolidated spending, form 0507021", ru: "Расходы консолидированного бюджета, ф. 0507021"}
  cons_budget_revenue_quarterly:
    {<<: *quarterly, en: Consolidated revenue by quarter, ru: Доходы консолидированного бюджета за квартал}
  cons_budget_expenditure_quarterly:
    {<<: *quarterly, en: Consolidated spending by quarter, ru: Расходы консолидированного бюджета за квартал}
  regional_budget_expenditure_ytd:
    {<<: *in_roubles, en: Spending of all regions, ru: Расходы консолидированных бюджетов субъектов}
  regional_budget_revenue_bn_ytd:
    <<: *cumulative
    en: Revenue of all regions, in billions
    ru: Доходы консолидированных бюджетов субъектов, млрд руб.
  regional_budget_expenditure_bn_ytd:
    <<: *cumulative
    en: Spending of all regions, in billions
    ru: Расходы консолидированных бюджетов субъектов, млрд руб.

agreements:
  - series: fed_budget_revenue_ytd
    parts: {fed_budget_oilgas_revenue_ytd: 1, fed_budget_nonoilgas_revenue_ytd: 1}
    points: 2
