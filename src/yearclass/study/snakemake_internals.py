"""All that the workflow knows of Snakemake beyond its documented language.

These names change between minor versions, so pyproject.toml allows only those that are tested.
"""

import logging
import sys
import threading
from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from types import SimpleNamespace
from typing import Any


@dataclass(frozen=True)
class Run:
    workflow: Any
    rules: Any
    checkpoints: Any
    logger: logging.Logger
    """These four are the Snakefile's globals of the same names."""

    @property
    def is_cluster_job(self) -> bool:
        return bool(self.workflow.remote_exec)

    @property
    def is_job(self) -> bool:
        """Whether another run started this one, to do one job for it."""
        return bool(self.workflow.remote_exec or self.workflow.subprocess_exec)

    @property
    def uses_cluster(self) -> bool:
        return bool(self.workflow.non_local_exec or self.workflow.remote_exec)

    @property
    def is_included(self) -> bool:
        """In another workflow. Ask while a file of workflow/rules is being read."""
        here = self.workflow.current_basedir.get_path_or_uri(secret_free=True)
        root = Path(here).resolve().parents[1]
        return Path(self.workflow.main_snakefile).resolve().parent not in (root, root / "workflow")

    @property
    def all_config_files(self) -> list[Path]:
        return list(self.workflow.configfiles)

    @property
    def command_line_config(self) -> tuple[list[Path], Mapping[str, Any]]:
        return self.workflow.config_settings.configfiles, self.workflow.config_settings.config

    @cached_property
    def _asked(self) -> Any:
        """Snakemake tells the workflow its targets only after the rules have been read."""
        if self.workflow.dag_settings:
            return self.workflow.dag_settings
        if self.is_job or "snakemake" not in Path(sys.argv[0]).parts[-2:]:
            return SimpleNamespace(targets=(), forcerun=())
        from snakemake.cli import parse_args

        return parse_args(sys.argv[1:])[1]

    @property
    def targets(self) -> Collection[str]:
        return (self.workflow.dag_settings or self._asked).targets or ()

    @property
    def forced(self) -> Collection[str]:
        return self._asked.forcerun or ()

    @property
    def cores(self) -> int:
        return int(self.workflow.cores)

    @property
    def has_executed(self) -> bool:
        workflow = self.workflow
        return bool(
            workflow.execution_settings and workflow.dag is not None and not workflow.dryrun
        )

    @property
    def only_reports(self) -> bool:
        flags = {argument.split("=")[0] for argument in sys.argv}
        return "--report" in flags and "--report-after-run" not in flags

    def rule(self, name: str) -> Any:
        return getattr(self.rules, name).rule

    def due_rules(self) -> set[str]:
        return {job.rule.name for job in self.workflow.dag.needrun_jobs()}

    def prefer(self, rule: str, other: str) -> None:
        """`ruleorder`, for names that are not known until the study is."""
        self.workflow.ruleorder(rule, other)

    def raise_priority(self, name: str, by: int) -> None:
        self.rule(name).priority += by

    def make_checkpoint(self, name: str) -> Callable[[], Any]:
        """Returns its `get`. Snakemake plans anew after each checkpoint, which would slow a large
        study, so a rule is made one only when that can save work."""
        rule = self.rule(name)
        rule.is_checkpoint = True
        self.checkpoints.register(rule)
        return getattr(self.checkpoints, name).get


def cancel_timers_at_exit() -> None:
    """The scheduler's rate limit leaves a repeating timer for every finished job. At the default of
    one second these take a quarter of a core, so the profile sets a longer span, which Python would
    wait out at exit."""

    def cancel_when_done() -> None:
        threading.main_thread().join()
        for thread in threading.enumerate():
            if isinstance(thread, threading.Timer):
                thread.cancel()

    threading.Thread(target=cancel_when_done, daemon=True).start()
