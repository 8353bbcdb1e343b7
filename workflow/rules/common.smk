import sys
import time
from pathlib import Path

from snakemake.pathvars import Pathvars

from yearclass.errors import InputError
from yearclass.study import state
from yearclass.study.engine_choice import choose_engine
from yearclass.study.load import load_study
from yearclass.study.names import slug
from yearclass.study.plan import Analysis, job_parameter, needs
from yearclass.study.schema import methods

# Snakemake would expand <word> in a path and offers no escape, but users' names must stay text.
Pathvars.apply = lambda self, path: path

STEP = "../scripts/run_step.py"

# Checks of the data go first, then jobs from the longest down, so that no core idles at the end.
# A job that fills Numba's cache precedes the longest, so that later jobs do not each compile.
CHECK, FILLS_CACHE, LONGEST, LONG, SHORT = 100, 32, 30, 20, 10


# Enough to read a data file of about 20 MB.
INPUT_MB = 1000


def stop(error):
    # An exception would reach the user wrapped in a traceback.
    print(f"Error: {error}", file=sys.stderr)
    sys.exit(1)


try:
    STUDY = load_study(workflow.config_settings.configfiles, workflow.config_settings.config)
    ENGINE = choose_engine(STUDY.stan["engine"])
except InputError as error:
    stop(error)

ANALYSES = [Analysis(STUDY, name) for name in STUDY.analyses]
STARTED = time.time() - 1


def analyses_of(method):
    return [analysis for analysis in ANALYSES if analysis["method"] == method]


def already_requested(analysis):
    """Results that are made on request stay current once they exist."""
    return [path for path in analysis.on_request if Path(path).exists()]


def shown(analysis, paths):
    """Mark outputs for `snakemake --report`."""
    category = " ".join([slug(analysis.name), *(f"({label})" for label in analysis.labels)])
    return [path if path.endswith(".pdf") else report(path, category=category) for path in paths]


def unfinished_logs():
    """The logs of the jobs still to run, by the analysis that they hold up ('' for none)."""
    owners = {path: analysis.name for analysis in ANALYSES for path in analysis.results}
    logs = {}
    for job in workflow.dag.needrun_jobs():
        owner = next((owners[path] for path in map(str, job.output) if path in owners), "")
        logs.setdefault(owner, []).extend(map(Path, job.log))
    return logs


onstart:
    try:
        state.begin(STUDY, filter(None, unfinished_logs()))
    except InputError as error:
        stop(error)


onsuccess:
    print(state.succeed(STUDY, STARTED), file=sys.stderr)


onerror:
    print(state.fail(STUDY, unfinished_logs(), STARTED), file=sys.stderr)
