"""The script of every rule: it calls `run` in the library module that the rule's job names."""

import sys

from yearclass.study.runner import run_step

sys.exit(run_step(snakemake.params.job, snakemake.log[0]))  # noqa: F821
