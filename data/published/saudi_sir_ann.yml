title: Saudi Arabia, SIR and network
citation: Zrieq et al., J. Infect. Dev. Ctries 16(1):90-100, 2022
doi: 10.3855/jidc.15004
study: {data: saudi_arabia, start: 2020-03-02, end: 2021-02-21, model: sir, fewest: 8}
example: {wave: 1}  # the SIR model describes one wave
story: >-
  The authors predicted each next day's counts, with a model of infection and with a small neural network. The
  predictions look excellent, but the first does far worse than repeating yesterday's count, and the network
  does about as well as that.

# The paper's conclusions, in our words. The marks follow from the ledger and from the tests of the
# parts, which are model-labelled.
conclusions:
  - says: An SIR model predicts Saudi Arabia's totals of cases and recoveries well.
    short: The SIR model predicts well
    numbers: {mark: with our departures, claims: [table1.infected.*, table1.recovered.*]}
    support: {mark: no, analyses: {all: 0, some: 0, none: 24}}
    because: >-
      The model seems to have been handed each day's total and asked for the next. By the paper's own table it
      typically misses by 21,715 cases. Simply repeating yesterday's total misses by {yesterday_rmse}.
    section: The SIR model a day ahead
    values: {yesterday_rmse: 1564}
    parts:
      - says: The model is closer than both baselines for cases
        test: sir_infected beats yesterday_infected and sir_infected beats line_infected
        shown: the model is off by {sir_infected} cases, against {yesterday_infected} for yesterday's total and {line_infected} for a straight line
      - says: The model is closer than both baselines for recoveries
        test: sir_recovered beats yesterday_recovered and sir_recovered beats line_recovered
        shown: the model is off by {sir_recovered} recoveries, against {yesterday_recovered} for yesterday's total and {line_recovered} for a straight line
  - says: A particle swarm finds the SIR model's best contact rate and duration of illness.
    short: A swarm finds the best SIR fit
    numbers: {mark: no, claims: [table1.SIR.*]}
    support: {mark: yes, analyses: {all: 12, some: 0, none: 0}}
    because: >-
      A swarm is a search by many moving guesses, and our copy of the paper's swarm does find the least error. We do
      not get the two printed values. We tried four readings of the paper's calculation, and those values are not the
      best under any of them.
    section: Refitting the SIR model
    parts:
      - says: The best of the swarm's runs reaches the least error
        test: swarm_rmse reaches least_rmse
        shown: the swarm's RMSE is {swarm_rmse} people, against {least_rmse} by least squares
  - says: A small neural network predicts the next day's cases, recoveries and deaths well.
    short: The network predicts well
    numbers: {mark: in part, claims: [table2.*]}
    support: {mark: depends, analyses: {all: 0, some: 8, none: 16}}
    because: >-
      The network's misses are small, but so are those of "tomorrow equals today". For cases, our best copy of the
      network misses by {network_confirmed} a day on average, and the better of two simple baselines by
      {baseline_confirmed}. The network leads in a few analyses, depending on the measure of error and on
      whether its training days are scored. In no analysis does it lead for all three counts.
    section: The test days
    values: {network_confirmed: 83.0, baseline_confirmed: 83.4}
    parts:
      - says: The best network is closer than both baselines for cases
        test: network_confirmed beats baseline_confirmed
        shown: the network is off by {network_confirmed} cases, against {baseline_confirmed} for the better baseline
      - says: The best network is closer than both baselines for recoveries
        test: network_recovered beats baseline_recovered
        shown: the network is off by {network_recovered} recoveries, against {baseline_recovered} for the better baseline
      - says: The best network is closer than both baselines for deaths
        test: network_deaths beats baseline_deaths
        shown: the network is off by {network_deaths} deaths, against {baseline_deaths} for the better baseline
  - says: The SIR and network forecasts have an R² above 0.97, and errors of around 7%.
    short: R² is over 0.97, errors near 7%
    numbers: {mark: no, claims: [text.R2_above, text.mean_MAPE]}
    support: {mark: in part, analyses: {all: 0, some: 96, none: 0}}
    because: >-
      R² is 1 for a perfect fit. It is above 0.97 for {above} of the 38 forecasts in the paper's own tables. The
      forecasts of daily deaths and recoveries fall short, as the paper says of the recoveries. The printed errors
      average {mean_MAPE}%.
    section: The summary figures
    values: {mean_MAPE: 8.3, above: 26}
    parts:
      - says: R² is above 0.97 for the totals and for new cases
        test: least_R2 exceeds 0.97
        shown: the least R² is {least_R2}
      - says: R² is above 0.97 for new deaths and new recoveries
        test: least_other_R2 exceeds 0.97
        shown: the least R² is {least_other_R2}
      - says: The percentage errors are no more than about 7%
        test: percentage_miss reaches 7
        shown: the 38 forecasts are off by {percentage_miss}% on average, against the paper's 7%
  - says: For infections the SIR model is a better choice than the network, as it takes less effort to calibrate.
    short: SIR is better for infections
    support: {mark: in part, analyses: {all: 0, some: 24, none: 0}}
    because: >-
      The SIR model has two parameters to fit, and the smallest network has {weights} weights. The paper also speaks
      of time and memory, but gives no figures, and we do not test those. The price is accuracy. By the paper's own tables
      the SIR model typically misses by 21,715 cases, and the worst network by {worst_printed}.
    section: The SIR model against the network
    values: {weights: 76, worst_printed: 1341}
    parts:
      - says: The SIR model has fewer numbers to fit
        test: 2 beats weights
        shown: the SIR model has 2 parameters, against {weights} weights in the smallest network
      - says: The SIR model is as accurate as at least one network
        test: sir_infected reaches worst_network
        shown: the SIR model is off by {sir_infected} cases, against {worst_network} for our worst network

