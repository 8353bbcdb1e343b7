"""Fitting one variant: Stan samples the variances, and the coefficients are drawn given them.

    log(R[j, t] / S[j, t]) = a[j] + b[j] S[j, t] + c[j] P[j, t] + e[j, t]     eqns 8 to 10
    e[j, t] = phi[j] e[j, t - 1] + Normal(0, sigma[j]^2)
    (a[j], b[j], c[j]) ~ Normal(mu, Sigma)

In region j, R are recruits, S spawners and P the other species. The coefficient a is the
`productivity`, b the density dependence and c the `interaction`.
"""

import math
from dataclasses import dataclass
from typing import Any, Self

import numpy as np

from yearclass.methods.interactions.data import Stocks
from yearclass.methods.interactions.settings import Prior
from yearclass.methods.interactions.variants import Variant
from yearclass.stats.posterior import Draws, Posterior
from yearclass.stats.stan.sampler import Sampler
from yearclass.stats.stan.sampling import fit


@dataclass(frozen=True)
class CrossProducts:
    """All that the AR(1) likelihood needs of the data, as (gap ×) region × column × column."""

    gaps: np.ndarray
    pairs: np.ndarray
    first: np.ndarray
    later: np.ndarray
    across: np.ndarray
    earlier: np.ndarray

    @classmethod
    def of(cls, stocks: Stocks, terms: int) -> Self:
        now = np.column_stack([stocks.predictors[:, :terms], stocks.response])
        before, gaps = np.roll(now, 1, axis=0), np.unique(stocks.gap[stocks.gap > 0])

        def products(left: np.ndarray, right: np.ndarray, lengths: Any) -> np.ndarray:
            outer = left[:, :, None] * right[:, None, :]
            return np.array(
                [stocks.sum_by_region(outer * (stocks.gap == g)[:, None, None]) for g in lengths]
            )

        return cls(
            gaps,
            np.array([stocks.sum_by_region((stocks.gap == g).astype(float)) for g in gaps]),
            products(now, now, [0])[0],
            products(now, now, gaps),
            products(now, before, gaps) + products(before, now, gaps),
            products(before, before, gaps),
        )

    def gram(self, sigma: np.ndarray, phi: np.ndarray) -> np.ndarray:
        """Z' Q Z for each draw and region, where Q is the precision of the errors."""
        sigma, phi = sigma[..., None, None], phi[..., None, None]
        total = self.first * np.ones_like(phi)
        for g, gap in enumerate(self.gaps):
            carry = phi**gap
            total = total + (
                self.later[g] - carry * self.across[g] + carry**2 * self.earlier[g]
            ) / (1 - carry**2)
        return total * (1 - phi**2) / sigma**2


def _unit(stocks: Stocks, terms: int) -> np.ndarray:
    """A region's typical standard errors. This scales the sampler, not the prior."""
    sums = stocks.sum_by_region(
        stocks.predictors[:, :terms, None] * stocks.predictors[:, None, :terms]
    )
    return np.median(np.sqrt(np.diagonal(np.linalg.pinv(sums), axis1=1, axis2=2)), axis=0)


def structure(stocks: Stocks, variant: Variant, prior: Prior) -> dict[str, Any]:
    """The Stan data that say which variant is fitted."""
    count = len(stocks.regions) if variant.separate else 1
    return {
        "J": len(stocks.regions),
        "K": variant.terms,
        "pooled": int(variant.pooled),
        "lkj": int(prior.covariance_prior == "lkj"),
        "n_sigma": count,
        "n_phi": count * variant.autocorrelated,
        "prior_sd": float(prior.prior_sd),
        "unit": _unit(stocks, variant.terms),
    }


def stan_data(stocks: Stocks, variant: Variant, prior: Prior) -> dict[str, Any]:
    products = CrossProducts.of(stocks, variant.terms)
    sums = {
        name: np.moveaxis(getattr(products, name), -3, -1)
        for name in ("first", "later", "across", "earlier")
    }
    gaps = {"G": len(products.gaps), "gap": products.gaps, "pairs": products.pairs}
    return structure(stocks, variant, prior) | gaps | sums


