"""The method on one of many stocks."""

from typing import Any

from yearclass.io.recipes.sources import Sources
from yearclass.methods.cohorts.drivers import rank_drivers
from yearclass.methods.cohorts.findings import findings
from yearclass.methods.cohorts.fitting import fit
from yearclass.methods.cohorts.halves import compare_halves
from yearclass.methods.cohorts.hindcast import look_ahead, look_back
from yearclass.methods.cohorts.inputs import standardise
from yearclass.methods.cohorts.measures import measures
from yearclass.methods.cohorts.paths import paths
from yearclass.methods.cohorts.settings import Fit, Hindcast, Inputs, Verdicts
from yearclass.methods.cohorts.tables import tabulate
from yearclass.methods.cohorts.verdicts import judge
from yearclass.stats.seed import Seed
from yearclass.stocks.batch import Fitted, Stock
from yearclass.stocks.inputs import prepare_stocks
from yearclass.stocks.settings import Stocks


def prepare(settings: Stocks, sources: Sources) -> dict[str, Any]:
    return prepare_stocks(standardise, Inputs, ("surveys",), settings, sources)


def fit_stock(stock: Stock, seed: Seed) -> Fitted:
    data, settings = stock["data"], stock.settings
    model, past = Fit.of(settings), Hindcast.of(settings)
    posterior = fit(data, model, seed)
    stock.keep(paths(data, posterior, model))
    stock.keep(compare_halves(data, model, seed))
    stock.keep(look_back(data, past, seed))
    stock.keep(look_ahead(data, past, seed))
    stock.keep(judge(*stock.tested, posterior, Verdicts.of(settings), seed))
    stock.keep(rank_drivers(*stock.tested))
    stock.keep(tabulate(data, posterior, model))
    return Fitted(findings(stock), [*measures(stock, posterior, seed.rng("cohorts.measures"))])
