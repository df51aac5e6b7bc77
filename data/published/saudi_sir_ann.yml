title: Saudi Arabia, SIR and network
citation: Zrieq et al., J. Infect. Dev. Ctries 16(1):90-100, 2022
doi: 10.3855/jidc.15004
study: {data: saudi_arabia, start: 2020-03-02, end: 2021-02-21, model: sir, fewest: 8}
example: {wave: 1}  # the SIR model describes one wave
story: >-
  The authors predicted each next day's counts, with a model of infection and with a small neural network. The
  predictions look excellent. But the model of infection does far worse than simply repeating yesterday's count,
  and the network does only about as well as repeating it.

# The paper's conclusions, in our words. The marks follow from the ledger and from the tests of the
# parts, which are model-labelled.
conclusions:
  - says: An SIR model predicts Saudi Arabia's totals of cases and recoveries well.
    short: The SIR model predicts well
    numbers: {mark: with our departures, claims: [table1.infected.*, table1.recovered.*]}
    support: {mark: no, analyses: {all: 0, some: 0, none: 24}}
    because: >-
      The model seems to have been given each day's reported total, and asked only for the next day's. By the paper's
      own table, its typical error (the RMSE) is 21,715 cases. Simply repeating yesterday's total has a typical error
      of {yesterday_rmse} cases.
    section: The SIR model a day ahead
    values: {yesterday_rmse: 1564}
    parts:
      - says: The SIR model has a lower error than both baselines for cases
        test: sir_infected beats yesterday_infected and sir_infected beats line_infected
        shown: the model's error is {sir_infected} cases, against {yesterday_infected} for repeating yesterday's total and {line_infected} for adding yesterday's rise to that total
      - says: The SIR model has a lower error than both baselines for recoveries
        test: sir_recovered beats yesterday_recovered and sir_recovered beats line_recovered
        shown: the model's error is {sir_recovered} recoveries, against {yesterday_recovered} for repeating yesterday's total and {line_recovered} for adding yesterday's rise to that total
  - says: A particle swarm finds the SIR model's best contact rate and duration of illness.
    short: A swarm finds the best SIR fit
    numbers: {mark: no, claims: [table1.SIR.*]}
    support: {mark: yes, analyses: {all: 12, some: 0, none: 0}}
    because: >-
      A particle swarm searches for the best parameters by moving many guesses at once. Our copy of the paper's swarm
      does find the lowest error, but not at the contact rate and duration that the paper prints. We tried four
      readings of the paper's calculation, and the printed values are not the best fit under any of them.
    section: Refitting the SIR model
    parts:
      - says: The swarm's best run reaches the error that least squares finds
        test: swarm_rmse reaches least_rmse
        shown: the swarm's RMSE is {swarm_rmse} people, against {least_rmse} by least squares
  - says: A small neural network predicts the next day's cases, recoveries and deaths well.
    short: The network predicts well
    numbers: {mark: in part, claims: [table2.*]}
    support: {mark: depends, analyses: {all: 0, some: 8, none: 16}}
    because: >-
      The network's errors are small, but so are the errors of predicting that tomorrow will equal today. For cases,
      our best copy of the network has a mean error of {network_confirmed} cases a day, and the better of two simple
      baselines has {baseline_confirmed}. The network beats both baselines in a few analyses, depending on the measure
      of error and on whether its training days are scored. In no analysis does it beat them for all three of cases,
      recoveries and deaths.
    section: The test days
    values: {network_confirmed: 83.0, baseline_confirmed: 83.4}
    parts:
      - says: The best network has a lower error than both baselines for cases
        test: network_confirmed beats baseline_confirmed
        shown: the network's error is {network_confirmed} cases, against {baseline_confirmed} for the better baseline
      - says: The best network has a lower error than both baselines for recoveries
        test: network_recovered beats baseline_recovered
        shown: the network's error is {network_recovered} recoveries, against {baseline_recovered} for the better baseline
      - says: The best network has a lower error than both baselines for deaths
        test: network_deaths beats baseline_deaths
        shown: the network's error is {network_deaths} deaths, against {baseline_deaths} for the better baseline
  - says: The SIR and network forecasts have an R² above 0.97, and errors of around 7%.
    short: R² is over 0.97, errors near 7%
    numbers: {mark: no, claims: [text.R2_above, text.mean_MAPE]}
    support: {mark: in part, analyses: {all: 0, some: 48, none: 0}}
    because: >-
      R² is 1 for a perfect fit. It is above 0.97 for {above} of the 38 forecasts in the paper's own tables. The
      forecasts of daily deaths and daily recoveries have a lower R², and the paper itself says that its forecasts of
      recoveries are poor. The printed percentage errors average {mean_MAPE}%.
    section: The summary figures
    values: {mean_MAPE: 8.3, above: 26}
    parts:
      - says: R² is above 0.97 for the totals and for new cases
        test: least_R2 exceeds 0.97
        shown: the lowest R² of these forecasts is {least_R2}
      - says: R² is above 0.97 for new deaths and new recoveries
        test: least_other_R2 exceeds 0.97
        shown: the lowest R² of these forecasts is {least_other_R2}
      - says: The percentage errors are no more than about 7%
        test: percentage_miss reaches 7
        shown: the percentage errors of the 38 forecasts average {percentage_miss}%, against the paper's 7%
  - says: For infections the SIR model is a better choice than the network, as it takes less effort to calibrate.
    short: SIR is better for infections
    support: {mark: in part, analyses: {all: 0, some: 24, none: 0}}
    because: >-
      The SIR model has two parameters to fit, and the smallest network has {weights} weights. The paper also speaks
      of time and memory, but gives no figures, and we do not test those. But the SIR model is much less accurate.
      By the paper's own tables, its typical error in total cases is 21,715, against {worst_printed} for the worst network.
    section: The SIR model against the network
    values: {weights: 76, worst_printed: 1341}
    parts:
      - says: The SIR model has fewer parameters to fit than a network
        test: 2 beats weights
        shown: the SIR model has 2 parameters, against {weights} weights in the smallest network
      - says: The SIR model is as accurate as at least one network
        test: sir_infected reaches worst_network
        shown: the SIR model's error is {sir_infected} cases, against {worst_network} for our worst network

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
      Our K and β minimise the paper's measure of error (its Eq. 7) for predictions one day ahead. Our β sits on
      the paper's upper bound of 14 days. We also fitted three other readings of the method, and none of
      them gives the printed K and β.
    pinned:
      table1.SIR.K: 1.112e-09
      table1.SIR.beta: 14
  - verdict: explained
    note: >-
      The three scores of the infected are consistent with three departures from the text. K is a tenth of the
      printed value. S falls each day by the running total of cases, so that S(t+1) = S(t) − I(t). The reports
      and the predictions are swapped in the formulas for MAPE and R², as they also seem to be for the recovered.
      The evidence is modest, because we chose the first two departures to match just three related numbers, and
      because S then becomes negative.
    claims: ["table1.infected.*"]
  - verdict: explained
    note: >-
      The MAPE and R² of the recovered are consistent with swapping the reports and the predictions in the paper's
      formulas for those scores (its Eqs. 14 and 15). That one departure matches both numbers. We use the same
      swap to match the scores of the infected.
    claims: [table1.recovered.MAPE, table1.recovered.R2]
  - verdict: differs
    note: >-
      For new counts, the printed scores with six lags break the pattern of those with one to five lags, as if
      they had been calculated on different days. We tried three ways of scoring, and none of them matches the
      printed scores for all three of new cases, new recoveries and new deaths.
    pinned:
      table2.new_confirmed_6.MAPE: 7.9016
      table2.new_confirmed_6.R2: 0.98211
      table2.new_recovered_6.MAPE: 27.018
      table2.new_recovered_6.R2: 0.77952
      table2.new_deaths_6.MAPE: 11.449
      table2.new_deaths_6.RMSE: 3.035
  - verdict: improved
    note: >-
      We train the same network until it converges. Its error on the training days is then lower than is possible
      for any linear network that has the printed RMSE on all days. The printed value is consistent with training
      that stopped early.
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
      The printed R² is above 0.97 for every running total and for new cases. For new deaths and new recoveries,
      the paper's Table 2 prints lower values.
    pinned:
      text.R2_above: "no"
  - verdict: differs
    note: >-
      The paper gives an approximate figure, and does not say which rows of its tables it averages. We average
      all 38 printed MAPEs for the abstract's figure, and the six MAPEs of new recoveries for the Discussion's.
      Each of our averages is within 1.5 percentage points of the paper's figure, but does not round to it.
    pinned:
      text.mean_MAPE: 8.31
      text.recovered_MAPE: 29.43
  - verdict: differs
    note: >-
      When we train the networks for total cases until they converge, those with five and six lags have almost the
      same R². In the paper's own Table 2, the network with four lags has the lowest RMSE for total cases.
    pinned:
      text.best_lags: 6
  - verdict: explained
    note: >-
      The paper's Introduction gives the country's totals for 2 March 2021, after its own series ends. They equal the counts of Johns Hopkins University for 1 March.
      That one change of date matches the cases, recoveries, deaths and active cases exactly.
    claims: [text.march_confirmed, text.march_recovered, text.march_deaths, text.march_active]
  - verdict: not checkable
    note: >-
      Our source, Johns Hopkins University, has no count of critical cases.
    claims: [text.march_critical]

