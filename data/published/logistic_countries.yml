title: Five countries, logistic curve
citation: Kartono et al., Infect. Dis. Rep. 13:465-485, 2021
doi: 10.3390/idr13020046
study: {data: indonesia, start: 2020-03-02, end: 2020-12-23, model: logistic, fewest: 8}
story: >-
  The authors fitted an S-shaped curve to the cases of five countries, to predict how large each outbreak
  would become. Every curve fits its own past closely, but the cases went on to leave most of them
  behind.

# The paper's conclusions, in our words. The marks follow from the ledger and from the tests of the
# parts, which are model-labelled.
conclusions:
  - says: A logistic curve follows each country's total closely, with R² above 0.95.
    short: The curve fits closely
    numbers: {mark: in part, claims: [table*.R2]}
    support: {mark: depends, analyses: {all: 2, some: 0, none: 2}}
    because: >-
      R² is 1 for a perfect fit. Fitted by least squares, as in the paper, the curve reaches at least {least_R2}
      in all 19 periods. That is an easy mark, which yesterday's total passes too. Fitted to the new cases by
      their likelihood, the curve passes the mark in only {by_likelihood} periods.
    section: What a high R squared shows
    values: {least_R2: 0.988, by_likelihood: 12}
    parts:
      - says: R² is above 0.95 in nine windows of ten
        test: close_fits exceeds 17
        shown: R² is above 0.95 in {close_fits} of the 19 windows
  - says: Fitting the curve gives each outbreak's growth rate, turning point and final size.
    short: The fit gives the rate, peak and size
    numbers: {mark: in part, claims: [table*.turning_point, table*.K, table*.r]}
    support: {mark: no, analyses: {all: 0, some: 0, none: 12}}
    because: >-
      We get most of the printed estimates, but the later counts do not bear them out. Only {sizes_held} of our 19
      final sizes came within 10% of the total that was later reported, and the cases went on to more than
      double {doubled} of the printed ones. Most of the rates and turning points did not hold either.
    section: What happened next
    values: {sizes_held: 5, doubled: 6}
    parts:
      - says: Nine final sizes of ten are near the total that was later reported
        test: sizes_held exceeds 17
        shown: "{sizes_held} of the 19 final sizes are within the margin of that total"
      - says: Nine turning points of ten are near the true peak, in days from the first case
        test: peaks_held exceeds 17
        shown: "{peaks_held} of the 19 turning points are within the margin of that peak"
      - says: Nine rates of ten stay near the rate of the country's longest window
        test: rates_held exceeds 12
        shown: "{rates_held} of the 14 earlier rates are within the margin of that rate"
  - says: So close a fit makes the curve good for predicting the pandemic.
    short: The curve predicts well
    support: {mark: no, analyses: {all: 0, some: 0, none: 48}}
    because: >-
      Four weeks ahead, the curve misses the total by {curve_miss}% on average. A straight line through the last
      week misses it by only {line_miss}%. The authors themselves disclaim accurate numerical predictions.
    section: What happened next
    values: {curve_miss: 19, line_miss: 11}
    parts:
      - says: Four weeks ahead, the curve is closer than both baselines
        test: curve_miss beats line_miss and curve_miss beats still_miss
        shown: the curve is off by {curve_miss}%, against {line_miss}% for a straight line and {still_miss}% for no more cases
  - says: Singapore's fitted growth rate fell over the year, which may reflect better policy or behaviour.
    short: Policy may have slowed Singapore
    numbers: {mark: as stated, claims: [table2.*.r]}
    support: {mark: depends, analyses: {all: 6, some: 6, none: 0}}
    because: >-
      The authors offer this as a suspicion. The fitted rate does fall, to {singapore}% of its first value. Much of
      that would happen anyway as days are added: in a made-up outbreak where nothing changes, the rate falls to
      {unchanging}%. When both are fitted by the likelihood instead, the two fall equally far.
    section: A falling rate
    values: {singapore: 37, unchanging: 58}
    parts:
      - says: The fitted rate fell
        test: last_rate beats first_rate
        shown: the rate falls from {first_rate} a day in the first window to {last_rate} in the last
      - says: It fell further than in an outbreak where nothing changes
        test: singapore beats unchanging
        shown: the last rate is {singapore}% of the first, against {unchanging}% where nothing changes

