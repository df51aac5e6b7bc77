title: Saudi Arabia, growth curves
citation: Zreiq et al., AIMS Public Health 7(4):828-843, 2020
doi: 10.3934/publichealth.2020064
study: {data: saudi_arabia, start: 2020-03-02, end: 2020-10-10, model: grm, fewest: 10}
story: >-
  In October 2020 the authors compared five models, and forecast that Saudi Arabia's outbreak would end that
  December. Cases did ebb then, and later rose again. The final number of cases that they forecast lies just
  above the lowest that their search allowed. Without that limit, our fit ends the outbreak sooner and with
  fewer cases.

# The paper's conclusions, in our words. The marks follow from the ledger and from the tests of the
# parts, which are model-labelled.
conclusions:
  - says: The generalised Richards curve fits Saudi Arabia's cases best of five models.
    short: The most flexible curve is best
    numbers: {mark: with our departures, claims: [table2.*.rank, table2.*.RMSE]}
    support: {mark: depends, analyses: {all: 19, some: 0, none: 77}}
    because: >-
      The generalised Richards curve has the least error in the paper's table. It still leads when we refit
      the models by least squares, within the authors' bounds on the final size. When we fit by the likelihood
      of new counts instead, it is about level with the simpler generalised logistic curve. By least squares
      without the bounds, the Richards curve's typical error on the held-out days is {grm_free} cases, and the
      simpler curve's is {rival_free} cases.
    section: The best of the five
    values: {grm_free: 9365, rival_free: 1994}
    parts:
      - says: The GRM has a lower error than every other model
        test: grm_miss beats rival_miss
        shown: the GRM's error is {grm_miss} cases, against {rival_miss} for the {rival}
  - says: That curve fits closely, with an R² of 0.995, a typical miss of 8,827 cases and an average miss of 3.3%.
    short: That curve fits to about 3%
    numbers: {mark: with our departures, claims: [table2.GRM.R2, table2.GRM.RMSE, table2.GRM.MAPE]}
    support: {mark: depends, analyses: {all: 20, some: 28, none: 0}}
    because: >-
      We reproduce the R² and the typical miss with the usual formulas. We match the 3.3% only by dividing
      each day's error by the curve's average height. The usual formula divides each error by that day's
      total, and gives a mean percentage error of {printed_miss}%, because the curve is far too high in the
      first weeks. But the median of those percentage errors is {median_miss}%, and their mean on the held-out
      days is {unseen_miss}%.
    section: The printed errors
    values: {printed_miss: 35, median_miss: 7, unseen_miss: 2.6}
    parts:
      - says: The printed curve has an R² above 0.95
        test: printed_R2 exceeds 0.95
        shown: its R² is {printed_R2}
      - says: The printed curve's percentage error is no more than about 3.3%
        test: printed_miss reaches 3.3
        shown: the percentage error is {printed_miss}%, against the paper's 3.3%
  - says: A particle swarm solves the problem of fitting these growth curves.
    short: A swarm finds the best fit
    numbers: {mark: no, claims: ["table2.GRM.[rpK]", table2.GRM.alpha]}
    support: {mark: yes, analyses: {all: 6, some: 0, none: 0}}
    because: >-
      A swarm is a search that improves many guesses at once, and our copy of the paper's swarm does find the
      best curves. We do not get the printed parameters, because they are not the best fit. That is consistent
      with the authors' own search having stopped short. On the training days, their curve's typical error is
      {printed_rmse} cases, and the best curve's is {least_rmse} cases.
    section: Refitting the tables
    values: {printed_rmse: 8768, least_rmse: 4465}
    parts:
      - says: The best of the swarm's runs reaches the least error
        test: swarm_share reaches 100
        shown: over the eight fits, the swarm's RMSE as a share of the optimum's has a median of {swarm_share}% and a maximum of {worst_share}%
  - says: Saudi Arabia's outbreak will probably end in late December 2020, at 378,299 cases.
    short: Cases end in December, at 378,299
    numbers: {mark: in part, claims: [table2.GRM.K, text.end_month]}
    support: {mark: depends, analyses: {all: 0, some: 3, none: 3}}
    because: >-
      New cases did ebb in December, and the year ended with a total of {year_end} cases. New cases then rose
      again, and the total passed the forecast size on {passed_on}. The authors allowed their search no final
      size below 370,000. Without that bound, we estimate a final size of {free_size} cases by least squares,
      and {likely_size} by the likelihood. Whether the paper's size counts as near our estimate depends on the
      way of fitting, and on how large a gap we accept. Both of our fits end the outbreak well before
      December.
    section: The end of the outbreak
    values: {free_size: 340067, likely_size: 346705, year_end: 362741, passed_on: 2021-03-03}
    parts:
      - says: The forecast size is near our estimate, and near the total at the end of 2020
        test: 378299 nears free_size and 378299 nears year_end
        shown: the paper has 378,299 cases, against {free_size} from our fit and {year_end} at the year's end
      - says: The forecast end date is near our estimate, and near the week with the fewest new cases
        test: printed_end nears free_end and printed_end nears quietest
        shown: counted in days after the paper's last count, the paper's end is at {printed_end}, our fit's end at {free_end}, and the week with the fewest new cases at {quietest}

