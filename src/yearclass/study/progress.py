"""What a run prints: progress by analysis and the time used, and each failure in plain words."""

import logging
import shutil
import signal
import sys
import threading
import time
from collections import Counter, defaultdict
from pathlib import Path
from types import FrameType

from snakemake_interface_logger_plugins.common import LogEvent

from yearclass.format_1 import open_results
from yearclass.report.headline import headline, placed_verdicts
from yearclass.study.plan import Step
from yearclass.study.running import ERROR_PREFIX, INTERRUPTED

_SECONDS_BETWEEN_LINES = 20


class Progress(logging.Handler):
    """Follows the events in Snakemake's log."""

    def __init__(self, due: list[Step]) -> None:
        super().__init__()
        self.left = {step.name: step for step in due}
        self.done: dict[str, list[Step]] = defaultdict(list)
        self.jobs: dict[int, Step] = {}
        self.failed: dict[str, Step] = {}
        self.started = self.printed = time.monotonic()
        self.interrupted = False
        if analyses := dict.fromkeys(step.owner for step in due if step.owner):
            self._say(f"{len(due)} steps to run, in {', '.join(analyses)}")

    def watch_for_interruption(self) -> None:
        """Ctrl-C reaches the jobs too, which then look as if they had been killed."""
        usual = signal.getsignal(signal.SIGINT)

        def note(number: int, frame: FrameType | None) -> None:
            self.interrupted = True
            usual(number, frame)  # type: ignore[misc, operator]

        if callable(usual) and threading.current_thread() is threading.main_thread():
            signal.signal(signal.SIGINT, note)

    def emit(self, record: logging.LogRecord) -> None:
        fields = vars(record)
        event, step = fields.get("event"), self.left.get(fields.get("rule_name", ""))
        if event == LogEvent.JOB_INFO and step:
            self.jobs[fields["jobid"]] = step
        elif event == LogEvent.JOB_FINISHED and fields.get("job_id") in self.jobs:
            self._finished(self.jobs.pop(fields["job_id"]))
        elif event == LogEvent.JOB_ERROR and step and step.name not in self.failed:
            self.failed[step.name] = step
            if step.owner and not self.interrupted:
                self._say(f"{step.owner} has a problem: {error_of(step)}")

    def errors(self) -> dict[str, list[str]]:
        if self.interrupted:
            # A job may outlast the signal, and then none has failed.
            return {name: [INTERRUPTED] for name in self._waiting() or [""]}
        found = defaultdict(list)
        for step in self.failed.values():
            found[step.owner].append(error_of(step))
        return found

    def _waiting(self) -> Counter[str]:
        """Steps by analysis. One that was kept after its checkpoint has no reason any more."""
        return Counter(step.owner for step in self.left.values() if step.owner and step.reason)

    def _finished(self, step: Step) -> None:
        del self.left[step.name]
        self.failed.pop(step.name, None)
        self.done[step.owner].append(step)
        waiting = self._waiting()
        if "provenance" in step.work.output:
            self._say(f"{step.owner} is done. {_answer(step.of.study.folder / step.owner)}")
        elif step.owner and not any(s.owner == step.owner for s in self.left.values()):
            self._say(f"{step.owner} has what was asked for")
        elif time.monotonic() - self.printed > _SECONDS_BETWEEN_LINES:
            busy = [f"{n} {len(self.done[n])}/{len(self.done[n]) + k}" for n, k in waiting.items()]
            self._say(", ".join(busy) or "finishing")

    def _say(self, text: str) -> None:
        self.printed = time.monotonic()
        minutes, seconds = divmod(round(self.printed - self.started), 60)
        print(f"[{minutes:2}:{seconds:02}] {text}", file=sys.stderr, flush=True)


def _answer(folder: Path) -> str:
    """With every mark that it has in the report."""
    saved, outline = open_results(folder)
    answer = saved.stamp + headline(saved.findings, placed_verdicts(saved, outline))
    if saved.findings["unconverged"]:
        answer += " Some fits did NOT CONVERGE."
    if saved.findings["warnings"] or saved.noticed["warnings"]:
        answer += " Read its warnings in the report."
    return answer


def error_of(step: Step) -> str:
    """The message with which its job stopped."""
    log = Path(step.log)
    text = log.read_text(errors="replace") if log.is_file() else ""
    _, found, message = text.rpartition(f"\n{ERROR_PREFIX}")
    if found:
        return message.strip()
    if shutil.disk_usage(step.of.study.folder).free < 1e6:
        return (
            f"The disk that holds {step.of.study.folder} is full. Free some space, and run again."
        )
    sent = Path(f".snakemake/slurm_logs/rule_{step.name}").rglob("*.log")
    slurm = max(sent, key=lambda path: path.stat().st_mtime, default=None)
    # The step's order is written anew by each run that needs it.
    if slurm and slurm.stat().st_mtime > step.of.order_file(step.name).stat().st_mtime:
        last = slurm.read_text(errors="replace").strip().rpartition("\n")[2]
        return (
            f"{step.name} stopped on the cluster. Slurm's log, {slurm}, ends: {last or 'nothing'}"
        )
    return (
        f"{step.name} stopped without a message, as when it is killed for lack of memory or time. "
        f"See {log}, and run again with `--verbose`, fewer `--cores` or more resources."
    )
