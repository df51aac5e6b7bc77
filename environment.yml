# The versions are those of requirements.txt. In this folder, run:
#   conda env create --file environment.yml
#   conda activate epicore
name: epicore
channels: [conda-forge]
dependencies:
  - python=3.11
  - pip
  - pip:
      - --requirement requirements.txt
      - --editable .
