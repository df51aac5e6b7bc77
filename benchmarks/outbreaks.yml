# The real outbreaks behind the record in book/methods.md. They belong to others, so they are not in
# this repository. Each is a file outbreaks/NAME.csv in the folder that EPICORE_SAMPLES names: a
# date and a running total, taken from a public GitHub repository at the commit given.
#
# `sha256` is the checksum of our file. A file that you build again from the source may differ in its
# bytes, so `reports` also gives its number of rows, its first and last dates, and its last total.
# The COVID-19 and influenza files, with their checksums, are in data/backtest/sources.yml.
tuned on:
  cholera_broadstreet_1854:
    source: cran/HistData at d2e33db8
    counts: Snow's fatal attacks by date, with weeks of zeros added after the last case
    reports: [71, 1854-08-19, 1854-10-28, 571]
    sha256: 5892ebfb062efbe2e73224b5f65443dcf61e1ca7e0eda837f19b911cea2954b4
  cholera_haiti_2010:
    source: jeswheel/haitipkg at d2fb6b67
    counts: weekly cases, summed over departments
    reports: [76, 2010-10-23, 2012-03-31, 530410]
    sha256: 96875dd1c7b85550215cf1d6b19e0ebad4972aabd40cac55e645ba95a856bdd1
  dengue_bangladesh_monthly:
    source: OpenDengue/master-repo at f2232b8f
    counts: OpenDengue 1.3, Bangladesh by month
    reports: [48, 2021-01-31, 2024-12-31, 510911]
    sha256: 179e41af7a7bbd0bb830c55c19f4c8655a23f01db31d14f8632ff99cdc1a5e7b
  dengue_cambodia_monthly:
    source: OpenDengue/master-repo at f2232b8f
    counts: OpenDengue 1.3, Cambodia by month
    reports: [60, 1998-01-31, 2002-12-31, 43966]
    sha256: 8b4866d0e89854267263eb1f449a2cb02a07996707a71af9b58edf9e15ac76fd
  dengue_sanjuan_1994:
    source: javierpe27/denguePrediction at a299a4eb
    counts: the DengAI series for San Juan, one season
    reports: [51, 1994-04-30, 1995-04-23, 6536]
    sha256: eb57174164e648f04946d57ebd566526115a2f995105d16333673138afe9ba67
  diphtheria_rohingya_2017:
    source: aakhmetz/DiphtheriaRohingya2017 at f0d995f3
    counts: daily cases
    reports: [46, 2017-11-10, 2017-12-25, 2438]
    sha256: 1851eb51026c96d8a1c7e3c1d7dbad969aa48fd95d8c1aaa84f94c9cdd56841d
  ebola_yambuku:
    source: epiverse-trace/cfr at df019596
    counts: ebola1976, with weeks of zeros added after the last case
    reports: [129, 1976-08-25, 1976-12-31, 245]
    sha256: fcd65d82ca69e30fea6669214da05a822ab03f153a0978e55e44e3b5b064365a
  flu_bavaria_2007:
    source: cran/surveillance at 75d7e2a6
    counts: fluBYBW, summed over districts, with approximate dates
    reports: [39, 2006-11-05, 2007-07-29, 6071]
    sha256: c54d178bb6298133566bd04076b32072b8ec6fb8ac208d58e98f4e3e6cf2f155
  flu_pennsylvania_school_2009:
    source: mrc-ide/EpiEstim at 40298263
    counts: Flu2009, with weeks of zeros added after the last case
    reports: [67, 2009-04-27, 2009-07-02, 129]
    sha256: 749cb28a43029c8ca62805c2a0703b2ad776f44d2778a9b28763baa5bc105a5d
  measles_hagelloch:
    source: reconverse/outbreaks at 3e0ad8fd
    counts: the measles of Hagelloch in 1861, with weeks of zeros added after the last case
    reports: [143, 1861-10-30, 1862-03-21, 188]
    sha256: 5a7e1f05adeae1de9b0d745182ac520df7feff6fd906a1eeca762a4f9a861f9b
  measles_niamey_2003:
    source: project-aero/measles-ews at a67845c1
    counts: Niamey's weekly cases, with approximate dates
    reports: [52, 2003-09-21, 2004-09-12, 11503]
    sha256: bd129e8347c871fb0cdfcee953b425082990e4f32887a44448c3348856dd8f65
  noro_school:
    source: reconverse/outbreaks at 3e0ad8fd
    counts: the norovirus outbreak in a school, whose day numbers are given made-up dates, with weeks of zeros added after the last case
    reports: [84, 2001-06-11, 2001-09-02, 75]
    sha256: ca2a9c3522dd7fec327ceb4dcb4089d247cb9164048bb73769f2933973b3c0a3
  sars_canada:
    source: reconverse/outbreaks at 3e0ad8fd
    counts: SARS in Canada in 2003, with weeks of zeros added after the last case
    reports: [166, 2003-02-23, 2003-08-07, 250]
    sha256: 6880bfa8513d3607d9fc913b88bd7fcd173d1620471b35f5911fbb6675d8cd4d