tables:
  table1:
    where: Table 1
    columns: &columns {turning point: date, r: refitted, K: refitted, A: refitted, R2: r_squared}
    basis: refitted
    units: &units {r: per day, K: cases}
    rows:
      China to 2020-02-21: [2020-02-08, 0.260, 81054, 411141, 0.993]
      China to 2020-03-21: [2020-02-08, 0.217, 83802, 465153, 0.993]
      China to 2020-07-01: [2020-02-08, 0.214, 83488, 267044, 0.997]
  table2:
    where: Table 2
    columns: *columns
    basis: refitted
    units: *units
    rows:
      Singapore to 2020-05-23: [2020-04-30, 0.115, 31835, 47179, 0.990]
      Singapore to 2020-06-23: [2020-05-07, 0.081, 42432, 57981, 0.996]
      Singapore to 2020-09-23: [2020-05-22, 0.046, 57639, 76005, 0.988]
      Singapore to 2020-12-23: [2020-05-25, 0.042, 58422, 72928, 0.991]
  table3:
    where: Table 3
    columns: *columns
    basis: refitted
    units: *units
    rows:
      Saudi Arabia to 2020-05-02: [2020-04-30, 0.118, 47795,  52847,  0.999]
      Saudi Arabia to 2020-07-02: [2020-06-14, 0.053, 273139, 326863, 0.996]
      Saudi Arabia to 2020-09-02: [2020-06-21, 0.048, 320760, 467156, 0.999]
      Saudi Arabia to 2020-12-23: [2020-06-26, 0.041, 361010, 480959, 0.997]
  table4:
    where: Table 4
    columns: *columns
    basis: refitted
    units: *units
    rows:
      Philippines to 2020-05-05: [2020-04-11, 0.118, 9230,   3711,   0.991]
      Philippines to 2020-07-05: [2020-07-19, 0.032, 108239, 13100,  0.993]
      Philippines to 2020-10-05: [2020-08-26, 0.038, 396985, 83389,  0.998]
      Philippines to 2020-12-23: [2020-09-05, 0.033, 459784, 113105, 0.999]
  table5:
    where: Table 5
    columns: *columns
    basis: refitted
    units: *units
    rows:
      Indonesia to 2020-05-02: [2020-04-19, 0.109, 13268,  10830,  0.989]
      Indonesia to 2020-07-02: [2020-06-26, 0.041, 103283, 46139,  0.996]
      Indonesia to 2020-09-02: [2020-08-10, 0.047, 260316, 124384, 0.997]
      Indonesia to 2020-12-23: [2020-11-07, 0.049, 896504, 412832, 0.999]

