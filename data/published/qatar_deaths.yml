title: Qatar, deaths only
citation: Haouari and Mhiri, Sci. Rep. 11, 2021
doi: 10.1038/s41598-021-96057-5
study: {data: qatar, start: 2020-02-29, end: 2020-09-30, model: deaths, fewest: 8}
story: >-
  The authors worked back from Qatar's deaths to the number infected, and rightly found that tests had
  missed most infections. But many mild infections give the same deaths as a few deadly ones, and later
  studies put the number infected far higher.

# The paper's conclusions, in our words. The marks follow from the ledger and from the tests of the
# parts, which are model-labelled.
conclusions:
  - says: A curve of infections, fitted to deaths alone, predicts Qatar's deaths with good accuracy.
    short: The curve predicts deaths well
    numbers: {mark: with our departures, claims: [results.*deviation]}
    support: {mark: depends, analyses: {all: 11, some: 25, none: 12}}
    because: >-
      When the curve is fitted to 120 days, it predicts the later totals with a mean absolute percentage
      error of {capped_120}%, far less than the errors of simple baselines. But that result needs an upper
      bound on one parameter, and the paper states no such bound. Without the bound, the error is
      {curve_120}%. When the curve is fitted to 180 days, its error is {curve_180}%, against {line_180}% for
      a straight line. Whether that counts as better depends on how large a difference we require, and on
      how the error is measured.
    section: What happened next
    values: {capped_120: 7.4, curve_120: 34, curve_180: 3.8, line_180: 4.5}
    parts:
      - says: Fitted to 120 days, the curve predicts with a smaller error than both baselines
        test: curve_120 beats line_120 and curve_120 beats still_120
        shown: the curve's error is {curve_120}%, against {line_120}% for a straight line and {still_120}% for no more deaths
      - says: Fitted to 180 days, the curve predicts with a smaller error than both baselines
        test: curve_180 beats line_180 and curve_180 beats still_180
        shown: the curve's error is {curve_180}%, against {line_180}% for a straight line and {still_180}% for no more deaths
  - says: Deaths alone give the number infected, and the share of them who die.
    short: Deaths give the number infected
    numbers: {mark: as stated, claims: [table1.*.K, results.*.IFR, text.infected_share]}
    support: {mark: no, analyses: {all: 0, some: 0, none: 24}}
    because: >-
      Twice as many infections, each half as deadly, give the same deaths. A later study puts the number
      infected at {later_K}, nearly five times the paper's number, and the larger number fits the deaths
      just as well. We do get the paper's values for the share of the population infected and for the share
      of the infected who die. But we get them only by starting from the paper's own number infected, which
      no fit can check.
    section: The infections behind the deaths
    values: {later_K: 1430000}
    parts:
      - says: The paper's number infected fits the deaths better than a far larger one
        test: printed_miss beats later_miss
        shown: the fit's error is {printed_miss} deaths with the paper's number infected, against {later_miss} with the later study's number
      - says: The paper's number infected agrees with outside evidence
        test: 296117 nears later_K
        shown: the paper has 296,117 infections, against {later_K} in the later study
  - says: With mild assumptions on recovery, deaths also give the number of active cases.
    short: Deaths give the active cases
    support: {mark: no, analyses: {all: 0, some: 0, none: 3}}
    because: >-
      The active cases are the people who are infected at one time. Their number depends on the total number
      infected, which the deaths do not determine. Even if we accept the paper's number infected, the
      recovery times that the paper allows put the peak anywhere from {least_peak} to {most_peak} active
      cases.
    section: The infections behind the deaths
    values: {least_peak: 75000, most_peak: 128000}
    parts:
      - says: Equally good fits agree on the peak of active cases
        test: least_peak nears most_peak
        shown: the peak is {least_peak} active cases in one fit, and {most_peak} in another that is equally good

tables:
  table1:
    where: Table 1
    columns: {K: refitted, Q: refitted, lambda: refitted, nu: refitted,
              SSE: refitted, RMSE: recomputed, CPU: refitted}
    basis: refitted
    units: {K: infections, lambda: per day, SSE: deaths², RMSE: deaths, CPU: s}
    rows:
      120 days: [194566, 2000, 0.0682, 1.2666, 920.7,  9.93, 182.349]
      180 days: [296117, 131,  0.0498, 0.7246, 1723.8, 3.39, 900.263]
  table2:
    where: Table 2
    columns: {rejected: exact, p: p_value, statistic: recomputed, critical: recomputed}
    basis: {"*": refitted, "120 days.*": recomputed, "*.critical": recomputed}
    rows:  # the paper writes H0 where the hypothesis stands
      120 days: [0, 0.0752, 0.1155, 0.1225]
      180 days: [0, 0.3447, 0.0689, 0.1003]
  table3:
    where: Table 3
    columns: {SD: recomputed, mean: recomputed, low95: recomputed, high95: recomputed,
              low99: recomputed, high99: recomputed}
    basis: {"*": refitted, "120 days.*": recomputed, "*.low*": recomputed}
    units: {SD: deaths, mean: deaths, low95: deaths, high95: deaths, low99: deaths, high99: deaths}
    rows:
      120 days: [2.7186, 0.5859, 0.094516, 1.0773,  -0.063572, 1.2354]
      180 days: [3.0627, 0.4982, 0.050747, 0.94561, -0.089875, 1.0862]
  results:
    where: Numerical results
    columns: {mean deviation: recomputed, max deviation: recomputed, IFR: recomputed}
    basis: {"*": refitted, "*.IFR": recomputed}
    units: {mean deviation: "%", max deviation: "%", IFR: "%"}
    rows:
      120 days: [7.22,  14.88, 0.11]
      180 days: [-3.85, 6.64,  0.068]

