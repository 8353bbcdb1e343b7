"""The surveys' likelihood when fish are easier to see in some years, at all sites alike.

A good year for seeing fish looks like high survival into it and low survival out of it; real
survival leaves no such rebound. An extended Kalman filter tells the two apart. Arrays have a first
axis for parameter sets, so that one pass gives a whole gradient.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy.optimize import minimize
from scipy.special import expit

from yearclass.methods.adult_survival.data import DENSITIES, Surveys
from yearclass.stats.hessian import hessian

LEVEL, MATURATION, SHARING, PROCESS_SD, DETECTION_SD, YEAR_SD, COEFFICIENTS = range(7)
_START = np.array([0, -0.7, 1, np.log(0.1), np.log(0.1), 0.05])
# Weak normal priors keep the search finite. The year SD and the coefficients have next to none.
_PRIOR_SD = np.array([1, 1.5, 1.5, 1.2, 1.2, 10])
_STEP = 1e-4


@dataclass(frozen=True)
class Optimum:
    parameters: np.ndarray
    log_density: float
    converged: bool


class Filter:
    """log survival = the site's mean + coefficients × covariates + a year effect + site error."""

    def __init__(self, surveys: Surveys, covariates: list[str]) -> None:
        self.surveys, self.covariates = surveys, covariates
        self.adults, self.juveniles = (surveys.series[name] for name in DENSITIES)
        self.means = {name: np.nanmean(surveys.series[name], axis=0) for name in DENSITIES}
        self.count = COEFFICIENTS + len(covariates)

    @cached_property
    def _juvenile_covariance(self) -> np.ndarray:
        """Between sites: one shared fluctuation and each site's own, less the survey's error."""
        centred = np.nan_to_num(self.juveniles - self.means["juveniles"])
        noise = self.surveys.juvenile_sd**2
        total = np.maximum(np.nanvar(self.juveniles, axis=0, ddof=1), 1.1 * noise)
        sds, moments = np.sqrt(total - noise), centred.T @ centred / (len(centred) - 1)
        apart = ~np.eye(len(sds), dtype=bool)
        shared = np.clip(moments[apart].sum() / (np.outer(sds, sds)[apart].sum() or 1), 0, 0.95)
        # A vague common level, so that a good year for recruits is not read as one for seeing fish.
        vague = 4 * np.outer(self.means["juveniles"], self.means["juveniles"])
        return np.outer(sds, sds) * np.where(apart, shared, 1) + vague

    @cached_property
    def _known(self) -> np.ndarray:
        """By covariate, year and site, in SDs. Densities are zero here: the filter supplies
        them."""
        known = np.zeros((len(self.covariates), len(self.adults) - 1, self.adults.shape[1]))
        for k, name in enumerate(self.covariates):
            if name not in DENSITIES:
                values = self.surveys.scaled(name, "shepherd")
                centred = values - values.mean(axis=0)
                known[k] = centred / (centred.std() or 1)
        return known

    def _density_slope(self, parameters: np.ndarray, name: str) -> np.ndarray:
        """Per fish, from a coefficient per SD of the counts within a site."""
        if name not in self.covariates:
            return np.zeros((len(parameters), 1))
        sd = np.nanstd(self.surveys.series[name] - self.means[name]) or 1
        return parameters[:, COEFFICIENTS + self.covariates.index(name), None] / sd

    def _site_levels(self, maturation: np.ndarray) -> np.ndarray:
        """The log survival that balances each site's mean counts."""
        floor = self.surveys.adult_sd / 10
        before, after, young = (
            np.nansum(values, axis=0) / np.maximum(np.isfinite(values).sum(axis=0), 1)
            for values in (self.adults[:-1], self.adults[1:], self.juveniles[:-1])
        )
        return np.log((after + floor) / (before + floor + maturation * young))

    def log_density(self, parameters: np.ndarray) -> np.ndarray:
        sets, sites, surveys = len(parameters), self.adults.shape[1], self.surveys
        # The parameter is the log of maturing juveniles per adult, so their unit plays no part.
        per_juvenile = np.nansum(self.means["adults"]) / np.nansum(self.means["juveniles"])
        maturation = per_juvenile * np.exp(parameters[:, MATURATION, None])
        sharing = expit(parameters[:, SHARING, None])
        process, detection = (
            np.exp(2 * parameters[:, k, None, None]) for k in (PROCESS_SD, DETECTION_SD)
        )
        shocks = process * np.eye(sites) + parameters[:, YEAR_SD, None, None] ** 2
        levels = self._site_levels(maturation) + parameters[:, LEVEL, None]
        outside = np.tensordot(parameters[:, COEFFICIENTS:], self._known, 1) + levels[:, None]
        on_adults, on_juveniles = (self._density_slope(parameters, name) for name in DENSITIES)
        # The state is every site's adults, then its juveniles. `sharing` is the correlation of
        # the juveniles' detectability with the adults'.
        young = np.arange(2 * sites) >= sites
        detection = detection * np.where(young[:, None] == young, 1, sharing[..., None])
        noise = np.diag(np.where(young, surveys.juvenile_sd, surveys.adult_sd) ** 2)
        mean, variance = np.zeros((sets, 2 * sites)), np.zeros((sets, 2 * sites, 2 * sites))
        mean[:, :sites] = self.means["adults"]
        variance[:, :sites, :sites] = np.diag(self.means["adults"] ** 2 + 4 * surveys.adult_sd**2)
        total = np.zeros(sets)
        for t, counts in enumerate(np.hstack([self.adults, self.juveniles])):
            mean[:, sites:], variance[:, sites:], variance[:, :, sites:] = (
                self.means["juveniles"],
                0,
                0,
            )
            variance[:, sites:, sites:] = self._juvenile_covariance
            if (seen := np.isfinite(counts)).any():
                # The juveniles' own count is a better guide to their number than their mean.
                size = np.where(young & seen, np.nan_to_num(counts), mean)
                spread = variance + noise + detection * size[:, :, None] * size[:, None]
                # Juveniles first, so that the later terms are the adults' given them.
                order = np.flatnonzero(seen)[::-1]
                root = np.linalg.cholesky(spread[:, order][:, :, order])
                surprise = (counts[order] - mean[:, order])[..., None]
                solved = np.linalg.solve(root, np.concatenate([surprise, variance[:, order]], 2))
                scores, gains = solved[..., 0], solved[..., 1:]
                terms = scores**2 / 2 + np.log(np.diagonal(root, axis1=1, axis2=2))
                total -= terms[:, ~young[order]].sum(axis=1) * (t > 0)
                mean, variance = mean + (scores[:, None] @ gains)[:, 0], variance - gains.mT @ gains
            if t == len(self.adults) - 1:
                break
            adults, juveniles = mean[:, :sites], mean[:, sites:]
            crowding = on_adults * (adults - self.means["adults"])
            crowding += on_juveniles * (juveniles - self.means["juveniles"])
            survival = np.exp(np.clip(outside[:, t] + crowding, -10, 3))
            survivors = survival * (adults + maturation * juveniles)
            slopes = np.hstack(
                [survival + on_adults * survivors, maturation * survival + on_juveniles * survivors]
            )
            carried = (slopes[:, :, None] * variance * slopes[:, None]).reshape(
                sets, 2, sites, 2, sites
            )
            carried = carried.sum(axis=(1, 3))
            mean[:, :sites] = survivors
            variance[:, :sites, :sites] = carried + shocks * (
                carried + survivors[:, :, None] * survivors[:, None]
            )
        if self.covariates:
            # Makes the year SD a mode on the log scale. At zero it would flatter every covariate.
            total += np.log(np.abs(parameters[:, YEAR_SD]))
        prior_sd = np.append(_PRIOR_SD, np.full(len(self.covariates), 2))
        return total - np.sum(((parameters - self.start()) / prior_sd) ** 2, axis=1) / 2

    def start(self) -> np.ndarray:
        return np.append(_START, np.zeros(len(self.covariates)))

    def maximise(self, start: np.ndarray, held: int | None = None) -> Optimum:
        """The `held` parameter keeps its starting value."""
        scales = np.append([0.02, 1, 1, 0.3, 0.3, 0.03], np.full(len(self.covariates), 0.03))
        axes = np.diag(scales)[np.arange(self.count) != held]

        def cost(point: np.ndarray) -> tuple[float, np.ndarray]:
            shifts = _STEP * np.vstack([0 * start, axes, -axes])
            try:
                with np.errstate(all="ignore"):
                    values = -self.log_density(start + point @ axes + shifts)
            except np.linalg.LinAlgError:
                values = np.array([np.nan])
            if not np.isfinite(values).all():
                return 1e10, 0 * point
            up, down = values[1:].reshape(2, -1)
            return values[0], (up - down) / (2 * _STEP)

        found = minimize(cost, np.zeros(len(axes)), jac=True, method="BFGS", options={"gtol": 0.01})
        converged = found.fun < 1e10 and np.abs(found.jac).max() < 0.1
        return Optimum(start + found.x @ axes, -found.fun, bool(converged))

    def covariance(self, optimum: Optimum) -> np.ndarray | None:
        """From the curvature, if that is a peak's."""
        steps = _STEP * np.eye(self.count)

        def gradient(point: np.ndarray) -> np.ndarray:
            return (self.log_density(point + steps) - self.log_density(point - steps)) / (2 * _STEP)

        curvature = -hessian(gradient, optimum.parameters, _STEP)
        return np.linalg.inv(curvature) if np.linalg.eigvalsh(curvature).min() > 0 else None
