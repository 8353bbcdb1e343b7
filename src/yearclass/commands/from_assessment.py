"""A commented study from an assessment's files, and an account of what was found and assumed."""

from collections.abc import Sequence
from pathlib import Path

from yearclass.commands.blocks import METHODS, NewStudy, block, config_text
from yearclass.commands.draft import Draft, quoted
from yearclass.commands.from_several import study_of_several
from yearclass.commands.from_table import study_of_tables
from yearclass.commands.starter import write_study
from yearclass.commands.understood import found_lines, table_lines, time_line, understood
from yearclass.errors import InputError
from yearclass.io.assessments.contents import NO_FACTS, Assessment, Facts
from yearclass.io.assessments.reading import read_assessment
from yearclass.io.assessments.several import assessments_in, read_each

_HEADER = """\
# A yearclass study. In this folder, `yearclass run` writes results/study/report.html.
# data/ holds the assessment's files, or their tables. Replace one, and only what it touches is
# rerun. `yearclass update PATH` takes in next year's assessment.
study: study # the folder below results/
title: {title}
seed: 1
format: 2

analyses:
"""


def start_study(
    folder: Path,
    sources: Sequence[Path],
    methods: Sequence[str] | None,
    use: Sequence[Path] = (),
    results: Path | None = None,
    facts: Facts = NO_FACTS,
) -> list[str]:
    """From one assessment or several. Returns the lines to print."""
    first, *others = paths = [*{path.resolve(): path for path in sources}.values()]
    if others and results:
        raise InputError("`--results` is for one assessment. Put each summary in its own folder.")
    study = None if results else study_of_tables(paths, methods, facts)
    if not study and others:
        study = study_of_several(read_each(paths, use, facts), methods, facts)
    elif not study and first.is_dir() and not (use or results):
        found = assessments_in(first, facts)
        study = study_of_several(found, methods, facts) if found else None
    if study:
        return _write(folder, study)
    return write_from(folder, first, methods, use, results, facts)


def write_from(
    folder: Path,
    source: Path,
    methods: Sequence[str] | None,
    use: Sequence[Path] = (),
    results: Path | None = None,
    facts: Facts = NO_FACTS,
) -> list[str]:
    """Returns the lines to print."""
    return _write(folder, study_of_one(read_assessment(source, use, results, facts), methods))


def _write(folder: Path, study: NewStudy) -> list[str]:
    write_study(folder, study.config, {folder / name: own for name, own in study.files.items()})
    return study.told


def study_of_one(found: Assessment, methods: Sequence[str] | None) -> NewStudy:
    draft, blocks, refused = Draft(found), {}, {}
    for method in methods or METHODS:
        try:
            blocks[method] = block(draft, method)
        except InputError as error:
            refused[method] = str(error)
    if found.results and "recruitment" in refused and (found.results.age is None or not blocks):
        raise InputError(f"{refused['recruitment']} Nothing was written.")
    if (methods and refused) or not blocks:
        raise InputError(f"{' '.join(refused.values())} Nothing was written.")
    rows = understood(draft)
    if "recruitment" in blocks:
        blocks["recruitment"].insert(4, f"    origin: {draft.data.origin(rows)}")
    notes = [*found.notes, *(found.results.notes if found.results else ()), *draft.assumed]
    told = [
        f"Found ({found.form}):",
        *(f"  {line}" for line in found_lines(found)),
        "Assumed:",
        *(f"  {line}" for line in notes),
        *(f"Left out: {reason}" for reason in [*refused.values(), *draft.left_out]),
        time_line([*blocks]),
        *table_lines(rows),
    ]
    config = config_text(_HEADER.format(title=quoted(draft.stock)), [*blocks.values()])
    return NewStudy(config, draft.data.files, told)
