title: Five countries, logistic curve
citation: Kartono et al., Infect. Dis. Rep. 13:465-485, 2021
doi: 10.3390/idr13020046

tables:
  table1:
    where: Table 1
    columns: &columns {turning point: date, r: refitted, K: refitted, A: refitted, R2: r_squared}
    units: &units {r: per day, K: cases}
    rows:
      China to 2020-02-21: [2020-02-08, 0.260, 81054, 411141, 0.993]
      China to 2020-03-21: [2020-02-08, 0.217, 83802, 465153, 0.993]
      China to 2020-07-01: [2020-02-08, 0.214, 83488, 267044, 0.997]
  table2:
    where: Table 2
    columns: *columns
    units: *units
    rows:
      Singapore to 2020-05-23: [2020-04-30, 0.115, 31835, 47179, 0.990]
      Singapore to 2020-06-23: [2020-05-07, 0.081, 42432, 57981, 0.996]
      Singapore to 2020-09-23: [2020-05-22, 0.046, 57639, 76005, 0.988]
      Singapore to 2020-12-23: [2020-05-25, 0.042, 58422, 72928, 0.991]
  table3:
    where: Table 3
    columns: *columns
    units: *units
    rows:
      Saudi Arabia to 2020-05-02: [2020-04-30, 0.118, 47795,  52847,  0.999]
      Saudi Arabia to 2020-07-02: [2020-06-14, 0.053, 273139, 326863, 0.996]
      Saudi Arabia to 2020-09-02: [2020-06-21, 0.048, 320760, 467156, 0.999]
      Saudi Arabia to 2020-12-23: [2020-06-26, 0.041, 361010, 480959, 0.997]
  table4:
    where: Table 4
    columns: *columns
    units: *units
    rows:
      Philippines to 2020-05-05: [2020-04-11, 0.118, 9230,   3711,   0.991]
      Philippines to 2020-07-05: [2020-07-19, 0.032, 108239, 13100,  0.993]
      Philippines to 2020-10-05: [2020-08-26, 0.038, 396985, 83389,  0.998]
      Philippines to 2020-12-23: [2020-09-05, 0.033, 459784, 113105, 0.999]
  table5:
    where: Table 5
    columns: *columns
    units: *units
    rows:
      Indonesia to 2020-05-02: [2020-04-19, 0.109, 13268,  10830,  0.989]
      Indonesia to 2020-07-02: [2020-06-26, 0.041, 103283, 46139,  0.996]
      Indonesia to 2020-09-02: [2020-08-10, 0.047, 260316, 124384, 0.997]
      Indonesia to 2020-12-23: [2020-11-07, 0.049, 896504, 412832, 0.999]

text:
  china_transition: {what: End of China's transition phase, where: Section 4.1, kind: date, value: 2020-02-26}
  china_total: {what: Cases reported in China by late December, where: Section 4.1, kind: exact, value: 86619}
  singapore_total: {what: Cases reported in Singapore by late December, where: Section 4.2, kind: exact, value: 58432}
  saudi_arabia_total: {what: Cases reported in Saudi Arabia by late December, where: Section 4.3, kind: exact, value: 361178}
  philippines_total: {what: Cases reported in the Philippines by late December, where: Section 4.4, kind: exact, value: 461505}