tables:
  table2:
    where: Table 2
    columns: {r: refitted, p: refitted, K: refitted, alpha: refitted, beta: refitted,
              MAPE: recomputed, R2: r_squared, RMSE: recomputed, KS: exact, rank: exact}
    # The errors, tests and ranks are those of the printed parameters.
    basis: &basis {"*": refitted, "*.MAPE": recomputed, "*.R2": recomputed, "*.RMSE": recomputed,
                   "*.KS": recomputed, "*.rank": recomputed}
    units: {K: cases, beta: days, MAPE: "%", RMSE: cases, SIR.K: per person per day}
    rows:  # the GRM comes first, so that the chapter shows the columns in their order
      GRM:  [1.3595, 0.6911, 378299,    0.9211, ~,       3.2889,  0.9953, 8827,  0, 1]
      GGM:  [1.7628, 0.6247, ~,         ~,      ~,       14.0749, 0.8140, 72086, 1, 5]
      GLM:  [1.2986, 0.6797, 453459,    ~,      ~,       8.8694,  0.9615, 26126, 0, 3]
      CLGM: [0.1262, ~,      375082,    ~,      ~,       20.6152, 0.8694, 63882, 1, 4]
      SIR:  [~,      ~,      2.0593e-9, ~,      13.5663, 4.9898,  0.9926, 10700, 0, 2]
  table3:
    where: Table 3
    columns: {reported: exact, predicted: recomputed}
    basis: &daily {"*": recomputed, "*.reported": input}
    units: {reported: cases, predicted: cases}
    rows:  # the paper numbers these days 1 to 33
      2020-09-08: [322237, 325176]
      2020-09-09: [323012, 326317]
      2020-09-10: [323720, 327436]
      2020-09-11: [324407, 328533]
      2020-09-12: [325050, 329609]
      2020-09-13: [325651, 330664]
      2020-09-14: [326258, 331699]
      2020-09-15: [326930, 332713]
      2020-09-16: [327551, 333706]
      2020-09-17: [328144, 334680]
      2020-09-18: [328720, 335635]
      2020-09-19: [329271, 336570]
      2020-09-20: [329754, 337487]
      2020-09-21: [330246, 338385]
      2020-09-22: [330798, 339265]
      2020-09-23: [331359, 340127]
      2020-09-24: [331857, 340971]
      2020-09-25: [332329, 341798]
      2020-09-26: [332790, 342608]
      2020-09-27: [333193, 343401]
      2020-09-28: [333648, 344177]
      2020-09-29: [334187, 344938]
      2020-09-30: [334605, 345683]
      2020-10-01: [335097, 346412]
      2020-10-02: [335578, 347125]
      2020-10-03: [335997, 347824]
      2020-10-04: [336387, 348508]
      2020-10-05: [336766, 349177]
      2020-10-06: [337243, 349832]
      2020-10-07: [337711, 350474]
      2020-10-08: [338132, 351101]
      2020-10-09: [338539, 351715]
      2020-10-10: [338944, 352316]
  table4:
    where: Table 4
    columns: {reported: exact, predicted: recomputed, error: recomputed}
    basis: *daily
    units: {reported: cases, predicted: cases, error: "%"}
    rows:
      2020-10-11: [339267, 352904, 3.9984]
      2020-10-12: [339615, 353480, 4.0652]
      2020-10-13: [340089, 354043, 4.0913]
      2020-10-14: [340590, 354593, 4.1057]
      2020-10-15: [341062, 355132, 4.1253]
  table5:
    where: Table 5
    columns: {r: refitted, p: refitted, K: refitted, alpha: refitted,
              MAPE: recomputed, R2: r_squared, RMSE: recomputed, KS: exact, rank: exact}
    basis: *basis
    units: {K: cases, MAPE: "%", RMSE: cases}
    rows:  # the row for 223 days repeats Table 2's GRM, and stands there
      100 days: [1.7003, 0.6921, 454842, 0.3088, 2.9012, 0.9324, 7078,  0, 4]
      150 days: [1.2365, 0.6825, 441454, 1.5705, 5.0476, 0.9604, 16308, 0, 3]
      200 days: [0.7413, 0.7821, 373468, 0.5965, 5.9539, 0.9842, 16383, 0, 2]
  table6:
    where: Table 6
    columns: {comment: exact}
    basis: recomputed
    rows:  # its figures are other studies', and the GRM's row repeats Table 2 and the abstract
      Modified SIR daily cases: [accurate]

