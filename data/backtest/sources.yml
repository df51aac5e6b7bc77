# Where the scores in this folder come from. Each command, run once with MEASURE as confirmed and
# once as deaths, writes one subfolder, of which scores.csv and regions.csv are kept unedited.
# The inputs belong to others and are not in the repository.
jhu:
  command: >-
    epicore backtest jhu-long-2021-10.csv --model all --measure MEASURE
    --start 2021-01-02 --end 2021-09-04 --out jhu-MEASURE
  input: jhu-long-2021-10.csv
  source: >-
    Johns Hopkins University CSSE, as data/countries-aggregated.csv of the repository
    datasets/covid-19 at commit b17ba41762349a2e9325033ca15bb962dafd42fd
  sha256: 9201f20f5917872bbb489e3781f5e7b828dc5187ff141a04f85f2805a99bcf64
who:
  command: >-
    epicore backtest who-weekly-2024.csv --measure MEASURE
    --start 2022-01-01 --end 2023-03-04 --out who-MEASURE
  input: who-weekly-2024.csv
  source: the World Health Organization's weekly counts of 2024, as saved from a spreadsheet
  sha256: 6e5a0d77a1a3a1b4135aea221f30c9d906f45c02e9164320c8042f3df1efb8d4
