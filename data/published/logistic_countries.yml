title: Five countries, logistic curve
citation: Kartono et al., Infect. Dis. Rep. 13:465-485, 2021
doi: 10.3390/idr13020046
study: {data: indonesia, start: 2020-03-02, end: 2020-12-23, model: logistic, fewest: 8}
story: >-
  The authors fitted an S-shaped curve to the cases of five countries, to predict how large each outbreak
  would become. Every curve is close to the counts that it was fitted to, but the cases later rose well
  above most of the predicted sizes.

# The paper's conclusions, in our words. The marks follow from the ledger and from the tests of the
# parts, which are model-labelled.
conclusions:
  - says: A logistic curve follows each country's total closely, with R² above 0.95.
    short: The curve fits closely
    numbers: {mark: in part, claims: [table*.R2]}
    support: {mark: depends, analyses: {all: 2, some: 0, none: 2}}
    because: >-
      R² is 1 for a perfect fit. The paper fits the curve to 19 windows, each a range of days in one
      country. When we fit the totals by least squares, as the paper does, R² is at least {least_R2} in
      every window. But the test is easy: simply repeating the previous day's total also gives an R² above
      0.95. When we fit the new cases by maximum likelihood instead, R² is above 0.95 in only
      {by_likelihood} of the 19 windows.
    section: What a high R squared shows
    values: {least_R2: 0.988, by_likelihood: 12}
    parts:
      - says: R² is above 0.95 in at least 90% of the windows
        test: close_fits exceeds 17
        shown: R² is above 0.95 in {close_fits} of the 19 windows
  - says: Fitting the curve gives each outbreak's growth rate, turning point and final size.
    short: The fit gives the rate, peak and size
    numbers: {mark: in part, claims: [table*.turning_point, table*.K, table*.r]}
    support: {mark: no, analyses: {all: 0, some: 0, none: 12}}
    because: >-
      We get most of the paper's estimates, but the later counts do not confirm them. Only {sizes_held} of
      our 19 estimates of the final size are within 10% of the total that was later reported. For {doubled}
      of the paper's 19 estimates, that total was more than twice the estimate. Most of the turning points
      also miss the true peak, and most of the growth rates change as more days are fitted.
    section: What happened next
    values: {sizes_held: 5, doubled: 6}
    parts:
      - says: At least 90% of the final sizes are near the total that was later reported
        test: sizes_held exceeds 17
        shown: "{sizes_held} of the 19 final sizes are within the margin of the total that was later reported"
      - says: At least 90% of the turning points are near the true peak, with both counted in days from the window's start
        test: peaks_held exceeds 17
        shown: "{peaks_held} of the 19 turning points are within the margin of the true peak"
      - says: At least 90% of the growth rates from shorter windows are near the rate from the country's longest window
        test: rates_held exceeds 12
        shown: "{rates_held} of the 14 rates from shorter windows are within the margin of the longest window's rate"
  - says: So close a fit makes the curve good for predicting the pandemic.
    short: The curve predicts well
    support: {mark: no, analyses: {all: 0, some: 0, none: 48}}
    because: >-
      When the curve predicts the total four weeks ahead, its mean absolute percentage error is
      {curve_miss}%. A straight line that continues the last week's rise has an error of only {line_miss}%.
      The authors themselves do not claim that their numerical predictions are accurate.
    section: What happened next
    values: {curve_miss: 19, line_miss: 11}
    parts:
      - says: Four weeks ahead, the curve has a smaller error than both baselines
        test: curve_miss beats line_miss and curve_miss beats still_miss
        shown: the curve's error is {curve_miss}%, against {line_miss}% for a straight line and {still_miss}% for no more cases
  - says: Singapore's fitted growth rate fell over the year, which may reflect better policy or behaviour.
    short: Policy may have slowed Singapore
    numbers: {mark: as stated, claims: [table2.*.r]}
    support: {mark: depends, analyses: {all: 6, some: 6, none: 0}}
    because: >-
      The authors offer this only as a suspicion. The fitted rate does fall, to {singapore}% of its first
      value. But much of that fall would happen anyway as more days are fitted. In a made-up outbreak where
      nothing changes, the fitted rate falls to {unchanging}% of its first value. If we fit by maximum
      likelihood instead of least squares, the rate falls about equally far in Singapore and in the made-up
      outbreak.
    section: A falling rate
    values: {singapore: 37, unchanging: 58}
    parts:
      - says: The fitted rate fell
        test: last_rate beats first_rate
        shown: the rate falls from {first_rate} a day in the first window to {last_rate} in the last
      - says: The fitted rate fell further than in a made-up outbreak where nothing changes
        test: singapore beats unchanging
        shown: Singapore's last rate is {singapore}% of its first, against {unchanging}% in the made-up outbreak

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
      The printed A is consistent with the value from which the search starts (the paper's Eq. 14), and not
      with the fitted value. Eq. 14 uses three evenly spaced totals and their spacing, m. We set m to one
      day less than the true spacing, as the program fitVirus does. That one choice matches the twelve
      values of A for Singapore, Saudi Arabia and Indonesia, provided that we also end the December windows
      three or four days early and drop one day from Saudi Arabia's counts. The Philippines' four values
      match too if, in addition, its first window ends on 3 May and its first total is 5.
    claims: ["table[2-5].*.A"]
  - verdict: explained
    note: >-
      China's table is consistent with two slips: the results of its first two rows have changed places, and
      the comma in A is a decimal point. As for the other countries, we take A to be the search's starting
      value (the paper's Eq. 14), and we raise K to the window's last total if the fitted K is below it. The
      two slips then account for six numbers: all three values of A, the first two values of K, and the
      second row's r.
    claims: ["table1.*.A", "table1.China_to_2020-0[23]-21.K", table1.China_to_2020-03-21.r]
  - verdict: differs
    note: >-
      China's February and March rows both print an R² of 0.993, but only the February window gives that
      value. If the two rows have changed places, as their other columns suggest, then the March row's R²
      matches and the February row's does not. Either way only one of the two matches, and we count the
      match in the February row.
    pinned:
      table1.China_to_2020-03-21.R2: 0.99677
  - verdict: differs
    note: >-
      The printed rate is higher than the rate that we fit to either China's February window or its March
      window.
    pinned:
      table1.China_to_2020-02-21.r: 0.2153
  - verdict: explained
    note: >-
      The printed values are consistent with one day missing from Saudi Arabia's counts, at some time from
      early May to early June. Dropping one day is a single choice, and it matches three numbers: this row's
      turning point, r and K. It also makes our turning points for September and December equal the printed
      ones exactly.
    claims: [table3.Saudi_Arabia_to_2020-07-02.turning_point, table3.Saudi_Arabia_to_2020-07-02.r,
             table3.Saudi_Arabia_to_2020-07-02.K]
  - verdict: explained
    note: >-
      The printed values are consistent with a window that ends on 3 May, and not on 5 May as stated. That
      one choice matches this row's turning point, r and K. The match of this row's A uses the same last
      day.
    claims: [table4.Philippines_to_2020-05-05.turning_point, table4.Philippines_to_2020-05-05.r,
             table4.Philippines_to_2020-05-05.K]
  - verdict: explained
    note: >-
      The printed K equals the window's last reported total, if the December windows end on 20 December.
      That is consistent with K having been raised to the last total wherever the fitted K was below it.
      These two choices, the earlier last day and the raising of K, match five final sizes. With them, Singapore's last
      three and Saudi Arabia's last match exactly, and the Philippines' last matches to within five cases.
      Only two of the five carry this note, because the other three are already within tolerance by the
      method as stated.
    claims: [table2.Singapore_to_2020-09-23.K, table3.Saudi_Arabia_to_2020-12-23.K]
  - verdict: explained
    note: >-
      The printed turning point and K are consistent with a window that ends on 19 December, and not on 23
      December as stated. These two numbers move together as the last day changes, so matching both is no
      better than tuning one choice to one number. We count them as explained only because there is separate
      evidence that the December windows end early: for Singapore and Saudi Arabia, the printed K is exactly
      the total of 20 December. The evidence is still modest.
    claims: [table5.Indonesia_to_2020-12-23.turning_point, table5.Indonesia_to_2020-12-23.K]
  - verdict: differs
    note: >-
      The printed rate is far above the rate that we fit, although the printed K and turning point in the
      same row are near ours.
    pinned:
      table5.Indonesia_to_2020-09-02.r: 0.03061
      table5.Indonesia_to_2020-12-23.r: 0.019993
  - verdict: differs
    note: >-
      We calculate R² by the paper's own formula (Eq. 19) and get a higher value. So the printed R²
      understates how well the curve fits.
    pinned:
      table2.Singapore_to_2020-05-23.R2: 0.99701
      table5.Indonesia_to_2020-05-02.R2: 0.99905
      table5.Indonesia_to_2020-09-02.R2: 0.999
  - verdict: differs
    note: >-
      Our K for this row is within one case of the printed K, so we have fitted the same curve. The printed
      rate is consistent with our rate truncated to three decimals, instead of rounded.
    pinned:
      table4.Philippines_to_2020-10-05.r: 0.038911
  - verdict: differs
    note: >-
      Least squares on the stated window narrowly misses both printed values. Our turning point is two days
      later, and our K is less than 3% higher.
    pinned:
      table5.Indonesia_to_2020-09-02.turning_point: 2020-08-12
      table5.Indonesia_to_2020-09-02.K: 266950
  - verdict: explained
    note: >-
      For China, the transition phase ends at twice the turning day. The dates for Singapore and Saudi
      Arabia are instead consistent with the turning point itself, in each country's last window. That one
      choice matches both dates.
    claims: [text.singapore_transition, text.saudi_arabia_transition]
  - verdict: explained
    note: >-
      The printed total is JHU's total for 21 December, two days before the paper's last day. That one
      choice of date matches the totals of Singapore, Saudi Arabia and the Philippines exactly.
    claims: [text.singapore_total, text.saudi_arabia_total, text.philippines_total]
  - verdict: not checkable
    note: >-
      The paper gives no date for this total. The same total was announced for mainland China on 5 December
      2020. But we found that date by looking for the total, so the match tests nothing.
    claims: [text.china_total]

counterparts:
  Figures 1 to 3: {shows: China's curves, section: The other four countries, output: curves_china}
  Figures 4 to 7: {shows: Singapore's curves, section: The curves of each window, output: curves_singapore}
  Figures 8 to 11: {shows: Saudi Arabia's curves, section: The other four countries, output: curves_saudi_arabia}
  Figures 12 to 15: {shows: The Philippines' curves, section: The other four countries, output: curves_philippines}
  Figures 16 to 19: {shows: Indonesia's curves, section: The other four countries, output: curves_indonesia}
  Tables 1 to 5: {shows: Each country's parameters, section: Refitting the tables, output: claims_table1}

questions:
  - asks: Were the fits made with fitVirus, and is column A the value from which that program starts its search?
  - asks: Have China's first two rows changed places? If so, where do the r of 0.260 and the second R² of 0.993 come from?
    claims: [table1.China_to_2020-02-21.r, table1.China_to_2020-03-21.R2]
  - asks: Where do Indonesia's last two rates, 0.047 and 0.049, come from? Which counts were used for Indonesia's September row?
    claims: ["table5.Indonesia_to_2020-09-02.*", table5.Indonesia_to_2020-12-23.r]
  - asks: In the first rows for Singapore and Indonesia, was R² calculated from the final fitted curve? Our values are higher.
    claims: [table2.Singapore_to_2020-05-23.R2, table5.Indonesia_to_2020-05-02.R2]
  - asks: Was the Philippines' rate of 0.038 truncated, instead of rounded?
    claims: [table4.Philippines_to_2020-10-05.r]
  - asks: On which days did the windows end, and is a day missing from Saudi Arabia's counts?
