"""Where a species' fits are kept, among a job's inputs."""

from pathlib import Path

from yearclass.study.job import Job
from yearclass.study.names import slug

FAMILIES = ("unpooled", "hierarchical")


def folder_of(job: Job, species: str, part: str) -> Path:
    return Path(job.input[f"{part}/{slug(species)}"])


def draws_path(job: Job, species: str, variant: str) -> Path:
    return folder_of(job, species, FAMILIES[variant.startswith("h")]) / f"{variant}.nc"


def full_model(job: Job, species: str) -> str:
    """h3.3, or u3.3 for a species in too few regions to pool."""
    return "h3.3" if draws_path(job, species, "h3.3").exists() else "u3.3"
