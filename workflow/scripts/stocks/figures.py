"""Draw the findings across stocks."""

from yearclass.stocks.figures import plates
from yearclass.study.gallery import save_figures
from yearclass.study.running import running

with running(snakemake, __file__) as rule:
    save_figures(rule, plates)