tables:
  table1:
    where: Table 1
    columns: {K: refitted, beta: refitted, MAPE: recomputed, R2: r_squared, RMSE: recomputed}
    basis: {"*": recomputed, "SIR.*": refitted}
    units: {K: per person per day, beta: days, MAPE: "%", RMSE: cases}
    rows:
      SIR:       [2.8360e-9, 13.6131, ~,      ~,      ~]
      infected:  [~,         ~,       8.6411, 0.9722, 21715]
      recovered: [~,         ~,       6.9837, 0.9840, 19324]
  table2:
    where: Table 2
    columns: {MAPE: refitted, R2: r_squared, RMSE: refitted}
    basis: refitted
    units: {MAPE: "%", RMSE: people}
    rows:  # the series, then the number of past days that the network sees
      new confirmed 1:   [8.0352,  0.9803, 162]
      new confirmed 2:   [8.0283,  0.9805, 161.52]
      new confirmed 3:   [8.0043,  0.9805, 161.4]
      new confirmed 4:   [8.0263,  0.9814, 157.63]
      new confirmed 5:   [8.0305,  0.9813, 158.0]
      new confirmed 6:   [6.0292,  0.9794, 154.948]
      new recovered 1:   [35.8561, 0.7094, 651]
      new recovered 2:   [31.4098, 0.7466, 608.15]
      new recovered 3:   [29.7187, 0.7539, 599.5]
      new recovered 4:   [29.2695, 0.7562, 596.99]
      new recovered 5:   [27.567,  0.7721, 577.4]
      new recovered 6:   [22.7652, 0.7582, 570.19]
      new deaths 1:      [13.4056, 0.9323, 3.66]
      new deaths 2:      [11.6873, 0.9520, 3.0843]
      new deaths 3:      [11.7337, 0.9515, 3.095]
      new deaths 4:      [11.4861, 0.9524, 3.0649]
      new deaths 5:      [11.3622, 0.9526, 3.055]
      new deaths 6:      [9.2696,  0.9554, 2.9069]
      total confirmed 1: [0.3882,  0.9999, 1118]
      total confirmed 2: [0.4547,  0.9999, 1316]
      total confirmed 3: [0.4612,  0.9999, 1341]
      total confirmed 4: [0.0365,  1.0000, 160.75]
      total confirmed 5: [0.0694,  1.0000, 300.5]
      total confirmed 6: [0.4182,  0.9999, 1123]
      total recovered 1: [0.4568,  0.9999, 1215]
      total recovered 2: [0.1721,  1.0000, 654.14]
      total recovered 3: [1.1130,  0.9996, 2846]
      total recovered 4: [0.1373,  1.0000, 599.75]
      total recovered 5: [0.2704,  0.9999, 1061]
      total recovered 6: [1.1669,  0.9995, 2893]
      total deaths 1:    [0.4081,  1.0000, 15.65]
      total deaths 2:    [0.1047,  1.0000, 4.8594]
      total deaths 3:    [0.8517,  0.9998, 32.56]
      total deaths 4:    [0.0658,  1.0000, 3.4543]
      total deaths 5:    [1.2289,  0.9996, 47.22]
      total deaths 6:    [0.8613,  0.9997, 36.612]