text:  # the abstract's other numbers are Table 2's
  end_month: {what: "End of the GRM, around the end of December", where: Abstract, kind: month_end, basis: recomputed, value: 2020-12-31}
  clgm_end_month: {what: "End of the CLGM, around the end of August", where: Section 4.1, kind: month_end, basis: recomputed, value: 2020-08-31}
  peak_1: {what: First peak of new cases, where: Section 3, kind: date, basis: input, value: 2020-05-17}
  peak_2: {what: Second peak, where: Section 3, kind: date, basis: input, value: 2020-06-17}
  peak_3: {what: Third peak, where: Section 3, kind: date, basis: input, value: 2020-06-30}
  peak_4: {what: Fourth peak, where: Section 3, kind: date, basis: input, value: 2020-07-06}
  june_total: {what: Cases reported by 2020-06-30, where: Section 1, kind: exact, basis: input, value: 190823}
  other_splits: {what: Effect of other training splits, where: Section 4.2, kind: exact, basis: refitted, value: small}
  best_optimiser: {what: "Best of swarm, genetic algorithm and Levenberg-Marquardt", where: Section 4.2, kind: exact, basis: refitted, value: swarm}

# Expected verdicts; a claim that is not listed must be reproduced. `pinned` holds our own value.
# The notes are model-labelled.
verdicts:
  - verdict: explained
    note: >-
      The SIR model's printed MAPE, R² and RMSE are consistent with three departures from the paper's text.
      The model predicts one day ahead from the reported counts; the running total of cases takes the place of
      the number infected, I; and the number susceptible follows S(t+1) = S(t) − I(t). We score these
      predictions as we do the curves, with the mean prediction as the MAPE's denominator and the predictions'
      sum of squares as that of R². Matching three numbers with three departures is weak evidence, but the
      authors' later paper does predict one day ahead. When the model runs from the first case with no further
      counts, its outbreak dies out.
    claims: [table2.SIR.MAPE, table2.SIR.R2, table2.SIR.RMSE]
  - verdict: explained
    note: >-
      The printed MAPE is consistent with the mean absolute error divided by the mean of the curve over 301
      days. The usual formula divides each error by that day's reported total. We made two choices here: the
      curve's mean as the denominator, and 301 days as its period. With those two choices we match the MAPE of
      all seven curves in Tables 2 and 5.
    claims: ["table2.G*.MAPE", table2.CLGM.MAPE, "table5.*.MAPE"]
  - verdict: explained
    note: >-
      The printed R² is consistent with a denominator of Σ(ŷ − ȳ)², where ŷ is a predicted total and ȳ is the
      mean reported total. The usual denominator has the reported totals in place of ŷ. With that one change
      we match the R² of all seven curves in Tables 2 and 5. The usual formula matches three of the seven.
    claims: [table2.GGM.R2, table2.CLGM.R2, table5.100_days.R2, table5.150_days.R2]
  - verdict: explained
    note: >-
      The printed ranks are consistent with ranking the models by R², and not by RMSE. This R² has the
      predictions' sum of squares as its denominator, and the SIR model is scored one day ahead. We chose R²
      because it is the only printed score that gives the order of Table 5. With that one choice we match all
      eight ranks in Tables 2 and 5.
    claims: [table2.GGM.rank, table2.GLM.rank, table2.CLGM.rank, table2.SIR.rank, "table5.[12]00_days.rank"]
  - verdict: reproduced
    note: >-
      Our final size K equals the paper's lower bound of 370,000 cases. The printed K lies within 2% of that
      bound, so the bound alone would match it.
    claims: [table2.CLGM.K, table5.200_days.K]
  - verdict: differs
    note: >-
      Our K and beta are the best fit of the SIR model when it runs from the first case with no further
      counts, and our K is on its upper bound. Run in that way, the model has a lower error with our values
      than with the printed ones. But the authors seem to have predicted one day ahead, so we do not count our
      fit as an improvement. We also tried two fits one day ahead, and neither gives the printed K and beta.
    pinned:
      table2.SIR.K: 2.8736e-08
      table2.SIR.beta: 1.0605
  - verdict: improved
    note: >-
      Our parameters minimise the paper's own measure of error (its Eq. 15), within the paper's bounds. They
      have a lower error on the training days than the printed parameters have.
    pinned:
      table2.GGM.r: 3
      table2.GGM.p: 0.57769
      table2.GLM.r: 1.0174
      table2.GLM.p: 0.72183
      table2.GLM.K: 370000
      table2.CLGM.r: 0.11045
      table2.GRM.r: 0.54998
      table2.GRM.p: 0.81755
      table2.GRM.K: 370000
      table2.GRM.alpha: 0.48928
      table5.100_days.r: 3
      table5.100_days.p: 0.92502
      table5.100_days.K: 370000
      table5.100_days.alpha: 0.015867
      table5.150_days.r: 1.0924
      table5.150_days.p: 0.70793
      table5.150_days.K: 370000
      table5.150_days.alpha: 1.3409
      table5.200_days.r: 0.47239
      table5.200_days.p: 0.85444
      table5.200_days.alpha: 0.34257
  - verdict: differs
    note: >-
      The paper prints 0, which means that the Kolmogorov-Smirnov test cannot tell the SIR model's predictions
      from the reported totals. Our test does tell them apart, whether the model runs from the first case or
      predicts one day ahead. Yet the prediction one day ahead matches the printed RMSE.
    pinned:
      table2.SIR.KS: 1
  - verdict: reproduced
    note: >-
      The paper gives no rule for the date on which an outbreak ends. We take the first day on which the curve
      reaches 99% of its final size K.
    claims: [text.end_month]
  - verdict: differs
    note: >-
      The paper gives no rule for an end date. We take the first day on which the curve reaches 99% of its
      final size K, and the CLGM does so in July. A curve approaches K so slowly that another rule could give
      a very different date.
    pinned:
      text.clgm_end_month: 2020-07-23
  - verdict: not checkable
    note: >-
      The paper does not say which other splits into training and validation days it tried, or what errors
      they gave. The three splits that we try are consistent with its statement that the effect is small.
    claims: [text.other_splits]
  - verdict: differs
    note: >-
      The paper gives no results or settings for the genetic algorithm or for Levenberg-Marquardt. When we
      allow each of the three searches the same number of evaluations of the curve, Levenberg-Marquardt has
      the lowest mean RMSE.
    pinned:
      text.best_optimiser: Levenberg-Marquardt