# The text repeats each K, rounded; it stands once, in Table 1.
text:
  population: {what: Population (thousands), where: Table 5, kind: recomputed, basis: recomputed, value: 2799.18}
  age_weighted_IFR: {what: IFR weighted by age (%), where: Numerical results, kind: recomputed, basis: recomputed, value: 0.086}
  infected_share: {what: Share of the population infected in the end (%), where: Numerical results, kind: recomputed, basis: recomputed, value: 10.5}
  zero_mean_120_5: {what: "A mean error of zero, 120 days, at 5%", where: Numerical results, kind: exact, basis: recomputed, value: rejected}
  zero_mean_120_1: {what: "A mean error of zero, 120 days, at 1%", where: Numerical results, kind: exact, basis: recomputed, value: stands}
  zero_mean_180_5: {what: "A mean error of zero, 180 days, at 5%", where: Numerical results, kind: exact, basis: refitted, value: rejected}
  zero_mean_180_1: {what: "A mean error of zero, 180 days, at 1%", where: Numerical results, kind: exact, basis: refitted, value: stands}

# Expected verdicts; a claim that is not listed must be reproduced. `pinned` holds our own value.
# The notes are model-labelled.
verdicts:
  - verdict: not checkable
    note: >-
      Every value of K fits the deaths equally well, because the infection fatality ratio changes in inverse
      proportion to K. So no search can confirm or refute the printed K.
    claims: [table1.120_days.K, table1.180_days.K]
  - verdict: not checkable
    note: >-
      This is the running time on the authors' computer, which no rerun can check.
    claims: [table1.120_days.CPU, table1.180_days.CPU]
  - verdict: explained
    note: >-
      The printed values are consistent with a search in which Q may not exceed 2000. That one choice
      matches three numbers: λ, ν and the SSE. The match of Q itself shows nothing, because we took the
      bound from the printed Q. The paper states no upper bound, and without one we get a lower SSE.
    claims: [table1.120_days.Q, table1.120_days.lambda, table1.120_days.nu, table1.120_days.SSE]
  - verdict: explained
    note: >-
      Both printed deviations are consistent with our refit in which Q may not exceed 2000, a bound that the
      paper does not state. We chose that bound to match the parameters in Table 1, so these two matches
      need no further choice. The printed parameters give slightly different deviations, because the printed
      λ has fewer digits than our refitted λ.
    claims: ["results.120_days.*_deviation"]
  - verdict: explained
    note: >-
      Both printed RMSEs are consistent with the errors of our refitted curves over days 1 to 199, and not
      over the 120 or 180 days that were fitted. For 120 days we use the refit in which Q may not exceed
      2000. Ending on day 199 is one choice that matches two numbers, and we have no other evidence for it.
    claims: [table1.120_days.RMSE, table1.180_days.RMSE]
  - verdict: explained
    note: >-
      The 180-day limits are consistent with quantiles of the normal distribution, whereas the 120-day
      limits are consistent with Student's t. With that one choice, the printed mean and SD for 180 days
      give all four of that row's limits. With Student's t and our own refit, the two lower limits are
      more than 1% from the printed ones. They lie so near zero that a small difference is a large share of them.
    claims: [table3.180_days.low95, table3.180_days.low99]

counterparts:
  Figure 1: {shows: The predicted deaths, section: What happened next, output: later_counts}
  Figures 2 to 4: {shows: "Total, new and active infections", section: The curves of infections, output: printed_curves}
  Table 1: {shows: The parameters and errors, section: Table 1 beside ours, output: claims_table1}
  Table 2: {shows: The test of normality, section: The tests of the errors, output: claims_table2}
  Table 3: {shows: The limits of the mean error, section: The tests of the errors, output: claims_table3}
  Tables 4 and 5:
    {shows: Fatality ratios and population by age, section: The infections behind the deaths, output: claims_text,
     remark: The paper quotes both tables from other sources. We check the total population and the age-weighted fatality ratio.}

questions:
  - asks: Which bounds did the swarm have? Was Q limited to 2000, and what determined the value of K?
  - asks: Over which days are the RMSEs of Table 1 taken? We match both RMSEs if we use days 1 to 199.
  - asks: Does Table 3 use quantiles of Student's t for 120 days, but of the normal distribution for 180 days?
