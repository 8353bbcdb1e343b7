"""RAM Legacy's stocks and ICES' yearly assessments, as cases for `recruitment`."""

import os
import zlib
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cache
from pathlib import Path

import numpy as np
import pandas as pd

from yearclass.methods.recruitment.data import AHEAD, LEAST_CLASSES, History, Index, Version

_RAM = (
    "emilysellinger/revamped-sr-analysis/e8ae057fb57f9e7556ce778ee517b9ea28eec6a2/data/"
    "original_analysis"
)
_ICES = "ices-tools-dev/adviceXplorer/bfe2b13b84a4132e3d6ed04a95a9d6fa5cc5a1bb/App/Data"
LEAST_YEARS, ORIGINS = 30, 10


@dataclass(frozen=True)
class Stock:
    name: str
    species: str
    history: History
    """With AHEAD empty years after its last."""

    @property
    def half(self) -> int:
        return half_of(self.species)


def half_of(species: str) -> int:
    """By species, so that no stock is forecast by a prior that saw it under another name."""
    return zlib.crc32(" ".join(species.lower().split()[:2]).encode()) % 2


def mirror() -> Path:
    if not os.environ.get("YEARCLASS_MIRROR"):
        raise SystemExit(
            f"Set YEARCLASS_MIRROR to a folder that holds GitHub's {_RAM} and {_ICES}."
        )
    return Path(os.environ["YEARCLASS_MIRROR"].split(os.pathsep)[0]).resolve()


def _logs(values: pd.Series, years: np.ndarray) -> np.ndarray:
    numbers = pd.to_numeric(values, errors="coerce").reindex(years)
    return np.log(numbers.where(numbers > 0).to_numpy(float))


@cache
def ram_stocks() -> list[Stock]:
    """Those with enough unbroken years in their usable range, and no value that repeats."""
    recruits, spawners = (
        pd.read_csv(mirror() / _RAM / f"takers_{kind}.csv", index_col="year")
        for kind in ("rec", "ssb")
    )
    about = pd.read_csv(mirror() / _RAM / "stock_info.csv", index_col="stockid", encoding="latin-1")
    species = about.scientificname.rename(lambda name: name.replace("-", "."))
    stocks = []
    for row in pd.read_csv(mirror() / _RAM / "use_stocks.csv").itertuples():
        name, span = row.stock_name.replace("-", "."), np.arange(row.min_year, row.max_year + 1)
        span = span[np.isfinite(_logs(recruits[name], span) + _logs(spawners[name], span))]
        logs = _logs(recruits[name], span)
        if len(span) >= LEAST_YEARS and (np.diff(span) == 1).all() and np.diff(logs).all():
            years = np.arange(span[0], span[-1] + AHEAD + 1)
            own = [_logs(table[name].loc[span], years) for table in (recruits, spawners)]
            history = History(years, own[0], np.full(len(years), np.nan), own[1], 0, 0)
            stocks.append(Stock(name, species.get(name, name), history))
    return stocks


def ram_cases(stock: Stock, short: bool = False) -> Iterator[tuple[History, np.ndarray]]:
    """Each origin's history, and the three outcomes. A `short` one has 8 to 12 classes."""
    last = stock.history.now - AHEAD
    for now in range(last - ORIGINS + 1, last + 1):
        then = stock.history.as_of(now)
        first = now - 8 - now % 5 if short else 0
        own = {
            name: getattr(then, name)[first:] for name in ("years", "logs", "errors", "spawners")
        }
        yield replace(then, **own).estimates_only(), stock.history.logs[now : now + AHEAD]


@cache
def _assessments() -> dict[tuple[str, int], pd.DataFrame]:
    tables = [
        pd.read_csv(p, low_memory=False) for p in sorted(mirror().glob(f"{_ICES}/*/SAG_sum*"))
    ]
    every = pd.concat(tables).query("Purpose == 'Advice'")
    every = every.drop_duplicates(["fishstock", "AssessmentYear", "Year"]).set_index("Year")
    return dict(iter(every.sort_index().groupby(["fishstock", "AssessmentYear"])))


def ices_stock(name: str, year: int, unsettled: int, surveys: pd.DataFrame | None = None) -> Stock:
    """As the assessment of this year had it."""
    table = _assessments()[name, year]
    given = table.recruitment[(table.recruitment > 0) & (table.index <= year)]
    years = np.arange(given.index[0], year + AHEAD)
    age = int(pd.to_numeric(table.recruitment_age, errors="coerce").fillna(0).iloc[0])
    low, high = (_logs(table[f"{end}_recruitment"], years) for end in ("low", "high"))
    # Some tables repeat the estimate, to within rounding, where they have no interval.
    errors = np.where(high - low > 0.1, (high - low) / 3.92, np.nan)
    indices = []
    if surveys is not None:
        for (survey, at), rows in surveys[surveys.stock == name].groupby(["survey", "age"]):
            index = Index(f"{survey}, age {at}", years, at - age, rows.timing.iloc[0])
            logs = _logs(rows.set_index("year").value, years + index.delay)
            known = np.where(index.assessed(len(years) - AHEAD), logs, np.nan)
            indices.append(Index(index.name, known, index.delay, index.timing))
    spawners = _logs(table.SSB, years - age)
    history = History(years, _logs(given, years), errors, spawners, age, unsettled, indices)
    history = history.estimates_only()
    return Stock(name, table.StockDescription.iloc[0].split("(")[1].split(")")[0], history)


def with_earlier(stock: Stock) -> Stock:
    """With ICES' earlier assessments of it, at the same recruit age."""
    history, versions = stock.history, []
    years = history.years
    for (name, year), table in _assessments().items():
        age = pd.to_numeric(table.recruitment_age, errors="coerce").fillna(0).iloc[0]
        if name == stock.name and year < years[history.now] and age == history.lag:
            logs = _logs(table.recruitment[table.index <= year], years)
            if np.isfinite(logs).sum() >= LEAST_CLASSES:
                spawners = _logs(table.SSB, years - history.lag)
                versions.append(Version(year - years[0], logs, logs * np.nan, spawners))
    return replace(stock, history=replace(history, earlier=versions))


def reference(name: str) -> pd.DataFrame:
    """The real-time cases and their surveys lie in `reference/`, beside the mirror."""
    return pd.read_csv(mirror().parent / "reference" / f"{name}.csv")


def revisions() -> Iterator[tuple[Stock, np.ndarray]]:
    """Each ICES assessment, with the log recruits of the last one that is three or more years
    later, rescaled on the older years."""
    latest = dict(sorted(_assessments()))
    for (name, year), table in _assessments().items():
        later = _assessments()[name, latest[name]]
        same_age = table.recruitment_age.iloc[0] == later.recruitment_age.iloc[0]
        if latest[name] >= year + 3 and same_age and (table.recruitment > 0).sum() >= 15:
            stock = with_earlier(ices_stock(name, year, 3))
            final = _logs(later.recruitment, stock.history.years)
            older = (stock.history.given - final)[: stock.history.now - 5][-10:]
            if np.isfinite(older).sum() >= 5:
                yield stock, final + np.nanmean(older)
