"""Close the analysis with its comparison table, its outline and its provenance."""

from yearclass.methods.stage_survival.outline import outline
from yearclass.study.closing import close_analysis
from yearclass.study.running import running

with running(snakemake, __file__) as rule:
    close_analysis(rule, outline)
