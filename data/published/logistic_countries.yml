title: Five countries, logistic curve
citation: Kartono et al., Infect. Dis. Rep. 13:465-485, 2021
doi: 10.3390/idr13020046
study: {data: indonesia, start: 2020-03-02, end: 2020-12-23, model: logistic, fewest: 8}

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

# Expected verdicts; a claim that is not listed must be reproduced. `pinned` holds our own value.
# The notes are model-labelled.
verdicts:
  - verdict: differs
    note: >-
      The printed A contradicts the printed turning point (Eq. 5). Outside China it has the size of
      K/N(0), as in the three-point start, but neither that start nor the fitted A matches it.
    pinned:
      table1.China_to_2020-02-21.A: 46.752
      table1.China_to_2020-03-21.A: 51.476
      table1.China_to_2020-07-01.A: 43.684
      table2.Singapore_to_2020-05-23.A: 69446
      table2.Singapore_to_2020-06-23.A: 4954.9
      table2.Singapore_to_2020-09-23.A: 253.55
      table2.Singapore_to_2020-12-23.A: 180.54
      table3.Saudi_Arabia_to_2020-05-02.A: 1211.9
      table3.Saudi_Arabia_to_2020-07-02.A: 229.32
      table3.Saudi_Arabia_to_2020-09-02.A: 197.65
      table3.Saudi_Arabia_to_2020-12-23.A: 118.04
      table4.Philippines_to_2020-05-05.A: 77.827
      table4.Philippines_to_2020-07-05.A: 83.964
      table4.Philippines_to_2020-10-05.A: 899.11
      table4.Philippines_to_2020-12-23.A: 430.53
      table5.Indonesia_to_2020-05-02.A: 192.65
      table5.Indonesia_to_2020-07-02.A: 113
      table5.Indonesia_to_2020-09-02.A: 148.3
      table5.Indonesia_to_2020-12-23.A: 166.99
  - verdict: differs
    note: >-
      JHU's counts for China begin a day after the paper's window, and China changed its case
      definition in February 2020, so the inputs may differ. Refits on WHO's counts as of November
      2020 do not give the printed sizes either.
    pinned:
      table1.China_to_2020-02-21.r: 0.20982
      table1.China_to_2020-02-21.K: 84761
      table1.China_to_2020-02-21.R2: 0.98981
      table1.China_to_2020-03-21.r: 0.22187
      table1.China_to_2020-03-21.K: 80964
      table1.China_to_2020-03-21.R2: 0.99531
      table1.China_to_2020-07-01.r: 0.20817
      table1.China_to_2020-07-01.R2: 0.99425
  - verdict: explained
    note: >-
      Matches, K to the digit, if the window ends on 3 May.
    claims: [table4.Philippines_to_2020-05-05.turning_point, table4.Philippines_to_2020-05-05.r,
             table4.Philippines_to_2020-05-05.K]
  - verdict: explained
    note: >-
      The printed K is the last count itself. It matches if K is raised to that count where the fit
      falls below it.
    claims: [table2.Singapore_to_2020-09-23.K]
  - verdict: explained
    note: >-
      Matches if the window ends on 20 December, with K raised to the last count where the fit falls
      below it.
    claims: [table3.Saudi_Arabia_to_2020-12-23.turning_point, table3.Saudi_Arabia_to_2020-12-23.K,
             table5.Indonesia_to_2020-12-23.K]
  - verdict: differs
    note: >-
      Far above the fitted rate of this window, and of each window that ends up to a week earlier.
    pinned:
      table5.Indonesia_to_2020-09-02.r: 0.03061
      table5.Indonesia_to_2020-12-23.r: 0.019993
  - verdict: differs
    note: >-
      Ours is higher. The printed K and r of these rows are at or near the optimum, so the search
      does not account for it; we tried the usual R² of Eq. 19 only.
    pinned:
      table2.Singapore_to_2020-05-23.R2: 0.99701
      table5.Indonesia_to_2020-05-02.R2: 0.99905
      table5.Indonesia_to_2020-09-02.R2: 0.999
  - verdict: differs
    note: >-
      K matches to the digit, so the curve is the same. The printed rate is consistent with ours cut
      off after three decimals.
    pinned:
      table4.Philippines_to_2020-10-05.r: 0.038911
  - verdict: differs
    note: >-
      A near miss. Ending the window one to five days earlier moves the fit past the printed value,
      but no one end gives the whole row, so we claim no explanation.
    pinned:
      table3.Saudi_Arabia_to_2020-07-02.turning_point: 2020-06-16
      table3.Saudi_Arabia_to_2020-07-02.r: 0.05119
      table3.Saudi_Arabia_to_2020-07-02.K: 279660
      table5.Indonesia_to_2020-09-02.turning_point: 2020-08-12
      table5.Indonesia_to_2020-09-02.K: 266950
      table5.Indonesia_to_2020-12-23.turning_point: 2020-11-13
  - verdict: differs
    note: >-
      The paper does not define the phase. We tried the turning point plus 4/r; our turning point is
      already a day later than the printed one.
    pinned:
      text.china_transition: 2020-02-28
  - verdict: explained
    note: >-
      This is JHU's count for 21 December, two days before the paper's last day.
    claims: [text.singapore_total, text.saudi_arabia_total, text.philippines_total]
  - verdict: not checkable
    note: >-
      WHO's count for December 2020; our series for China ends in July.
    claims: [text.china_total]
