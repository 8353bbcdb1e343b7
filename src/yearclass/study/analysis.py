"""What rule files use to declare an analysis's steps."""

import os
import re
import time
from collections.abc import Mapping
from dataclasses import asdict, dataclass, field
from functools import cached_property
from pathlib import Path
from typing import Any

from yearclass.figures.look import Look
from yearclass.names import slug
from yearclass.stats.stan.engine_choice import choose_engine
from yearclass.steps.settings import Settings
from yearclass.study.code_version import fingerprint, stan_files
from yearclass.study.currency import flatten
from yearclass.study.files import paths_in
from yearclass.study.plan import RECORDS, SCRATCH, Plan, Step
from yearclass.study.samplers import sampler_settings

# Snakemake would replace such a word in a path, and offers no escape.
_PATH_VARIABLE = re.compile(r"<[a-z][a-z0-9_]*>")


def _can_be_input(file: Path) -> bool:
    """Snakemake would also refuse one that is dated in the future."""
    usable = file.is_file() and not _PATH_VARIABLE.search(str(file))
    return usable and file.stat().st_mtime <= time.time()


def tracked(folder: Path) -> Path:
    """The folder, or a link to it if Snakemake cannot take its name."""
    if not _PATH_VARIABLE.search(str(folder)):
        return folder
    link = SCRATCH / "links" / slug(str(folder))
    folder.mkdir(parents=True, exist_ok=True)
    if not link.is_symlink():
        link.parent.mkdir(parents=True, exist_ok=True)
        link.symlink_to(os.path.relpath(folder, link.parent))
    return link


@dataclass(eq=False)
class AnalysisStep(Step):
    analysis: "Analysis" = field(kw_only=True)

    def using(
        self, kind: type[Settings] = Settings, random: bool = False, **arguments: Any
    ) -> dict[str, Any]:
        """The job, which sees these settings and no others, and the seed only if it is `random`."""
        study, name = self.of.study, self.analysis.name
        settings = kind.select(study.analyses[name]) | arguments
        return self.job(settings, study.labels(name), [study.seed, name] if random else None)


@dataclass
class Analysis:
    plan: Plan
    name: str
    steps: list[AnalysisStep] = field(default_factory=list)
    checks: list[Step] = field(default_factory=list)
    uses_stan: bool = False

    def __getitem__(self, key: str) -> Any:
        return self.settings[key]

    @cached_property
    def folder(self) -> Path:
        return tracked(self.plan.study.folder / self.name)

    @property
    def settings(self) -> Mapping[str, Any]:
        return self.plan.study.analyses[self.name]

    def step(self, *parts: str, on_request: bool = False, target: bool = False) -> AnalysisStep:
        """A step that waits for the analysis's checks. A `target` is one that users ask for."""
        name = ("_" if target else "__").join(map(slug, (self.name, *parts)))
        stem = "-".join(map(slug, parts))
        paths = self.path(f"logs/{stem}.log"), self.path(f"{RECORDS}/{stem}.json")
        step = AnalysisStep(
            self.plan, name, *paths, self.name, [*self.checks], on_request or target, analysis=self
        )
        self.steps.append(step)
        self.plan.add(step)
        return step

    def inputs(self, name: str = "inputs") -> AnalysisStep:
        """The check that makes the table that is fitted."""
        step = self.check(name)
        step.is_input = True
        return step

    def check(self, *parts: str) -> AnalysisStep:
        """A step that reads recipes, and so must pass before any later step of the analysis."""
        step = self.step(*parts)
        step.after = []
        self.checks.append(step)
        return step

    def path(self, name: str) -> str:
        return str(self.folder / name)

    def without_zeros(self) -> dict[str, str]:
        """The second input table, which the verdicts use where a constant is added to zeros."""
        added = not isinstance(self["zeros"], str)
        return {"without_zeros": self.path("input_without_zeros.csv")} if added else {}

    def tables(self, *names: str) -> dict[str, str]:
        return {name: self.path(f"tables/{name}.csv") for name in names}

    def figures(self, *names: str) -> list[str]:
        kinds = Look(**self["figures"]).kinds
        return [self.path(f"figures/{name}.{kind}") for name in names for kind in kinds]

    def results(self, on_request: bool = True) -> list[str]:
        """Of the steps declared so far. Those made on request count once they exist."""
        wanted = [
            s for s in self.steps if not s.on_request or (on_request and Path(s.paths[0]).exists())
        ]
        return [path for step in wanted for path in flatten(step.outputs())]

    def sources(self, kind: type[Settings]) -> list[str]:
        """The data files that these settings read. The step's record watches them in any case.

        An absent file is left out, so that its own job reports it and other analyses go on.
        """
        used = self.plan.study.files.used
        files = [used[path] for path in dict.fromkeys(paths_in(kind.select(self.settings)))]
        return [
            self.plan.pass_on(file.path)
            for file in files
            if file.url or _can_be_input(Path(file.path))
        ]

    def sampler(self, program: str, acceptance: float | None = None) -> dict[str, Any]:
        """A job's arguments for sampling this Stan program, with any target acceptance of its
        own."""
        self.uses_stan, study = True, self.plan.study
        own = sampler_settings(
            self["sampler"], study.stan["engine"], study.preview, program, acceptance
        )
        return {"sampler": own, "stan_code": fingerprint(stan_files(program))}

    def provenance(self) -> dict[str, Any]:
        """The arguments of the step that closes the analysis."""
        study = self.plan.study
        settings = dict(study.analyses[self.name])
        return {
            "analysis": settings,
            "files": [asdict(study.files.used[p]) for p in dict.fromkeys(paths_in(settings))],
            "seed": study.seed,
            "engine": choose_engine(study.stan["engine"]) if self.uses_stan else None,
            "checks": [step.record for step in self.checks],
        }
