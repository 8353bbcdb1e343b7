usage:
  mandatory-flags:
    desc: Install the package first, with `pip install git+URL` or `conda env create -f environment.yml`.
    flags: ""
  software-stack-deployment:
    conda: false
    apptainer: false
    apptainer+conda: false
  report: true