held out:
  cholera_copenhagen_1853:
    source: matthew-phelps/CPH-cholera at a470ec7e
    counts: weekly cases, summed over the city's quarters
    reports: [16, 1853-06-18, 1853-10-01, 7173]
    sha256: 6c118ac7b43b01e777ef0da55ce9a112339f1185294f9eb422734c443f8e3f83
  cholera_yemen:
    source: lucymli/yemen-cholera-2017 at c1a088fc
    counts: the national totals
    reports: [171, 2017-05-22, 2017-11-08, 913741]
    sha256: c7bd2a4f1387fa30dc16b48d4c16d1fe93b436eb534b31edfdc60d9caae4af9b
  dengue_fais:
    source: reconverse/outbreaks at 3e0ad8fd
    counts: dengue on the island of Fais
    reports: [49, 2011-11-10, 2012-02-14, 155]
    sha256: fae38a3bc190969f2541aa679093e2e8cae2f29b47dbc0cc1b90c857776e6751
  dengue_indonesia_monthly:
    source: OpenDengue/master-repo at f2232b8f
    counts: OpenDengue 1.3, Indonesia by month
    reports: [96, 2009-01-31, 2016-12-31, 1017687]
    sha256: 1b7dc6d4fbc0a9fe0f4fd3b65f44543ab6a4192fcc66cfb9439e5284d91c9e09
  dengue_sanjuan_monthly:
    source: javierpe27/denguePrediction at a299a4eb
    counts: the DengAI series for San Juan, summed by month
    reports: [215, 1990-05-31, 2008-03-31, 31685]
    sha256: 79c5f13bb437320354d92ea5d23f15a78e54252fc22aa7210a1f1844ebb8e335
  ebola_guinea_sitreps:
    source: cmrivers/ebola at ddcbf444
    counts: Guinea's cases
    reports: [93, 2014-03-22, 2015-01-05, 2776]
    sha256: ed8ddd0af1b06757d8b6358a47a7c97dde7475910a09fb2095746e54d549101b
  flu1918_philadelphia:
    source: bbolker/fitsir at 5ae697e1
    counts: Philadelphia's daily deaths
    reports: [122, 1918-09-01, 1918-12-31, 13936]
    sha256: 2bcff8ca4657d05b0e2a16ea46e8743299f7d6ebcc47384bcbd0dcf823bc940b
  flu_nyc_school:
    source: mrc-ide/EpiEstim at 40298263
    counts: flu_2009_NYC_school, with weeks of zeros added after the last case
    reports: [70, 2009-04-18, 2009-06-26, 780]
    sha256: 5787cec49cd7b8ebfa25785840a6838640b2c8ae633e97ed24d3d09fd09dca47
  lassa_nigeria:
    source: EmmanuelNiyi/ncdc-lassa-fever-timeseries-2020-2025 at 313539d6
    counts: the weekly counts of Nigeria's CDC
    reports: [174, 2021-06-06, 2024-09-29, 3560]
    sha256: 0a6f618a18cb33a9dde7d65f275725e5d40b70b85d49abb8db59c4ca3aa96ffb
  measles_texas:
    source: CSSEGISandData/measles_data at eb7d159c
    counts: Texas by week
    reports: [49, 2025-01-25, 2025-12-27, 803]
    sha256: 5a5f3d813e765af6e7b23a9778f4716e2ff211b11200bde5413ba158667767a0
  pertussis_japan_2025:
    source: xmusphlkg/PertussisIncidence at cf567fab
    counts: the sheet JP
    reports: [82, 2024-10-07, 2026-04-27, 79209]
    sha256: 1c2bd34b17d53e237996fc9d9c60d1bf21da4cb71c8f68ceb127383ee3fcffd9
  plague_bombay:
    source: bbolker/fitsir at 5ae697e1
    counts: Bombay's weekly deaths
    reports: [31, 1905-12-23, 1906-07-21, 9043]
    sha256: c25bd219557ca543333f5c0cd40e0377a1fb38d64046d0a57956f114c247bc8e