# The Discussion repeats Table 1's two R² and sums up Table 2's for total cases; each stands once.
text:
  R2_above: {what: The forecasts' R² is above 0.97, where: Abstract, kind: exact, basis: recomputed, value: "yes"}
  mean_MAPE: {what: Average MAPE (%), where: Abstract, kind: recomputed, basis: recomputed, value: 7}
  recovered_MAPE: {what: Overall MAPE of new recoveries (%), where: Discussion, kind: recomputed, basis: recomputed, value: 28}
  best_lags: {what: Lags with the best R² for total cases, where: Discussion, kind: exact, basis: refitted, value: 5}
  R0: {what: Basic reproduction number, where: Discussion, kind: recomputed, basis: recomputed, value: 1.3435}
  records: {what: Days in the window, where: Data, kind: exact, basis: input, value: 357}
  peak_cases: {what: Most new cases in a day, where: Data, kind: exact, basis: input, value: 4919}
  peak_date: {what: Day of most new cases, where: Data, kind: date, basis: input, value: 2020-06-17}
  january_low: {what: New cases on 2021-01-03, where: Data, kind: exact, basis: input, value: 82}
  death_ratio: {what: Deaths among closed cases (%), where: Data, kind: recomputed, basis: input, value: 2}
  march_confirmed: {what: Cases as of 2021-03-02, where: Introduction, kind: exact, basis: input, value: 377700}
  march_recovered: {what: Recoveries as of 2021-03-02, where: Introduction, kind: exact, basis: input, value: 368640}
  march_deaths: {what: Deaths as of 2021-03-02, where: Introduction, kind: exact, basis: input, value: 6500}
  march_active: {what: Active cases as of 2021-03-02, where: Introduction, kind: exact, basis: input, value: 2560}
  march_critical: {what: Critical cases as of 2021-03-02, where: Introduction, kind: exact, basis: input, value: 492}

# Expected verdicts; a claim that is not listed must be reproduced. `pinned` holds our own value.
# The notes are model-labelled.
verdicts:
  - verdict: differs
    note: >-
      The optimum of Eq. 7 one day ahead, where β sits on the paper's own bound. Three other readings
      do not give the printed pair either.
    pinned:
      table1.SIR.K: 1.112e-09
      table1.SIR.beta: 14
  - verdict: explained
    note: >-
      Consistent with a tenth of the printed K and S(t+1) = S(t) − I(t), scored as for the recovered.
      These two choices give three related numbers, and make S negative, so the evidence is modest.
    claims: ["table1.infected.*"]
  - verdict: explained
    note: >-
      Consistent with reports and predictions changing places in Eqs. 14 and 15: one choice, which
      gives these two numbers and serves for the infected too.
    claims: [table1.recovered.MAPE, table1.recovered.R2]
  - verdict: differs
    note: >-
      The six-lag rows for new counts break the pattern of the other five, as if scored on other
      days. None of the chapter's three ways of scoring gives all three series.
    pinned:
      table2.new_confirmed_6.MAPE: 7.9016
      table2.new_confirmed_6.R2: 0.98211
      table2.new_recovered_6.MAPE: 27.018
      table2.new_recovered_6.R2: 0.77952
      table2.new_deaths_6.MAPE: 11.449
      table2.new_deaths_6.RMSE: 3.035
  - verdict: improved
    note: >-
      Trained until it converges, the same network has a lower error on the training days than any
      with the printed RMSE can have. The printed value is consistent with unfinished training.
    pinned:
      table2.total_confirmed_2.MAPE: 0.035791
      table2.total_confirmed_2.RMSE: 160.45
      table2.total_confirmed_3.MAPE: 0.036187
      table2.total_confirmed_3.RMSE: 159.54
      table2.total_confirmed_5.MAPE: 0.035684
      table2.total_confirmed_5.RMSE: 155.29
      table2.total_confirmed_6.MAPE: 0.035645
      table2.total_confirmed_6.RMSE: 155.14
      table2.total_recovered_3.MAPE: 0.14644
      table2.total_recovered_3.RMSE: 606.65
      table2.total_recovered_5.MAPE: 0.13577
      table2.total_recovered_5.RMSE: 593.4
      table2.total_recovered_6.MAPE: 0.12966
      table2.total_recovered_6.RMSE: 572.64
      table2.total_deaths_2.MAPE: 0.071442
      table2.total_deaths_2.RMSE: 3.6272
      table2.total_deaths_3.MAPE: 0.062538
      table2.total_deaths_3.RMSE: 3.0529
      table2.total_deaths_4.MAPE: 0.062559
      table2.total_deaths_4.RMSE: 3.053
      table2.total_deaths_5.MAPE: 0.061324
      table2.total_deaths_5.RMSE: 3.0131
      table2.total_deaths_6.MAPE: 0.06119
      table2.total_deaths_6.RMSE: 3.0118
  - verdict: differs
    note: >-
      True of every total and of new cases. For new deaths and new recoveries, Table 2 prints lower values.
    pinned:
      text.R2_above: "no"
  - verdict: differs
    note: >-
      The paper says "around", and not which rows it averages. We take the mean of all those printed,
      which is within a point and a half, but does not round to the printed figure.
    pinned:
      text.mean_MAPE: 8.31
      text.recovered_MAPE: 29.43
  - verdict: differs
    note: >-
      Trained until they converge, five and six lags are all but tied. In the printed table, four
      lags have the lowest RMSE.
    pinned:
      text.best_lags: 6
  - verdict: explained
    note: >-
      These are JHU's counts for 1 March, the day before: one choice, which gives all four exactly.
    claims: [text.march_confirmed, text.march_recovered, text.march_deaths, text.march_active]
  - verdict: not checkable
    note: >-
      JHU's series has no count of critical cases.
    claims: [text.march_critical]

counterparts:
  Figure 1: {shows: The network, section: The network, output: network}
  Figure 2:
    {shows: The total and the new cases, section: The counts, output: counts,
     remark: Ours ends with the first wave. The picture that opens the chapter has the weeks after it.}
  Figures 3 to 5: {shows: The SIR model's predictions, section: The SIR model a day ahead, output: printed_sir}
  Figures 6 and 7: {shows: Predicted against reported totals, section: The networks against a baseline, output: scatter}
  Table 1: {shows: The SIR model's parameters and errors, section: Refitting the SIR model, output: claims_table1}
  Table 2: {shows: The networks' errors, section: Retraining the networks, output: claims_table2}

questions:
  - asks: How were S, I and R updated in the fit, and is the printed K ten times the one that was used?
    claims: ["table1.SIR.*"]
  - asks: On which days were the six-lag networks for new counts scored?
    claims: ["table2.new_*_6.*"]
  - asks: Which rows do the R² above 0.97 and the errors of around 7% and 28% sum up?
    claims: [text.R2_above, text.mean_MAPE, text.recovered_MAPE]
  - asks: For how long were the networks trained, and why are five lags called best when four have the lowest RMSE?
    claims: [text.best_lags]