def start(data: dict[str, Any], rng: np.random.Generator) -> dict[str, Any]:
    """Dispersed starting values on the scale of the data."""
    scales = data["K"] * data["pooled"] * data["lkj"]
    entries = math.comb(data["K"] + 1, 2) * data["pooled"] * (1 - data["lkj"])
    return {
        "sigma": np.exp(rng.uniform(-1.5, 0.5, data["n_sigma"])),
        "phi": rng.uniform(-0.5, 0.8, data["n_phi"]),
        "entries": rng.uniform(-1.5, 1.5, entries),
        "scales": np.minimum(data["unit"][:scales], data["prior_sd"]) * rng.uniform(0.2, 2, scales),
        "correlation_root": np.eye(max(scales, 1)),
    }


def _draw_normal(precision: np.ndarray, shift: np.ndarray, rng: np.random.Generator) -> np.ndarray:
    """A draw from the normal with this precision, and mean precision⁻¹ shift."""
    noise = np.linalg.cholesky(precision) @ rng.standard_normal(shift.shape)
    return np.linalg.solve(precision, shift + noise)


def covariance_root(raw: Draws, data: dict[str, Any]) -> np.ndarray:
    """The Cholesky factor of the regions' covariance, under either prior."""
    if data["lkj"]:
        return raw["scales"][..., None] * raw["correlation_root"]
    root = np.zeros((*raw["entries"].shape[:-1], data["K"], data["K"]))
    root[..., *np.tril_indices(data["K"])] = np.sinh(raw["entries"])
    return data["unit"][:, None] * root


def draw_coefficients(
    gram: np.ndarray, raw: Draws, data: dict[str, Any], rng: np.random.Generator
) -> Draws:
    """The model's variables, with coefficients from their exact conditional distribution."""
    terms = gram.shape[-1] - 1
    draws = {name: raw[name] for name in ("sigma", "phi") if name in raw and raw[name].size}
    information, score = gram[..., :-1, :-1], gram[..., :-1, -1:]
    vague = np.eye(terms) / data["prior_sd"] ** 2
    if not data["pooled"]:
        return draws | {"coefficients": _draw_normal(information + vague, score, rng)[..., 0]}
    root = covariance_root(raw, data)
    spread = np.linalg.norm(root, axis=-1)
    factor, root = root / spread[..., None], root[:, :, None]
    inner = np.eye(terms) + root.mT @ information @ root
    absorbed = information @ root @ np.linalg.solve(inner, root.mT @ gram[..., :-1, :])
    left = (gram[..., :-1, :] - absorbed).sum(axis=2, keepdims=True)
    precision = (left[..., :-1] + left[..., :-1].mT) / 2 + vague
    mean = _draw_normal(precision, left[..., -1:], rng)
    deviations = _draw_normal(inner, root.mT @ (score - information @ mean), rng)
    rows, columns = np.tril_indices(terms, -1)
    return draws | {
        "spread": spread,
        "correlation": (factor @ factor.mT)[..., rows, columns],
        "overall": mean[:, :, 0, :, 0],
        "coefficients": (mean + root @ deviations)[..., 0],
        "new_region": (mean + root @ rng.standard_normal(mean.shape))[:, :, 0, :, 0],
    }


def error_parameters(draws: Draws, regions: int) -> tuple[np.ndarray, np.ndarray]:
    """σ and φ for every region, whether they are shared, separate or absent."""
    sigma = draws["sigma"] * np.ones(regions)
    autocorrelated = "phi" in draws and draws["phi"].size
    return sigma, draws["phi"] * np.ones(regions) if autocorrelated else 0 * sigma


def fit_variant(
    stocks: Stocks, variant: Variant, prior: Prior, sampler: Sampler, seed: int
) -> Posterior:
    data, products = stan_data(stocks, variant, prior), CrossProducts.of(stocks, variant.terms)

    def derive(raw: Draws, rng: np.random.Generator) -> Draws:
        gram = products.gram(*error_parameters(raw, data["J"]))
        return draw_coefficients(gram, raw, data, rng)

    return fit(sampler, data, lambda rng: start(data, rng), derive, seed, variant.name)
