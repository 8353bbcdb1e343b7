"""Where a species' fits are kept. Light enough for the rule file to import."""

from pathlib import Path

from yearclass.study.names import slug

FAMILIES = ("unpooled", "hierarchical")


def folder_of(species: str, part: str) -> str:
    return f"fits/{slug(species)}/{part}"


def draws_path(analysis: Path, species: str, variant: str) -> Path:
    return analysis / folder_of(species, FAMILIES[variant.startswith("h")]) / f"{variant}.nc"


def full_model(analysis: Path, species: str) -> str:
    """h3.3, or u3.3 for a species in too few regions to pool."""
    return "h3.3" if draws_path(analysis, species, "h3.3").exists() else "u3.3"