counterparts:
  Figure 1: {shows: The network, section: The network, output: network}
  Figure 2:
    {shows: The total and the new cases, section: The counts, output: counts,
     remark: Our figure ends with the first wave. The figure that opens the chapter shows the new cases of the weeks after that wave.}
  Figures 3 to 5: {shows: The SIR model's predictions, section: The SIR model a day ahead, output: printed_sir}
  Figures 6 and 7: {shows: Predicted against reported totals, section: The networks against a baseline, output: scatter}
  Table 1: {shows: The SIR model's parameters and errors, section: Refitting the SIR model, output: claims_table1}
  Table 2: {shows: The networks' errors, section: Retraining the networks, output: claims_table2}

questions:
  - asks: How were S, I and R updated in the fit, and is the printed K ten times the one that was used?
    claims: ["table1.SIR.*"]
  - asks: On which days were the six-lag networks for new counts scored?
    claims: ["table2.new_*_6.*"]
  - asks: The text gives an R² above 0.97, and percentage errors of around 7% and 28%. Which rows of the tables does each figure summarise?
    claims: [text.R2_above, text.mean_MAPE, text.recovered_MAPE]
  - asks: For how long were the networks trained? And why are five lags called best for total cases, when four lags have the lowest RMSE in Table 2?
    claims: [text.best_lags]