text:
  china_transition: {what: End of China's transition phase, where: Section 4.1, kind: date, basis: refitted, value: 2020-02-26}
  china_days: {what: Days from China's first day to that end, where: Section 4.1, kind: exact, basis: recomputed, value: 36}
  china_total: {what: Cases reported in China, where: Section 4.1, kind: exact, basis: input, value: 86619}
  singapore_transition: {what: "Singapore's transition phase, at the end of May", where: Section 4.2, kind: month_end, basis: refitted, value: 2020-05-31}
  singapore_days: {what: Days to Singapore's turning point, where: Section 4.2, kind: exact, basis: recomputed, value: 123}
  singapore_total: {what: Cases reported in Singapore by late December, where: Section 4.2, kind: exact, basis: input, value: 58432}
  saudi_arabia_transition: {what: End of Saudi Arabia's transition phase, where: Section 4.3, kind: date, basis: refitted, value: 2020-06-26}
  saudi_arabia_days: {what: Days to Saudi Arabia's turning point, where: Section 4.3, kind: exact, basis: recomputed, value: 116}
  saudi_arabia_total: {what: Cases reported in Saudi Arabia by late December, where: Section 4.3, kind: exact, basis: input, value: 361178}
  philippines_days: {what: Days to the Philippines' turning point, where: Section 4.4, kind: exact, basis: recomputed, value: 184}
  philippines_total: {what: Cases reported in the Philippines by late December, where: Section 4.4, kind: exact, basis: input, value: 461505}

# Expected verdicts; a claim that is not listed must be reproduced. `pinned` holds our own value.
# The notes are model-labelled.
verdicts:
  - verdict: explained
    note: >-
      Consistent with the starting value of Eq. 14, if m is one less than the spacing of its three
      counts, as in fitVirus. With the windows of the other notes, that one choice gives twelve numbers; a
      first count of 5 adds the Philippines' four.
    claims: ["table[2-5].*.A"]
  - verdict: explained
    note: >-
      Consistent with China's first two rows having changed places, and with a decimal comma in A. With
      the other rows' rules for A and K, those two choices give these six numbers.
    claims: ["table1.*.A", "table1.China_to_2020-0[23]-21.K", table1.China_to_2020-03-21.r]
  - verdict: differs
    note: >-
      Both rows print 0.993, and only February's window gives it. With the rows exchanged this one would
      match and the first would not, so we count it once.
    pinned:
      table1.China_to_2020-03-21.R2: 0.99677
  - verdict: differs
    note: >-
      Neither of China's first two windows gives so high a rate.
    pinned:
      table1.China_to_2020-02-21.r: 0.2153
  - verdict: explained
    note: >-
      Consistent with one day missing from the counts, from early May to early June: one choice, which gives
      these three numbers and makes the two later turning days exact.
    claims: [table3.Saudi_Arabia_to_2020-07-02.turning_point, table3.Saudi_Arabia_to_2020-07-02.r,
             table3.Saudi_Arabia_to_2020-07-02.K]
  - verdict: explained
    note: >-
      Consistent with a window that ends on 3 May: one choice, which gives these three numbers and A.
    claims: [table4.Philippines_to_2020-05-05.turning_point, table4.Philippines_to_2020-05-05.r,
             table4.Philippines_to_2020-05-05.K]
  - verdict: explained
    note: >-
      The printed K is the window's last count (in December, that of the 20th), which is consistent
      with raising K to that count where the fit falls below it. Those two choices give five sizes, four of
      them exactly; the three without this note are within tolerance as stated.
    claims: [table2.Singapore_to_2020-09-23.K, table3.Saudi_Arabia_to_2020-12-23.K]
  - verdict: explained
    note: >-
      Consistent with a window that ends on 19 December. The turning point and the final size move in step
      as that day changes, so by themselves they would explain nothing. We count them because other December rows
      show, to the digit, that those windows end a few days early. It is still modest evidence.
    claims: [table5.Indonesia_to_2020-12-23.turning_point, table5.Indonesia_to_2020-12-23.K]
  - verdict: differs
    note: >-
      Far above the rate that we fit, although the same row's K and turning point are near ours.
    pinned:
      table5.Indonesia_to_2020-09-02.r: 0.03061
      table5.Indonesia_to_2020-12-23.r: 0.019993
  - verdict: differs
    note: >-
      By the paper's Eq. 19 ours is higher, so the printed value understates the fit.
    pinned:
      table2.Singapore_to_2020-05-23.R2: 0.99701
      table5.Indonesia_to_2020-05-02.R2: 0.99905
      table5.Indonesia_to_2020-09-02.R2: 0.999
  - verdict: differs
    note: >-
      K matches to one case, so the curve is the same. The printed rate is consistent with ours cut
      off after three decimals.
    pinned:
      table4.Philippines_to_2020-10-05.r: 0.038911
  - verdict: differs
    note: >-
      Near misses, by two days and by under 3%, of least squares on the stated window.
    pinned:
      table5.Indonesia_to_2020-09-02.turning_point: 2020-08-12
      table5.Indonesia_to_2020-09-02.K: 266950
  - verdict: explained
    note: >-
      Consistent with the last turning point itself, and not twice that day as for
      China: one choice for these two dates.
    claims: [text.singapore_transition, text.saudi_arabia_transition]
  - verdict: explained
    note: >-
      This is JHU's count for 21 December, two days before the paper's last day: one choice, which
      gives all three exactly.
    claims: [text.singapore_total, text.saudi_arabia_total, text.philippines_total]
  - verdict: not checkable
    note: >-
      The paper gives this total no date. It was announced for the mainland on 5 December 2020, but a date
      that is chosen for its match tests nothing.
    claims: [text.china_total]

counterparts:
  Figures 1 to 3: {shows: China's curves, section: The other four countries, output: curves_china}
  Figures 4 to 7: {shows: Singapore's curves, section: The curves of each window, output: curves_singapore}
  Figures 8 to 11: {shows: Saudi Arabia's curves, section: The other four countries, output: curves_saudi_arabia}
  Figures 12 to 15: {shows: The Philippines' curves, section: The other four countries, output: curves_philippines}
  Figures 16 to 19: {shows: Indonesia's curves, section: The other four countries, output: curves_indonesia}
  Tables 1 to 5: {shows: Each country's parameters, section: Refitting the tables, output: claims_table1}

questions:
  - asks: Were the fits made with fitVirus, and is column A its starting value?
  - asks: Have China's first two rows changed places? If so, where do the r of 0.260 and the second R² of 0.993 come from?
    claims: [table1.China_to_2020-02-21.r, table1.China_to_2020-03-21.R2]
  - asks: Where do Indonesia's last two rates, 0.047 and 0.049, come from? Which counts gave its September row?
    claims: ["table5.Indonesia_to_2020-09-02.*", table5.Indonesia_to_2020-12-23.r]
  - asks: Are the R² of Singapore's and Indonesia's first rows those of the final fits? Ours are higher.
    claims: [table2.Singapore_to_2020-05-23.R2, table5.Indonesia_to_2020-05-02.R2]
  - asks: Was the Philippines' rate of 0.038 cut off, and not rounded?
    claims: [table4.Philippines_to_2020-10-05.r]
  - asks: On which days did the windows end, and is a day missing from Saudi Arabia's counts?
