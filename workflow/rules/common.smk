# What the other files here share: the study, its plan, priorities and helpers. It has no step.

from dataclasses import asdict
from pathlib import Path
from urllib.parse import urlsplit

from yearclass.bundle import STAN
from yearclass.claims.saved import package_of
from yearclass.errors import InputError, check_platform
from yearclass.steps.results import Only
from yearclass.steps.settings import Comparison
from yearclass.names import slug
from yearclass.report.changes import last_update
from yearclass.report.page import page_files
from yearclass.stats.stan.engine_choice import choose_engine, find_cmdstan, usable_engine
from yearclass.study.analysis import Analysis, tracked
from yearclass.study.code_version import fingerprint, stan_files
from yearclass.study.fence import leave_if_superseded
from yearclass.study.files import DOWNLOADS
from yearclass.study.frozen import plan_study, planned_study
from yearclass.study.hooks import Hooks, stop
from yearclass.study.plan import RECORDS, Plan, Step, needs
from yearclass.study.schema import methods
from yearclass.study.snakemake_internals import Run, cancel_timers_at_exit

# Checks of the data go first. Then come the analyses, from the quickest method to the slowest, so
# that answers arrive early. Within one, jobs go from the longest down, so that no core idles at the
# end; a job that fills Numba's cache precedes them, so that they do not wait for it.
QUICKEST_FIRST = (
    *("recruitment", "forecast", "cohorts", "stage_survival", "buffering"),
    *("interactions", "adult_survival", "life_cycle", "stocks"),
)
CHECK, COMPILE, PER_METHOD = 1000, 200, 50
FILLS_CACHE, LONGEST, LONG, SHORT = 32, 30, 20, 10

# Enough to read a data file of about 20 MB.
INPUT_MB = 1000

RUN = Run(workflow, rules, checkpoints, logger)


def this_study():
    if RUN.is_cluster_job and (planned := planned_study()):
        leave_if_superseded()
        return planned
    if config and RUN.is_included:
        return plan_study(RUN.all_config_files, {}, config)
    return plan_study(*RUN.command_line_config, None)


try:
    check_platform()
    STUDY = this_study()
    samples = any("sampler" in settings for settings in STUDY.analyses.values())
    ENGINE = (usable_engine if samples else choose_engine)(STUDY.stan["engine"])
    FOLDER = tracked(STUDY.folder)
except (InputError, OSError) as error:
    stop(error)

PLAN = Plan(STUDY, RUN.rule, ancient, forced=RUN.forced, settled=RUN.is_cluster_job)
HOOKS = Hooks(PLAN, RUN)
ANALYSES = [Analysis(PLAN, name) for name in STUDY.analyses]
COMPARED, COMPILED = {}, {}
cancel_timers_at_exit()


def analyses_of(method):
    """Those with `for_each` count as the method `stocks`."""
    return [analysis for analysis in ANALYSES if package_of(analysis.settings) == method]


def put_quick_analyses_first():
    for analysis in ANALYSES:
        later = QUICKEST_FIRST[QUICKEST_FIRST.index(package_of(analysis.settings)) + 1 :]
        for step in analysis.steps:
            RUN.raise_priority(step.name, PER_METHOD * len(later))


def shared_step(name, log, **options):
    """A step that belongs to no one analysis."""
    return PLAN.add(
        Step(PLAN, name, str(log), str(log.parent / RECORDS / f"{name}.json"), **options)
    )


def has_checksum(file):
    """A download is current if it is the file that was asked for, whatever fetched it."""
    return lambda sums: None if sums.only(file.path) == file.sha256.lower() else "it is not there"


def compiled(program):
    """What a job needs before it can sample: under CmdStan, the compiled program."""
    return [COMPILED[program]["program"]] if COMPILED else []


def chain_threads(step, leads=False):
    """A core for each chain of a fit that leads its analysis or was asked for. The others share the
    cores, since whole fits side by side waste the least."""

    def count(wildcards):
        chains = step.analysis["sampler"]["chains"]
        if {step.name, *step.paths} & set(RUN.targets) or RUN.uses_cluster:
            return chains
        fits = [s for s in PLAN.steps if s.reason and "sampler" in s.work.job["settings"]]
        due = [s for s in fits if s.on_request == step.on_request]
        own = [s for s in due if s.owner == step.owner]
        if leads and len(own) == len(due):
            return chains
        return max(min(RUN.cores // max(len(own), 1), chains), 1)

    return count


def shown(analysis, paths):
    """Mark outputs for `snakemake --report`."""
    labels = (f"({label})" for label in STUDY.labels(analysis.name))
    category = " ".join([slug(analysis.name), *labels])
    if isinstance(paths, dict):
        return {name: report(path, category=category) for name, path in paths.items()}
    return [report(path, category=category) if path.endswith(".png") else path for path in paths]


def one_for_each(figures, names):
    """These figures and their needs, for each stage or species."""
    return {
        f"{figure}_{slug(name)}": needed for name in names for figure, needed in figures.items()
    }


def figures_asked_for(draw):
    """Those of this step, with their needs, if the run's only targets are figures and the step is
    not current."""
    asked = {Path(target) for target in RUN.targets}
    if not draw.reason or any(path.parent.name != "figures" for path in asked):
        return {}
    names = {path.stem for path in asked & set(map(Path, draw.work.output["figures"]))}
    return {name: n for name, n in draw.work.job["settings"]["figures"].items() if name in names}


def stocks_asked_for(analysis):
    """Those whose figures are a target, or have been drawn before."""
    folder = Path(analysis.path("figures"))
    # The analysis's own figures lie there too.
    own = {"captions", "across_stocks", "discoveries"}
    asked = [path for path in map(Path, RUN.targets) if path.parent == folder]
    found = [
        path for path in (*asked, *folder.glob("*/")) if path.stem not in own or not path.suffix
    ]
    return sorted({path.name for path in found if "{" not in path.name})


onstart:
    HOOKS.started()


onsuccess:
    HOOKS.succeeded()


onerror:
    HOOKS.failed()
