title: Regional quarterly projection model
paper: Zhurakovskiy, Novopashina, Grishin and Bulyga (2024)
calibrated_for: far_east
caveat: >-
  The model uses the paper's published parameters at every origin. Their authors had seen the quarters up to 2023Q3,
  which favours the model in this test.

# From indicators (models/indicators.yaml) to the model's variables. An indicator that is absent counts as missing.
observed:
  y_ru: {indicator: gdp}
  y_reg: {indicator: grp}
  # Table П-5 smooths these exponentially and gives no weight. 0.25 on the past delays them by one month.
  d_reg: {indicator: consumer_demand, smoothing: 0.25}
  prod_reg: {indicator: industry, smoothing: 0.25}
  proj_reg: {indicator: construction, smoothing: 0.25}
  g_ru: {indicator: federal_deficit}
  g_reg: {indicator: regional_deficit}
  p_ru: {indicator: cpi}
  pi_food_ru: {indicator: cpi_food, growth: true}
  pi_nonfood_ru: {indicator: cpi_nonfood, growth: true}
  pi_services_ru: {indicator: cpi_services, growth: true}
  pi_utilities_ru: {indicator: cpi_utilities, growth: true}
  p_reg: {indicator: region_cpi}
  pi_food_reg: {indicator: region_cpi_food, growth: true}
  pi_nonfood_reg: {indicator: region_cpi_nonfood, growth: true}
  pi_services_reg: {indicator: region_cpi_services, growth: true}
  pi_utilities_reg: {indicator: region_cpi_utilities, growth: true}
  i: {indicator: key_rate}
  s_us: {indicator: usd_rub}
  s_ea: {indicator: eur_rub}
  p_oil: {indicator: oil}
  y_world: {indicator: world_gdp}
  y_asia: {indicator: asia_gdp}
  p_us: {indicator: us_prices}
  p_ea: {indicator: ea_prices}
  i_us: {indicator: us_rate}
  i_ea: {indicator: ea_rate}

# Worked out again at each origin, on the sample from 2013Q1 as it was known then.
parameters:
  w_output: {share_of_russia: grp_nominal}
  w_prices: {share_of_russia: household_consumption_nominal}
  y_ror_ss: {mean_growth: gdp}
  y_reg_ss: {mean_growth: grp}
  d_reg_ss: {mean_growth: consumer_demand}
  prod_reg_ss: {mean_growth: industry}
  proj_reg_ss: {mean_growth: construction}
  y_world_ss: {mean_growth: world_gdp}
  y_asia_ss: {mean_growth: asia_gdp}
  r_ss: {mean_real_rate: key_rate, prices: cpi}
  r_us_ss: {mean_real_rate: us_rate, prices: us_prices}
  r_ea_ss: {mean_real_rate: ea_rate, prices: ea_prices}
  capital_controls: {from_origin: {2013Q1: 0, 2022Q1: 0.75}}

# From the model's variables back to the forecast variables, whose own definitions undo the logarithms.
forecasts:
  - {variable: gdp_yoy, of: RU, from: y4_ru}
  - {variable: grp_yoy, of: region, from: y4_reg}
  - {variable: cpi_yoy, of: RU, from: pi4_ru}
  - {variable: cpi_yoy, of: region, from: pi4_reg}
  - {variable: usd_rub, of: RU, from: s_us}
  - {variable: key_rate, of: RU, from: i}

output_gaps: {RU: y_ru_gap, region: y_reg_gap}

# Table 6 of the paper: RMSE at horizons 5–8.
published_rmse:
  - {variable: grp_yoy, of: region, model: 3.3, ar1: 4.6}
  - {variable: cpi_yoy, of: region, model: 4.8, ar1: 5.6}
  - {variable: usd_rub, of: RU, model: 8.1, ar1: 12.5}
  - {variable: gdp_yoy, of: RU, model: 5.17, ar1: 5.20}
  - {variable: cpi_yoy, of: RU, model: 6.28, ar1: 6.91}
