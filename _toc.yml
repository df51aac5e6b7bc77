format: jb-book
root: book/index
parts:
  - caption: What holds
    chapters:
      - {file: notebooks/logistic_countries, title: "1. Five countries, logistic curve"}
      - {file: notebooks/saudi_grm, title: "2. Saudi Arabia, growth curves"}
      - {file: notebooks/saudi_sir_ann, title: "3. Saudi Arabia, SIR and network"}
      - {file: notebooks/iran_seir, title: "4. Iran, SEIR"}
      - {file: notebooks/qatar_deaths, title: "5. Qatar, deaths only"}
      - {file: notebooks/lessons, title: "6. What to do instead"}
      - file: book/scoreboard
      - file: notebooks/backtest
      - file: book/glossary
      - file: book/teaching
  - caption: Use it
    chapters:
      - file: book/get
      - file: book/your-data
      - file: book/formats
      - file: book/waves
      - file: book/forecasting
      - file: book/limits
  - caption: Reference
    chapters:
      - file: book/methods
      - file: book/speed
      - file: book/commands
      - file: book/api
      - file: book/vocabulary
      - file: book/maintaining
      - file: book/adding-a-paper
      - file: book/bibliography
