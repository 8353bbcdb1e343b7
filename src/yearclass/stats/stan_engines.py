"""The two Stan engines, behind one function."""

import shutil
import sys
import tempfile
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any, Self

import numpy as np

from yearclass.bundle import STAN
from yearclass.io.writing.atomic import atomic
from yearclass.study.job import Job

Values = Mapping[str, Any]
Draws = dict[str, np.ndarray]
"""Arrays by chain, draw, and then the variable's own dimensions."""


@dataclass(frozen=True)
class Sampler:
    program: str
    engine: str = "stanli"
    executable: str | None = None
    chains: int = 4
    warmup: int = 500
    draws: int = 1000
    target_acceptance: float = 0.9
    max_depth: int = 10
    retry: bool = True

    @classmethod
    def of(cls, job: Job) -> Self:
        """Under CmdStan, the rule's input `program` is the compiled program."""
        return cls(**job["sampler"], executable=next(map(str, job.input["program"]), None))


def run_chains(sampler: Sampler, data: Values, starts: Sequence[Values], seed: int) -> Draws:
    """Sample on one core, a chain from each start. `divergent` is returned beside the variables."""
    engine = _run_cmdstan if sampler.engine == "cmdstan" else _run_stanli
    return engine(sampler, data, starts, seed)


def _refresh(sampler: Sampler) -> int:
    return max((sampler.warmup + sampler.draws) // 4, 1)


@cache
def _intermediate_code(program: str) -> str:
    import stanli

    source = (STAN / f"{program}.stan").read_text(encoding="utf-8")
    return str(stanli.stan_to_mir(source, include_paths=[STAN]))


def stanli_model(program: str, data: Values) -> Any:
    import stanli

    return stanli.Model(mir=_intermediate_code(program), data=dict(data))


def _run_stanli(sampler: Sampler, data: Values, starts: Sequence[Values], seed: int) -> Draws:
    model = stanli_model(sampler.program, data)
    fit = model.sample(
        chains=sampler.chains,
        parallel_chains=1,
        seed=seed,
        warmup=sampler.warmup,
        samples=sampler.draws,
        delta=sampler.target_acceptance,
        max_depth=sampler.max_depth,
        inits=np.array([model.unconstrain(dict(start)) for start in starts]),
        refresh=_refresh(sampler),
    )
    draws = {name: fit.draws(name) for name in fit.variables}
    return draws | {"divergent": fit["divergent__"].reshape(sampler.chains, -1)}


def _run_cmdstan(sampler: Sampler, data: Values, starts: Sequence[Values], seed: int) -> Draws:
    from cmdstanpy import CmdStanModel

    if sampler.executable is None:
        raise ValueError("CmdStan needs the executable that compile_program made")
    # A folder of its own, because parallel jobs otherwise overwrite each other's files.
    with tempfile.TemporaryDirectory() as folder:
        fit = CmdStanModel(exe_file=Path(sampler.executable).resolve()).sample(
            data=dict(data),
            chains=sampler.chains,
            parallel_chains=1,
            seed=seed,
            iter_warmup=sampler.warmup,
            iter_sampling=sampler.draws,
            adapt_delta=sampler.target_acceptance,
            max_treedepth=sampler.max_depth,
            # JSON cannot give the shape of an empty array of vectors, and CmdStan insists on it.
            inits=[{name: x for name, x in start.items() if np.size(x)} for start in starts],
            output_dir=folder,
            sig_figs=12,
            refresh=_refresh(sampler),
            show_console=True,
            show_progress=False,
        )
        sys.stdout.flush()
        draws = {
            name: values.reshape(sampler.chains, sampler.draws, *values.shape[1:])
            for name, values in fit.stan_variables().items()
            if values.size
        }
        return draws | {"divergent": fit.method_variables()["divergent__"].T}


def compile_program(program: str, executable: Path) -> None:
    """Compile with CmdStan in a scratch folder, since make cannot take every path."""
    from cmdstanpy import compile_stan_file

    with tempfile.TemporaryDirectory() as folder:
        sources = Path(shutil.copytree(STAN, Path(folder) / "stan", copy_function=shutil.copyfile))
        sources.chmod(0o700)
        built = compile_stan_file(
            sources / f"{program}.stan", stanc_options={"include-paths": [str(sources)]}
        )
        with atomic(executable) as scratch:
            shutil.copy(built, scratch)
