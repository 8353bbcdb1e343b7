"""The command that runs the installed workflow on a study."""

import sys
from collections.abc import Sequence
from pathlib import Path

from yearclass.bundle import ROOT
from yearclass.errors import InputError
from yearclass.starter import CONFIG_NAME
from yearclass.study.config_file import read_config


def workflow_command(arguments: Sequence[str], folder: Path = Path()) -> list[str]:
    """Snakemake with these arguments, to be started in `folder`."""
    given = [argument.split("=")[0] for argument in arguments]
    config = []
    if not {"--configfile", "--configfiles", "--help", "-h"} & set(given):
        if not (folder / CONFIG_NAME).is_file():
            raise InputError(
                f"There is no {CONFIG_NAME} in this folder. Go to the study's folder, name its "
                "config with --configfile, or start one with `yearclass init DIR`."
            )
        read_config(folder / CONFIG_NAME)  # says more about broken YAML than Snakemake would
        config = ["--configfile", CONFIG_NAME]
    # --snakefile ends the list that --configfile begins, so a target may follow.
    start = [sys.executable, "-m", "snakemake", *config, "--snakefile", str(ROOT / "Snakefile")]
    return [*start, *(_shipped_profile(argument, folder) for argument in arguments)]


def _shipped_profile(argument: str, folder: Path) -> str:
    """profiles/slurm is the package's own, unless the study has one."""
    flag, equals, path = argument.rpartition("=")
    if path.startswith("profiles/") and not (folder / path).exists() and (ROOT / path).is_dir():
        return f"{flag}{equals}{ROOT / path}"
    return argument
