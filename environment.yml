name: yearclass
channels:
  - conda-forge
  - nodefaults
dependencies:
  - python=3.11
  - cmdstan>=2.37
  - pip
  - pip:
      - --requirement requirements.txt
      - --editable .
