title: Iran, SEIR
citation: Sahafizadeh and Khajeian, Int. J. Epidemiol. Res. 8(4):140-145, 2021
doi: 10.34172/ijer.2021.26
study: {data: iran, start: 2020-02-19, end: 2021-04-23, model: seir, fewest: 8, waves: all}
example: {serial_interval: [4.7, 2.9]}  # COVID-19's, from Nishiura et al. (2020)
story: >-
  In April 2021 the authors measured how fast Iran's fourth wave was spreading, and forecast its peak under a
  lockdown. We reproduce their measure of spread, and their forecast was close to the real peak. But we cannot
  reproduce that forecast from the numbers that they print.

# The paper's conclusions, in our words. The marks follow from the ledger and from the tests of the
# parts, which are model-labelled.
conclusions:
  - says: An SEIR model, fitted to one period after another, follows Iran's active and removed cases.
    short: The SEIR model follows the counts
    numbers: {mark: with our departures, claims: [table1.*]}
    support: {mark: yes, analyses: {all: 3, some: 0, none: 0}}
    because: >-
      Refitted, the model follows the reported active cases closely. Its R² is {refitted_R2}, where 1 is perfect.
      By the method as stated, we reproduce {as_stated} of the 24 numbers in the paper's table. With three departures
      from that method, we match {in_all} of the 24. Two of the departures are starting values that we fitted using
      the printed rates, so that match is not independent evidence for those rates.
    section: The printed table
    values: {refitted_R2: 0.995, as_stated: 6, in_all: 24}
    parts:
      - says: The refitted model has an R² above 0.95 for the active cases
        test: refitted_R2 exceeds 0.95
        shown: the model's R² is {refitted_R2}
  - says: Iran's reproduction number rose over the Nowruz holidays of 2021, to 1.28.
    short: R rose over Nowruz, to 1.28
    numbers: {mark: as stated, claims: [text.nowruz_R, text.nowruz_change]}
    support: {mark: depends, analyses: {all: 4, some: 2, none: 0}}
    because: >-
      The reproduction number is the number of people whom each case infects. The paper's figure follows from its
      printed rates. To test it, we take the time from one infection
      to the next from another study, and our refit then gives a reproduction number of {outside_R}. A separate method,
      the renewal estimate, also finds a rise, from {renewal_before} before the holidays to {renewal_nowruz} during
      them. That rise passes our test if we ask for a difference of 5% or 10%, but not if we ask for 20%.
    section: The reproduction number
    values: {outside_R: 1.28, renewal_before: 1.02, renewal_nowruz: 1.16}
    parts:
      - says: An independent estimate of R rises too
        test: renewal_before beats renewal_nowruz
        shown: the renewal estimate is {renewal_before} before the holidays, against {renewal_nowruz} during them
      - says: A refit gives an R near 1.28 when the infectious period is taken from another study
        test: 1.28 nears outside_R
        shown: our refit gives an R of {outside_R}, against the paper's 1.28
  - says: Under a lockdown, Iran's fourth wave would peak at 516,411 active cases on 2 May 2021.
    short: Cases peak at 516,411 on 2 May
    numbers: {mark: no, claims: [text.peak_*]}
    support: {mark: depends, analyses: {all: 1, some: 3, none: 2}}
    because: >-
      The forecast was close: the reported peak was {reported_peak} active cases on {reported_peak_date}. But we cannot
      reproduce the forecast from the printed lockdown rates, under which active cases fall from the first day. Rates
      that we fit to the winter's lockdown give a peak of {our_peak}, later than the paper's. Whether the paper's
      forecast counts as near both our peak and the reported peak depends on how large a difference we allow, and on
      how we fit the rates.
    section: The forecast peak
    values: {reported_peak: 479932, reported_peak_date: 2021-05-04, our_peak: 571555}
    parts:
      - says: The size of the paper's peak is near both our own forecast and the reported peak
        test: 516411 nears our_peak and 516411 nears reported_peak
        shown: the paper forecasts 516,411 active cases, against {our_peak} from our fit and {reported_peak} reported
      - says: The date of the paper's peak is near both our own forecast and the reported peak
        test: 9 nears our_peak_day and 9 nears reported_peak_day
        shown: the paper's peak is 9 days after its last count, against {our_peak_day} days for our forecast and {reported_peak_day} days for the reported peak
  - says: Strict distancing was needed to relieve Iran's health system.
    short: Strict distancing was needed
    support: {mark: depends, analyses: {all: 1, some: 1, none: 1}}
    because: >-
      We estimate that each case infected {lockdown_R} others during the winter's lockdown, against {R_before} before
      the lockdown and {R_after} after it. The model also projects fewer active cases with the lockdown's rates than
      with April's. Both results favour the paper's advice, but neither passes our test if we ask for a difference of
      20%. The model says nothing of hospitals' capacity, and it does not test any measure milder than a lockdown.
    section: What the scenarios say about distancing
    values: {lockdown_R: 0.93, R_before: 1.12, R_after: 1.02}
    parts:
      - says: R was lower during the winter's lockdown than before it and after it
        test: lockdown_R beats R_before and lockdown_R beats R_after
        shown: the renewal estimate is {lockdown_R} during the lockdown, against {R_before} before it and {R_after} after it
      - says: The printed rates of the lockdown leave fewer active cases after two weeks
        test: lockdown_active beats unchanged_active
        shown: the model has {lockdown_active} active cases with the lockdown's rates of transmission and confirmation, against {unchanged_active} with April's rates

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
      The printed value is consistent with three departures from the text, which together match all 24 numbers of
      Table 1. One departure is to compare the model with the counts several times a day. The other two are the
      starting values on day 200 of E (the exposed) and R₁ (those who recovered unconfirmed). We fitted those two
      values using the printed rates. So the match shows that the table is consistent with itself, and not that the
      counts alone lead to the printed rates.
    claims: ["table1.*.error", "table1.*.beta", "table1.*.alpha"]
  - verdict: reproduced
    note: >-
      The paper does not say how it measures agreement. Our test is that, in every window of Table 1, the paper's
      reproduction number and the averages of the JRC and RKI estimates are either all above 1 or all below 1.
    claims: [text.other_estimates]
  - verdict: differs
    note: >-
      Under the printed lockdown rates (days 291 to 324), active cases fall from the first day of the forecast. The
      rates of the other windows in Table 1 give no peak within the forecast's two weeks. Some mixtures of the two
      scenarios' rates do give a peak in that time, but one well below the printed size. Rates that we fit to the
      lockdown's dates in the paper's Methods (21 November to 8 January) give a peak that is too high and too late.
      Rates fitted from 27 November on match both the size and the date. But we chose that day because it matches,
      so we do not count it as an explanation.
    pinned:
      text.peak_size: 439270
      text.peak_date: 2021-04-23

counterparts:
  Figure 1: {shows: The compartments, section: The model, output: compartments}
  Figure 2, from day 200: {shows: The fitted curves, section: Running the printed rates, output: printed_rates}
  Figure 2, before day 200:
    {shows: The fitted curves, section: Refitting the table, output: early_windows,
     remark: "The paper prints no dates or rates for its windows before day 200, so we use our own."}
  Figure 3: {shows: The reproduction number, section: The estimates of the RKI and the JRC, output: simple_estimates}
  Figure 4: {shows: The two scenarios, section: The forecast peak, output: scenarios}
  Table 1: {shows: The rates and errors, section: Table 1 beside ours, output: claims_table1}

questions:
  - asks: Which rates give the peak of 516,411 on 2 May, and were they fitted from 27 November on?
    claims: ["text.peak_*"]
  - asks: What were the dates of the windows before day 200, and what were E and R₁ on day 200?
  - asks: Was the model compared with the counts at each time step of the equation solver, including the steps between the daily reports?
