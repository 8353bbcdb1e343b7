"""Keeping old results from passing as current while a run is under way, or after it fails."""

import errno
import fcntl
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import IO

from yearclass.errors import InputError
from yearclass.io.atomic import write_text
from yearclass.report.page import write_report
from yearclass.study.job import MARKER
from yearclass.study.load import Study
from yearclass.study.runner import ERROR_PREFIX

_UNFINISHED = "Its data, settings or code changed, and the rerun has not finished."
_locks: list[IO[str]] = []


def lock(study: Study) -> None:
    """Allow one run at a time. Unlike Snakemake's lock, this one ends with a killed process."""
    study.folder.mkdir(parents=True, exist_ok=True)
    _locks.append((study.folder / ".lock").open("w"))
    try:
        fcntl.flock(_locks[-1], fcntl.LOCK_EX | fcntl.LOCK_NB)
    except OSError as error:
        # Some cluster file systems have no locks at all.
        if error.errno in (errno.EAGAIN, errno.EACCES):
            raise InputError(f"Another run is writing {study.folder}. Wait, or stop it.") from None


def mark_out_of_date(study: Study, reasons: Mapping[str, str]) -> None:
    for name, reason in reasons.items():
        # Without its provenance an analysis is unfinished, whatever else happens to this run.
        (study.folder / name / "provenance.json").unlink(missing_ok=True)
        write_text(study.folder / name / MARKER, f"These results are not current. {reason}\n")


def begin(study: Study, analyses: Iterable[str]) -> None:
    lock(study)
    reasons = dict.fromkeys(analyses, _UNFINISHED)
    mark_out_of_date(study, reasons)
    if reasons and (study.folder / "report.html").exists():
        refresh_report(study)


def refresh_report(study: Study) -> None:
    write_report(study.folder, study.title, list(study.analyses), study.simulated, study.preview)


def succeed(study: Study, since: float) -> str:
    """Bring the report in line after a run that was asked for part of the study."""
    report = study.folder / "report.html"
    records = [study.folder / name / "provenance.json" for name in study.analyses]
    newest = max((record.stat().st_mtime for record in records if record.exists()), default=0)
    if newest > since and (not report.exists() or report.stat().st_mtime < newest):
        refresh_report(study)
    return f"The report is {report}." if report.exists() else f"Results are in {study.folder}."


def error_in(log: Path, since: float) -> str | None:
    """The message with which a job of this run stopped."""
    if not log.is_file() or log.stat().st_mtime < since:
        return None
    _, found, message = log.read_text(errors="replace").rpartition(f"\n{ERROR_PREFIX}")
    return message.strip() if found else None


def fail(study: Study, logs: Mapping[str, list[Path]], since: float) -> str:
    """Report what did finish, and return the errors. `logs` are those of unfinished jobs."""
    errors = {
        name: list(dict.fromkeys(filter(None, (error_in(log, since) for log in paths))))
        for name, paths in logs.items()
    }
    failed = {name: " ".join(found) for name, found in errors.items() if found}
    mark_out_of_date(study, {name: text for name, text in failed.items() if name in study.analyses})
    refresh_report(study)
    lines = [f"{name or study.name}: {text}" for name, text in failed.items()]
    return "\n\n".join(["", *lines, f"Finished analyses are in {study.folder / 'report.html'}."])
