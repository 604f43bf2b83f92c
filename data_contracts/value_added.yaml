title: Value added by industry

templates:
  sections: &sections  # of OKVED2
    a: ["agriculture, forestry and fishing", "сельское, лесное хозяйство и рыболовство"]
    b: [mining, добыча полезных ископаемых]
    c: [manufacturing, обрабатывающие производства]
    d: ["electricity, gas and steam", "обеспечение электроэнергией, газом и паром"]
    e: [water and waste, водоснабжение и утилизация отходов]
    f: [construction, строительство]
    g: [trade, торговля]
    h: [transport and storage, транспортировка и хранение]
    i: [hotels and catering, гостиницы и общественное питание]
    j: [information and communication, информация и связь]
    k: [finance and insurance, финансы и страхование]
    l: [real estate, операции с недвижимостью]
    m: [professional and scientific services, профессиональная и научная деятельность]
    n: [administrative services, административная деятельность]
    o: [public administration and defence, государственное управление и оборона]
    p: [education, образование]
    q: [health and social work, здравоохранение и социальные услуги]
    r: ["culture, sport and leisure", "культура, спорт и досуг"]
    s: [other services, прочие услуги]
    t: [households as employers, домашние хозяйства как работодатели]
  nominal: &nominal
    unit: billion roubles
    form: level
    freq: Q
    publisher: Rosstat
    lag_days: 90
    range: [30, 30000]
    jump: {times: 3.3}
    revision: {times: 1.6}
  real: &real {<<: *nominal, unit: "billion roubles, 2021 prices"}
  adjusted: &adjusted {<<: *real, adjusted: true, jump: {times: 2.5}}
  on_year: &on_year
    <<: *nominal
    unit: index, same quarter a year before = 100
    form: index_on_year
    range: [30, 280]
  total: &total {range: [8000, 200000], jump: {times: 1.5}, revision: {times: 1.15}}

families:
  gva_{}_nominal: {<<: *nominal, each: *sections, en: "Value added: {}", ru: "ВДС: {}"}
  gva_{}_real: {<<: *real, each: *sections, en: "Real value added: {}", ru: "Реальная ВДС: {}"}
  gva_{}_real_sa: {<<: *adjusted, each: *sections, en: "Real value added, adjusted: {}", ru: "Реальная ВДС, с.к.: {}"}
  gva_{}_yoy: {<<: *on_year, each: *sections, en: "Real value added on the year: {}", ru: "Реальная ВДС год к году: {}"}
  grp_share_{}:
    each: *sections
    en: "Share in the region's value added: {}"
    ru: "Доля в ВДС региона: {}"
    unit: percent of the region's value added
    form: level
    freq: A
    publisher: Rosstat
    lag_days: 440
    range: [0, 95]
    jump: {points: 10, times: 3}
    revision: {points: 10, times: 2}

series:
  gva_total_nominal: {<<: [*total, *nominal], en: Gross value added, ru: Валовая добавленная стоимость}
  gva_total_real: {<<: [*total, *real], en: Real gross value added, ru: Реальная ВДС}
  gva_total_real_sa: {<<: [*total, *adjusted], en: "Real gross value added, adjusted", ru: "Реальная ВДС, с.к."}
  gva_total_yoy: {<<: *on_year, range: [75, 125], en: Real gross value added on the year, ru: Реальная ВДС год к году}
  net_product_taxes_nominal: {<<: *nominal, en: Net taxes on products, ru: Чистые налоги на продукты}
  net_product_taxes_real: {<<: *real, en: Real net taxes on products, ru: Реальные чистые налоги на продукты}
  net_product_taxes_real_sa:
    {<<: *adjusted, en: "Real net taxes on products, adjusted", ru: "Реальные чистые налоги на продукты, с.к."}
  net_product_taxes_yoy:
    {<<: *on_year, en: Real net taxes on products on the year, ru: Чистые налоги на продукты год к году}

agreements:
  - series: gva_total_nominal
    points: 5
    parts: {
      gva_a_nominal: 1, gva_b_nominal: 1, gva_c_nominal: 1, gva_d_nominal: 1, gva_e_nominal: 1,
      gva_f_nominal: 1, gva_g_nominal: 1, gva_h_nominal: 1, gva_i_nominal: 1, gva_j_nominal: 1,
      gva_k_nominal: 1, gva_l_nominal: 1, gva_m_nominal: 1, gva_n_nominal: 1, gva_o_nominal: 1,
      gva_p_nominal: 1, gva_q_nominal: 1, gva_r_nominal: 1, gva_s_nominal: 1, gva_t_nominal: 1,
    }
