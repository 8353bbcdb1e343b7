"""What is said and done around a run: once it is planned, at its start, and at its end."""

import atexit
import sys
import time
from pathlib import Path
from typing import NoReturn

from yearclass.errors import InputError
from yearclass.study.plan import Plan
from yearclass.study.progress import Progress
from yearclass.study.running import explain
from yearclass.study.snakemake_internals import Run
from yearclass.study.state import begin, fail, out_of_date, preview_warning, succeed

_ARCHIVE = (
    "Warning: Snakemake's archive lacks the config and the results, so no one can rebuild the "
    "study from it. Use `yearclass archive FILE.zip`."
)


def stop(error: object) -> NoReturn:
    # An exception would reach the user wrapped in a traceback.
    print(f"Error: {explain(error) if isinstance(error, OSError) else error}", file=sys.stderr)
    sys.exit(1)


class Hooks:
    def __init__(self, plan: Plan, run: Run) -> None:
        self.plan, self.run, self.since = plan, run, time.time() - 1
        self.progress: Progress | None = None

    def planned(self) -> None:
        """Call it once all rules are declared, whether or not any will run."""
        plan = self.plan
        plan.settle()
        if self.run.is_job:
            return
        for step in plan.doubtful_inputs():
            plan.checkpoints[step.owner] = self.run.make_checkpoint(step.name)
        for edit in plan.study.edits:
            print(f"Note: {edit}", file=sys.stderr)
        if warning := preview_warning(plan.study):
            print(warning, file=sys.stderr)
        if any(argument.partition("=")[0] == "--archive" for argument in sys.argv):
            print(_ARCHIVE, file=sys.stderr)
        if self.run.only_reports and (stale := ", ".join(out_of_date(plan))):
            stop(f"The results of {stale} are out of date. Run the study, and then `--report`.")
        atexit.register(self._after_idle_run)

    def started(self) -> None:
        names = self.run.due_rules()
        due = [step for step in self.plan.steps if step.name in names]
        self.progress = Progress(due)
        self.run.logger.addHandler(self.progress)
        self.progress.watch_for_interruption()
        try:
            begin(self.plan, {step.owner for step in due if step.owner and not step.on_request})
        except (InputError, OSError) as error:
            stop(error)

    def succeeded(self) -> None:
        print(succeed(self.plan.study, self.since), file=sys.stderr)

    def failed(self) -> None:
        assert self.progress
        print(fail(self.plan.study, self.progress.errors()), file=sys.stderr)

    def _after_idle_run(self) -> None:
        """Snakemake calls no handler when its targets are current, though other analyses may not
        be."""
        # Within another workflow, or with --no-hooks, steps run unwatched.
        records = (Path(step.record) for step in self.plan.steps)
        untouched = all(r.stat().st_mtime < self.since for r in records if r.exists())
        if self.run.has_executed and not self.progress and untouched and out_of_date(self.plan):
            try:
                begin(self.plan, ())
                self.succeeded()
            except (InputError, OSError) as error:
                print(f"Warning: {error}", file=sys.stderr)
