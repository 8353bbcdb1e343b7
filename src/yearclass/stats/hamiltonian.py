"""The mode, Laplace approximation and posterior of a small model whose gradient is at hand."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from scipy.optimize import minimize

from yearclass.stats.hessian import hessian
from yearclass.stats.posterior import Draws
from yearclass.stats.progress import LOG, progress

Density = Callable[[np.ndarray], tuple[float, np.ndarray]]
"""The log density and its gradient."""
_DIVERGENT = 1000  # as in Stan
_TRAVEL = 2.4  # the longest path, in posterior SDs
_MOST_STEPS = 64
_CHAINS, _ACCEPTANCE = 4, 0.92


def laplace(density: Density, start: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The mode, and a square root of the covariance that its curvature gives."""

    def loss(point: np.ndarray) -> tuple[float, np.ndarray]:
        value, gradient = density(point)
        return -value, -gradient

    mode = minimize(loss, start, jac=True, method="L-BFGS-B", options={"maxcor": 30}).x
    values, vectors = np.linalg.eigh(hessian(lambda point: loss(point)[1], mode))
    # The symmetric root does not depend on the signs that the eigenvectors happen to have.
    return mode, vectors / np.sqrt(np.maximum(values, 0.01)) @ vectors.T


@dataclass
class Chain:
    """Hamiltonian Monte Carlo with paths of random length."""

    density: Density
    point: np.ndarray
    root: np.ndarray
    rng: np.random.Generator
    step: float = 0.3
    divergences: int = 0

    @np.errstate(invalid="ignore", over="ignore")  # a path that diverges is rejected below
    def run(self, count: int, target: float | None = None) -> np.ndarray:
        """With a target acceptance, the step adapts, and the draws are only warm-up."""
        draws, steps = np.empty((count, len(self.point))), []
        value, gradient = self.density(self.point)
        for i in range(count):
            momentum = self.rng.standard_normal(len(self.point))
            energy = momentum @ momentum / 2 - value
            point, new_value, new_gradient = self.point, value, gradient
            stride = self.root * self.step
            leaps = int(self.rng.uniform(0.4, 1) * _TRAVEL / self.step) + 1
            momentum += new_gradient @ stride / 2
            for _ in range(min(leaps, _MOST_STEPS)):
                point = point + stride @ momentum
                new_value, new_gradient = self.density(point)
                momentum += new_gradient @ stride
                if not new_value > value - _DIVERGENT:
                    break
            momentum -= new_gradient @ stride / 2
            error = momentum @ momentum / 2 - new_value - energy
            diverged = not error < _DIVERGENT
            chance = 0.0 if diverged else float(np.exp(-np.maximum(error, 0)))
            if self.rng.random() < chance:
                self.point, value, gradient = point, new_value, new_gradient
            draws[i] = self.point
            if target:
                self.step *= np.exp((chance - target) * 2 / np.sqrt(i + 4))
                steps.append(self.step)
            else:
                self.divergences += diverged
        if target:
            self.step = float(np.exp(np.mean(np.log(steps[count // 3 :]))))
        return draws


def warm_chains(
    density: Density,
    start: np.ndarray,
    count: int,
    target: float,
    rng: np.random.Generator,
    patience: int = 1,
) -> list[Chain]:
    """Chains from dispersed points, which then share the covariance of their warm-up."""
    mode, root = laplace(density, start)
    chains = [
        Chain(density, mode + root @ rng.uniform(-1.5, 1.5, len(mode)), root, own)
        for own in rng.spawn(count)
    ]
    length = patience * (40 + len(mode))
    seen = np.vstack([chain.run(length, target)[10:] for chain in progress(chains, "Warm-up")])
    trust = len(seen) / (len(seen) + 3 * len(mode))
    root = np.linalg.cholesky(trust * np.cov(seen.T) + (1 - trust) * root @ root.T)
    for chain in chains:
        chain.root = root
        chain.run(30, target)
    step = float(np.median([chain.step for chain in chains]))
    for chain in chains:
        chain.step = step
    return chains


@dataclass
class Chains:
    """As the fit policy needs them. `derive` names the variables at points by chain and draw."""

    density: Density
    start: np.ndarray
    derive: Callable[[np.ndarray], Draws]
    rng: np.random.Generator

    def __post_init__(self) -> None:
        LOG.info("Sampling %d parameters", len(self.start))
        self._chains = warm_chains(self.density, self.start, _CHAINS, _ACCEPTANCE, self.rng)

    def run(self, count: int) -> tuple[Draws, int]:
        for chain in self._chains:
            chain.divergences = 0
        points = np.array([chain.run(count) for chain in progress(self._chains, "Chains")])
        return self.derive(points), sum(chain.divergences for chain in self._chains)

    def shorten_steps(self, factor: float) -> None:
        for chain in self._chains:
            chain.step *= factor

    def start_afresh(self) -> None:
        self._chains = warm_chains(self.density, self.start, _CHAINS, _ACCEPTANCE, self.rng, 2)
