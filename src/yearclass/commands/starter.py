"""A starter study, made from the example's config and files."""

import re
import shutil
from collections.abc import Mapping, Sequence
from pathlib import Path

from yearclass.bundle import EXAMPLE_CONFIG, ROOT
from yearclass.errors import InputError
from yearclass.io.writing.atomic import write_text
from yearclass.study.launch import CONFIG_NAME

# The example's choices that are not the right start for a user's own data.
_PAPERS_OWN = re.compile(r"(?m)^( +)(?=preset:|sensitivity:|measurement_cv:|leave_out_regions:)")
_HEADER = """\
# A yearclass study. In this folder, `yearclass run` writes results/study/report.html.
# The tables in data/ are templates: put your own numbers in them, or point `file` elsewhere.
study: study # the folder below results/
title: My study
simulated: true # the templates are simulated; set this to false with your own data
preview: true # a quick first look; set this to false for results that you can quote
seed: 1
format: 2

analyses:
"""
MANY_HEADER = """\
# A yearclass study. In this folder, `yearclass run` writes results/study/report.html, an index
# with a page for each stock. Change a stock's rows in data/, and only its batch is refitted.
study: study # the folder below results/
title: {title}
seed: 1
format: 2

analyses:
"""


def write_starter(folder: Path, methods: Sequence[str]) -> None:
    example = EXAMPLE_CONFIG.read_text(encoding="utf-8").split("\nanalyses:\n")[1]
    blocks = [
        _PAPERS_OWN.sub(r"\1# ", block.strip("\n").replace("resources/example/", "data/"))
        for block in re.split(r"\n(?=  \S)", example)
        if any(f"    method: {method}\n" in block for method in methods)
    ]
    copies = {
        folder / "data" / method / source.name: source
        for method in methods
        for source in sorted((ROOT / "resources" / "example" / method).glob("*"))
    }
    write_study(folder, _HEADER + "\n\n".join(blocks) + "\n", copies)


def write_study(folder: Path, config: str, files: Mapping[Path, Path | str]) -> None:
    """Each of `files` is a copy of another, or has the text given. Nothing is written over."""
    for target in (folder / CONFIG_NAME, *files):
        if target.exists():
            raise InputError(
                f"{target} exists already, so nothing was written. Choose another folder."
            )
    try:
        for target, source in files.items():
            target.parent.mkdir(parents=True, exist_ok=True)
            if isinstance(source, Path):
                shutil.copyfile(source, target)
            else:
                write_text(target, source)
        write_text(folder / CONFIG_NAME, config)
    except OSError as error:
        raise InputError(f"{folder}: {error.strerror}. Choose another folder.") from None
