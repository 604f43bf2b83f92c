# Federal districts within today's borders, built from their members at every date.
# A code that ends in -X is a region without its autonomous okrugs, which are listed beside it.
districts:
  FD-CE:
    name: Central Federal District
    members:
      RU-BEL: Belgorod Oblast
      RU-BRY: Bryansk Oblast
      RU-VLA: Vladimir Oblast
      RU-VOR: Voronezh Oblast
      RU-IVA: Ivanovo Oblast
      RU-KLU: Kaluga Oblast
      RU-KOS: Kostroma Oblast
      RU-KRS: Kursk Oblast
      RU-LIP: Lipetsk Oblast
      RU-MOS: Moscow Oblast
      RU-ORL: Oryol Oblast
      RU-RYA: Ryazan Oblast
      RU-SMO: Smolensk Oblast
      RU-TAM: Tambov Oblast
      RU-TVE: Tver Oblast
      RU-TUL: Tula Oblast
      RU-YAR: Yaroslavl Oblast
      RU-MOW: Moscow
  FD-NW:
    name: Northwestern Federal District
    members:
      RU-KR: Karelia
      RU-KO: Komi
      RU-ARK-X: Arkhangelsk Oblast without its okrug
      RU-NEN: Nenets Autonomous Okrug
      RU-VLG: Vologda Oblast
      RU-KGD: Kaliningrad Oblast
      RU-LEN: Leningrad Oblast
      RU-MUR: Murmansk Oblast
      RU-NGR: Novgorod Oblast
      RU-PSK: Pskov Oblast
      RU-SPE: Saint Petersburg
  FD-SO:
    name: Southern Federal District
    members:
      RU-AD: Adygea
      RU-KL: Kalmykia
      RU-KDA: Krasnodar Krai
      RU-AST: Astrakhan Oblast
      RU-VGG: Volgograd Oblast
      RU-ROS: Rostov Oblast
      # Ukrainian territory, with its ISO codes, that Rosstat counts in this district.
      UA-43: Crimea
      UA-40: Sevastopol
  FD-NC:
    name: North Caucasian Federal District
    members:
      RU-DA: Dagestan
      RU-IN: Ingushetia
      RU-KB: Kabardino-Balkaria
      RU-KC: Karachay-Cherkessia
      RU-SE: North Ossetia
      RU-CE: Chechnya
      RU-STA: Stavropol Krai
  FD-VO:
    name: Volga Federal District
    members:
      RU-BA: Bashkortostan
      RU-ME: Mari El
      RU-MO: Mordovia
      RU-TA: Tatarstan
      RU-UD: Udmurtia
      RU-CU: Chuvashia
      RU-PER: Perm Krai
      RU-KIR: Kirov Oblast
      RU-NIZ: Nizhny Novgorod Oblast
      RU-ORE: Orenburg Oblast
      RU-PNZ: Penza Oblast
      RU-SAM: Samara Oblast
      RU-SAR: Saratov Oblast
      RU-ULY: Ulyanovsk Oblast
  FD-UR:
    name: Ural Federal District
    members:
      RU-KGN: Kurgan Oblast
      RU-SVE: Sverdlovsk Oblast
      RU-TYU-X: Tyumen Oblast without its okrugs
      RU-KHM: Khanty-Mansi Autonomous Okrug
      RU-YAN: Yamalo-Nenets Autonomous Okrug
      RU-CHE: Chelyabinsk Oblast
  FD-SI:
    name: Siberian Federal District
    members:
      RU-AL: Altai Republic
      RU-TY: Tuva
      RU-KK: Khakassia
      RU-ALT: Altai Krai
      RU-KYA: Krasnoyarsk Krai
      RU-IRK: Irkutsk Oblast
      RU-KEM: Kemerovo Oblast
      RU-NVS: Novosibirsk Oblast
      RU-OMS: Omsk Oblast
      RU-TOM: Tomsk Oblast
  FD-FE:
    name: Far Eastern Federal District
    members:
      RU-BU: Buryatia
      RU-ZAB: Zabaykalsky Krai
      RU-SA: Sakha (Yakutia)
      RU-PRI: Primorsky Krai
      RU-KHA: Khabarovsk Krai
      RU-AMU: Amur Oblast
      RU-YEV: Jewish Autonomous Oblast
      RU-SAK: Sakhalin Oblast
      RU-MAG: Magadan Oblast
      RU-KAM: Kamchatka Krai
      RU-CHU: Chukotka Autonomous Okrug

groups:
  far_east:  # the nine regions of Zhurakovskiy et al. (2024): the district as it was before 2018
    name: the Far East
    members: [RU-SA, RU-PRI, RU-KHA, RU-AMU, RU-YEV, RU-SAK, RU-MAG, RU-KAM, RU-CHU]
  RU-ARK:
    name: Arkhangelsk Oblast
    members: [RU-ARK-X, RU-NEN]
  RU-TYU:
    name: Tyumen Oblast
    members: [RU-TYU-X, RU-KHM, RU-YAN]

# Codes that tables may carry, but that a round cannot take as its region.
others:
  RU: Russia
  FD-CR: Crimean Federal District (2014–2016)
  US: United States
  EA: Euro area
  CN: China
  JP: Japan
  KR: South Korea
  G20: G20
  WORLD: World