counterparts:
  Figure 1: {shows: The total and the new cases, section: The end of the outbreak, output: later_counts}
  Figures 2 to 5: {shows: The four curves, section: The printed curves, output: printed_curves}
  Table 1:
    {shows: The swarm's settings, section: Refitting the tables, output: searches,
     remark: The table holds settings and not results. Our swarm uses those settings.}
  Table 2: {shows: The five models, section: Refitting the tables, output: claims_table2}
  Table 3: {shows: The validation days, section: The printed curves, output: claims_table3}
  Table 4: {shows: The test days, section: The printed curves, output: claims_table4}
  Table 5: {shows: The GRM on shorter windows, section: Refitting the tables, output: claims_table5}
  Table 6:
    {shows: Other studies, section: The comparison with other studies, output: claims_table6,
     remark: The table's figures are quoted from other studies. We check the paper's comment on one forecast of daily cases.}

questions:
  - asks: How was the SIR model run and fitted, and which two series did its Kolmogorov-Smirnov test compare?
    claims: [table2.SIR.K, table2.SIR.beta, table2.SIR.KS]
  - asks: Which formulas gave R² and the MAPE, and what decided the ranks?
  - asks: How was the final size's lower bound of 370,000 cases chosen, and which rule gives a curve's end date?
    claims: [text.clgm_end_month]
  - asks: How were the genetic algorithm and Levenberg-Marquardt set up, and which other splits into training and validation days were tried?
    claims: [text.best_optimiser, text.other_splits]
