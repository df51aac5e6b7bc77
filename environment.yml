# For conda users, from the root of a clone. The versions are those of requirements.txt.
name: epicore
channels: [conda-forge]
dependencies:
  - python=3.11
  - pip
  - pip:
      - --requirement requirements.txt
      - --editable .
