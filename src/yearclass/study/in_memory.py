"""An analysis of a study, ready to run in this process."""

import os
from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import partial
from importlib import import_module
from pathlib import Path

from yearclass.io.formats.detect import read_contents, read_file
from yearclass.io.formats.netcdf import Grid
from yearclass.io.locking import locked
from yearclass.io.recipes.sources import Sources
from yearclass.io.tables.table import ReadOptions, Table
from yearclass.names import slug
from yearclass.stats.seed import Seed
from yearclass.stats.stan.engine_choice import find_cmdstan
from yearclass.stats.stan.sampler import Sampler
from yearclass.steps.in_memory import InMemory
from yearclass.study.code_version import fingerprint, stan_files
from yearclass.study.load import Study
from yearclass.study.samplers import sampler_settings


def holding(held: Mapping[str, str] | None) -> Callable[[ReadOptions], Table | Grid]:
    """A reader that takes these texts for the files of their names."""

    def parse(options: ReadOptions) -> Table | Grid:
        if held and options.file in held:
            return read_contents(options.file, held[options.file].encode(), options)
        return read_file(options)

    return parse


def in_memory(study: Study, name: str, held: Mapping[str, str] | None = None) -> InMemory:
    """Its data are read and checked at once. `held` has the text of files that are not on disk."""
    settings = study.analyses[name]
    kind = import_module(f"yearclass.methods.{settings['method']}.analysis").Analysis
    if "for_each" in settings:
        kind = partial(import_module("yearclass.stocks.analysis").Analysis, kind=kind)
    analysis: InMemory = kind(
        settings,
        Seed(study.seed, name),
        lambda: Sources(parse=holding(held)),
        partial(_sampler, study, name),
    )
    analysis.inputs, analysis.compared  # noqa: B018
    return analysis


def _sampler(study: Study, name: str, program: str, acceptance: float | None) -> Sampler:
    own, engine = study.analyses[name]["sampler"], study.stan["engine"]
    sampler = Sampler(**sampler_settings(own, engine, study.preview, program, acceptance))
    executable = str(_compiled(program)) if sampler.engine == "cmdstan" else None
    return replace(sampler, executable=executable, cores=min(sampler.chains, os.cpu_count() or 1))


def _compiled(program: str) -> Path:
    """In the user's cache, once for each version of the program and each CmdStan."""
    from platformdirs import user_cache_path

    from yearclass.stats.stan.engines import compile_program

    version = f"{fingerprint(stan_files(program))}-{slug(str(find_cmdstan()))}"
    executable = user_cache_path("yearclass") / "stan" / version / program
    executable.parent.mkdir(parents=True, exist_ok=True)
    with locked(executable.with_suffix(".lock")):
        if not executable.exists():
            compile_program(program, executable)
    return executable
