title: Iran, SEIR
citation: Sahafizadeh and Khajeian, Int. J. Epidemiol. Res. 8(4):140-145, 2021
doi: 10.34172/ijer.2021.26
study: {data: iran, start: 2020-02-19, end: 2021-04-23, model: seir, fewest: 8, waves: all}
example: {serial_interval: [4.7, 2.9]}  # COVID-19's, from Nishiura et al. (2020)
story: >-
  In April 2021 the authors measured how fast Iran's fourth wave was spreading, and forecast its peak under a
  lockdown. We get their measure of spread and the peak came near, but we cannot get that forecast from the
  numbers that they print.

# The paper's conclusions, in our words. The marks follow from the ledger and from the tests of the
# parts, which are model-labelled.
conclusions:
  - says: An SEIR model, fitted to one period after another, follows Iran's active and removed cases.
    short: The SEIR model follows the counts
    numbers: {mark: with our departures, claims: [table1.*]}
    support: {mark: yes, analyses: {all: 3, some: 0, none: 0}}
    because: >-
      Refitted, the model follows the reported active cases closely. Its R² is {refitted_R2}, where 1 is perfect.
      By the method as stated, we get {as_stated} of the 24 numbers in the paper's table. We get {in_all} with three
      departures, two of which start from the printed rates themselves.
    section: The printed table
    values: {refitted_R2: 0.995, as_stated: 6, in_all: 24}
    parts:
      - says: The refitted model has an R² above 0.95 for the active cases
        test: refitted_R2 exceeds 0.95
        shown: its R² is {refitted_R2}
  - says: Iran's reproduction number rose over the Nowruz holidays of 2021, to 1.28.
    short: R rose over Nowruz, to 1.28
    numbers: {mark: as stated, claims: [text.nowruz_R, text.nowruz_change]}
    support: {mark: depends, analyses: {all: 4, some: 2, none: 0}}
    because: >-
      The reproduction number is the number of people whom each case infects. Given the known time from one infection
      to the next, our refit gives {outside_R}. A separate method also finds a rise, from {renewal_before} before the
      holidays to {renewal_nowruz} during them. That rise is clear by a margin of 5% or 10%, but not by one of 20%.
    section: The reproduction number
    values: {outside_R: 1.28, renewal_before: 1.02, renewal_nowruz: 1.16}
    parts:
      - says: An independent estimate of R rises too
        test: renewal_before beats renewal_nowruz
        shown: the renewal estimate is {renewal_before} before the holidays, against {renewal_nowruz} during them
      - says: The counts give 1.28, with the infectious period taken from another study
        test: 1.28 nears outside_R
        shown: our refit gives an R of {outside_R}, against the paper's 1.28
  - says: Under a lockdown, Iran's fourth wave would peak at 516,411 active cases on 2 May 2021.
    short: Cases peak at 516,411 on 2 May
    numbers: {mark: no, claims: [text.peak_*]}
    support: {mark: depends, analyses: {all: 1, some: 3, none: 2}}
    because: >-
      The forecast came close: the reported peak was {reported_peak} on {reported_peak_date}. But we cannot get it from
      the printed rates, under which cases fall at once. Rates that we fit to the earlier lockdown give a later
      peak, of {our_peak}. Whether the forecast is near both of these depends on the margin and on the way of fitting.
    section: The forecast peak
    values: {reported_peak: 479932, reported_peak_date: 2021-05-04, our_peak: 571555}
    parts:
      - says: The size of the peak is near what the counts give, and near what happened
        test: 516411 nears our_peak and 516411 nears reported_peak
        shown: the paper has 516,411 active cases, against {our_peak} from our fit and {reported_peak} reported
      - says: The date of the peak is near what the counts give, and near what happened
        test: 9 nears our_peak_day and 9 nears reported_peak_day
        shown: the paper's peak is 9 days after its last count, against {our_peak_day} from our fit and {reported_peak_day} reported
  - says: Strict distancing was needed to relieve Iran's health system.
    short: Strict distancing was needed
    support: {mark: depends, analyses: {all: 1, some: 1, none: 1}}
    because: >-
      Each case infected {lockdown_R} others during the winter's lockdown, against {R_before} before it and {R_after}
      after it. The model also has fewer active cases under the lockdown's rates. Both gaps point the paper's way, but
      neither passes a margin of 20%. The model has no hospitals, and tries no milder measure.
    section: What the scenarios say about distancing
    values: {lockdown_R: 0.93, R_before: 1.12, R_after: 1.02}
    parts:
      - says: R was lower during the winter's lockdown than before it and after it
        test: lockdown_R beats R_before and lockdown_R beats R_after
        shown: the renewal estimate is {lockdown_R} during the lockdown, against {R_before} before it and {R_after} after it
      - says: The printed rates of the lockdown leave fewer active cases after two weeks
        test: lockdown_active beats unchanged_active
        shown: the model has {lockdown_active} active cases under those rates, against {unchanged_active} with no change

