"""Draw one stock's full figures from its batch's results."""

from yearclass.methods.cohorts.figures import plates
from yearclass.methods.cohorts.outputs import figures
from yearclass.study.running import running
from yearclass.study.stock_gallery import save_stock_figures

with running(snakemake, __file__) as rule:
    save_stock_figures(rule, lambda stock: plates(stock, figures(stock.settings)))
