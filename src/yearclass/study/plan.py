"""What rule files use to declare an analysis's jobs."""

import json
from collections.abc import Callable, Iterable
from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import Any

from yearclass.study.code_version import fingerprint, module_files, stan_files
from yearclass.study.engine_choice import choose_engine
from yearclass.study.files import paths_in
from yearclass.study.load import Study
from yearclass.study.names import slug

SIMULATED = "simulated data"
PREVIEW = "preview"


def job_parameter(
    step: str, folder: Path, watch_code: bool = True, **fields: Any
) -> Callable[[Any], str]:
    """The one parameter of a rule. Snakemake reruns the job whenever its text changes.

    It is a function because Snakemake would read braces in a plain string as wildcards.
    """
    code = fingerprint(module_files(step)) if watch_code else None
    text = json.dumps({"step": step, "code": code, "folder": str(folder), **fields})
    return lambda wildcards: text


def needs(megabytes: float, minutes: float) -> dict[str, Callable[..., int]]:
    """A rule's memory and time. Each retry on a cluster doubles both."""
    return {
        "mem_mb": lambda wildcards, attempt: round(megabytes * 2 ** (attempt - 1)),
        "runtime": lambda wildcards, attempt: round(minutes * 2 ** (attempt - 1) + 0.5),
    }


def executable(study: Study, program: str) -> Path:
    return study.folder / ".stan" / program


@dataclass
class Analysis:
    study: Study
    name: str
    results: list[str] = field(default_factory=list)
    on_request: list[str] = field(default_factory=list)
    programs: set[str] = field(default_factory=set)
    simulated: bool = False
    """Set for a method whose results are simulated even in a study of real data."""

    def __getitem__(self, key: str) -> Any:
        return self.study.analyses[self.name][key]

    @property
    def folder(self) -> Path:
        return self.study.folder / self.name

    @property
    def labels(self) -> list[str]:
        marks = {SIMULATED: self.simulated or self.study.simulated, PREVIEW: self.study.preview}
        return [label for label, applies in marks.items() if applies]

    def rule(self, *parts: str) -> str:
        return "__".join(map(slug, (self.name, *parts)))

    def target(self, name: str) -> str:
        """The name of a rule that users ask for."""
        return f"{slug(self.name)}_{name}"

    def log(self, *parts: str) -> str:
        return str(self.folder / "logs" / f"{'-'.join(map(slug, parts))}.log")

    def paths(self, *names: str) -> list[str]:
        return [str(self.folder / name) for name in names]

    def saved(self, *tables: str) -> list[str]:
        return self.paths(*(f"tables/{name}.csv" for name in tables))

    def outputs(self, *names: str, on_request: bool = False) -> list[str]:
        """Paths that a rule writes. Unless `on_request`, the analysis is whole only with them."""
        paths = self.paths(*names)
        (self.on_request if on_request else self.results).extend(paths)
        return paths

    def tables(self, *names: str, on_request: bool = False) -> list[str]:
        return self.outputs(*(f"tables/{name}.csv" for name in names), on_request=on_request)

    def figures(self, *names: str, on_request: bool = False) -> list[str]:
        files = [f"figures/{name}.{kind}" for name in names for kind in ("png", "pdf")]
        return self.outputs(*files, on_request=on_request)

    def settings(self, *keys: str) -> dict[str, Any]:
        return {key: self.study.analyses[self.name].get(key) for key in keys}

    def sources(self, *keys: str) -> Callable[[Any], list[str]]:
        """The data files that these settings read.

        An absent file is left out, so that its own job reports it and other analyses go on.
        """
        settings = list(self.settings(*keys).values())
        files = [self.study.files.used[path] for path in dict.fromkeys(paths_in(settings))]
        return lambda wildcards: [f.path for f in files if f.url or Path(f.path).is_file()]

    def stan_program(self, program: str) -> list[str]:
        """What a job needs before it can sample: under CmdStan, the compiled program."""
        self.programs.add(program)
        compiled = choose_engine(self.study.stan["engine"]) == "cmdstan"
        return [str(executable(self.study, program))] if compiled else []

    def job(
        self, step: str, keys: Iterable[str] = (), *, random: bool = False, **arguments: Any
    ) -> Callable[[Any], str]:
        """A call of `run` in the module `step`, which sees these settings and no others."""
        return job_parameter(
            step,
            self.folder,
            settings=self.settings(*keys) | arguments,
            labels=self.labels,
            seed=f"{self.study.seed}/{self.name}/{step}" if random else None,
        )

    def stan_job(
        self, step: str, program: str, keys: Iterable[str] = (), **arguments: Any
    ) -> Callable[[Any], str]:
        sampler = self["sampler"] | {
            "program": program,
            "engine": choose_engine(self.study.stan["engine"]),
            "executable": next(iter(self.stan_program(program)), None),
            "retry": not self.study.preview,
        }
        source = fingerprint(stan_files(program))
        return self.job(step, keys, random=True, sampler=sampler, stan_code=source, **arguments)

    def record_job(self) -> Callable[[Any], str]:
        settings = dict(self.study.analyses[self.name])
        files = [asdict(self.study.files.used[p]) for p in dict.fromkeys(paths_in(settings))]
        engine = choose_engine(self.study.stan["engine"]) if self.programs else None
        return self.job(
            "study.record", analysis=settings, files=files, seed=self.study.seed, engine=engine
        )
