"""A commented study from an assessment's files, and an account of what was found and assumed."""

from collections.abc import Sequence
from pathlib import Path

from yearclass.commands.draft import METHODS, Draft, quoted
from yearclass.commands.from_several import write_from_several
from yearclass.commands.from_table import draft_from_tables, write_from_table
from yearclass.commands.starter import write_study
from yearclass.errors import InputError
from yearclass.io.assessments.contents import Assessment, years_of
from yearclass.io.assessments.reading import read_assessment
from yearclass.io.assessments.several import assessments_in, read_each
from yearclass.io.recipes.at_age import AtAge
from yearclass.io.spans import list_ages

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
) -> list[str]:
    """From one assessment or several. Returns the lines to print."""
    first, *others = paths = [*{path.resolve(): path for path in sources}.values()]
    if others and results:
        raise InputError("`--results` is for one assessment. Put each summary in its own folder.")
    if not results and (drafted := draft_from_tables(paths)):
        return write_from_table(folder, drafted, methods)
    if others:
        return write_from_several(folder, read_each(paths, use), methods)
    if first.is_dir() and not (use or results) and (found := assessments_in(first)):
        return write_from_several(folder, found, methods)
    return write_from(folder, first, methods, use, results)


def write_from(
    folder: Path,
    source: Path,
    methods: Sequence[str] | None,
    use: Sequence[Path] = (),
    results: Path | None = None,
) -> list[str]:
    """Returns the lines to print."""
    assessment = read_assessment(source, use, results)
    writer, blocks, refused = Draft(assessment), [], []
    for method in methods or METHODS:
        try:
            blocks.append(writer.block(method))
        except InputError as error:
            refused.append(str(error))
    if (methods and refused) or not blocks:
        raise InputError(f"{' '.join(refused)} Nothing was written.")
    header = _HEADER.format(title=quoted(assessment.folder.resolve().name))
    config = header + "\n\n".join("\n".join(block) for block in blocks) + "\n"
    write_study(folder, config, {folder / name: data for name, data in writer.data.files.items()})
    return [
        f"Found ({assessment.form}):" if assessment.form != "Lowestoft" else "Found:",
        *(f"  {line}" for line in _found(assessment)),
        "Assumed:",
        *(f"  {line}" for line in [*assessment.notes, *writer.assumed]),
        *(f"Left out: {reason}" for reason in refused),
    ]


def _extent(table: AtAge) -> str:
    years = years_of(table)
    return f"{list_ages(table.by_age)}, {f'{years[0]}–{years[-1]}' if years else 'no values'}"


def _found(assessment: Assessment) -> list[str]:
    def short(source: str) -> str:
        return source.removeprefix(f"{assessment.folder}/")

    lines = [f"{part}: {short(t.source)}, {_extent(t)}" for part, t in assessment.tables.items()]
    lines += [
        f"survey {name}: {short(table.source)}, {_extent(table)}, at {table.timing:.2f} of the year"
        for name, table in assessment.fleets.items()
    ]
    lines += [f"biomass index {name}: {short(i.source)}" for name, i in assessment.biomass.items()]
    states = {"F": assessment.fishing, "numbers": assessment.numbers}
    lines += [f"its own {name}: {short(t.source)}, {_extent(t)}" for name, t in states.items() if t]
    if results := assessment.results:
        years = results.by_year.recruits.dropna().index
        lines.append(f"results: {short(results.source)}, {years.min()}–{years.max()}")
    return lines + [f"not used: {', '.join(assessment.unused)}"] * bool(assessment.unused)