tables:
  table1:
    where: Table 1
    columns: {error: refitted, beta: refitted, mu: refitted, alpha: refitted}
    basis: refitted
    units: {error: people, beta: per day, mu: per day, alpha: per day}
    rows:
      days 200-291: [8723, 0.4417961174, 0.0453617361, 0.2030193035]
      days 291-324: [1970, 0.2067973824, 0.0469734264, 0.1122145214]
      days 324-352: [1120, 0.3219571380, 0.0434597342, 0.1519615433]
      days 352-391: [986,  0.3445013088, 0.0400032719, 0.1612623570]
      days 391-415: [3630, 0.2696158640, 0.0380529788, 0.1050200157]
      days 415-429: [1840, 0.3018346121, 0.0319721078, 0.1387626835]

# What the abstract says is printed again in the Results or the Discussion, and stands once.
text:
  nowruz_R: {what: Reproduction number over Nowruz, where: Abstract, kind: recomputed, basis: recomputed, value: 1.28}
  nowruz_change: {what: How it changed at Nowruz, where: Abstract, kind: exact, basis: recomputed, value: rose}
  other_estimates: {what: Its curve beside those of the JRC and RKI methods, where: Results, kind: exact, basis: recomputed, value: consistent}
  peak_size: {what: Active cases at the fourth peak under lockdown, where: Abstract, kind: recomputed, basis: recomputed, value: 516411}
  peak_date: {what: Day of the fourth peak under lockdown, where: Abstract, kind: date, basis: recomputed, value: 2021-05-02}

# Expected verdicts; a claim that is not listed must be reproduced. `pinned` holds our own value.
# The notes are model-labelled.
verdicts:
  - verdict: explained
    note: >-
      Consistent with an error taken several times a day, from the state on day 200 that the printed
      rates imply. Three choices, the grid, E and R₁, give all 24 numbers. As the last two were fitted
      under the printed rates, this shows that the table is coherent, and not that the counts determine it.
    claims: ["table1.*.error", "table1.*.beta", "table1.*.alpha"]
  - verdict: reproduced
    note: >-
      The paper gives no measure of agreement. Ours is that all three lie on the same side of 1 in every
      printed window.
    claims: [text.other_estimates]
  - verdict: differs
    note: >-
      Under the lockdown rates active cases fall from the first day. No other printed window's rates
      peak within the two weeks, and the mixtures that turn in time stay well below the printed size.
      Rates refitted to the lockdown as the Methods date it do rise and turn, but too high and too late.
      From 27 November on they give both numbers, but we chose that day for its match.
    pinned:
      text.peak_size: 439270
      text.peak_date: 2021-04-23

counterparts:
  Figure 1: {shows: The compartments, section: The model, output: compartments}
  Figure 2, from day 200: {shows: The fitted curves, section: Running the printed rates, output: printed_rates}
  Figure 2, before day 200:
    {shows: The fitted curves, section: Refitting the table, output: early_windows,
     remark: "The paper prints no early windows, so these are ours."}
  Figure 3: {shows: The reproduction number, section: The estimates of the RKI and the JRC, output: simple_estimates}
  Figure 4: {shows: The two scenarios, section: The forecast peak, output: scenarios}
  Table 1: {shows: The rates and errors, section: Table 1 beside ours, output: claims_table1}

questions:
  - asks: Which rates give the peak of 516,411 on 2 May, and were they fitted from 27 November on?
    claims: ["text.peak_*"]
  - asks: What were the windows before day 200, and E and R₁ on that day?
  - asks: Was the error taken at the solver's own times, between the daily reports?
