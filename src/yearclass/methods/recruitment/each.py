"""The method on one of many stocks."""

from typing import Any

from yearclass.io.recipes.sources import Sources
from yearclass.methods.recruitment.advice import advise, list_draws
from yearclass.methods.recruitment.drivers import rank_drivers
from yearclass.methods.recruitment.findings import findings
from yearclass.methods.recruitment.fitted import describe
from yearclass.methods.recruitment.hindcast import look_back
from yearclass.methods.recruitment.inputs import standardise
from yearclass.methods.recruitment.measures import measures
from yearclass.methods.recruitment.settings import Advice, Hindcast, Inputs, Model, Words
from yearclass.methods.recruitment.tables import tabulate
from yearclass.methods.recruitment.verdicts import judge
from yearclass.stats.seed import Seed
from yearclass.stocks.batch import Fitted, Stock
from yearclass.stocks.inputs import prepare_stocks
from yearclass.stocks.settings import Stocks

_KEPT_DRAWS = 500


def prepare(settings: Stocks, sources: Sources) -> dict[str, Any]:
    return prepare_stocks(standardise, Inputs, ("recruits", "recruit_age"), settings, sources)


def fit_stock(stock: Stock, seed: Seed) -> Fitted:
    data, settings = stock["data"], stock.settings
    model, past = Model.of(settings), Hindcast.of(settings)
    stock.keep(advise(data, Advice.of(settings), seed))
    draws = list_draws(data, model, seed)["draws"]
    step = max(draws.draw.max() // _KEPT_DRAWS, 1)
    kept = draws[(draws.draw - 1) % step == step // 2]
    stock.keep({"draws": kept.assign(draw=(kept.draw - 1) // step + 1)})
    stock.keep(describe(data, model, seed))
    stock.keep(look_back(data, past, seed))
    stock.keep(judge(*stock.tested, model, seed))
    stock.keep(rank_drivers(*stock.tested, past))
    stock.keep(tabulate(stock))
    return Fitted(
        findings(stock, Words.of(settings)), measures(*stock.tested, stock["verdicts"], model)
    )
