"""The study's report, comparison table and references, from what its analyses saved."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any
from urllib.parse import quote

from yearclass.claims.comparison import COLUMNS
from yearclass.claims.references import bibliography
from yearclass.io.writing.atomic import atomic, write_text
from yearclass.io.writing.safe_csv import format_csv
from yearclass.report.changes import changes
from yearclass.report.index import ROWS, index_rows
from yearclass.report.rendering import TEMPLATES, render
from yearclass.report.section import section
from yearclass.report.stock import stocks
from yearclass.report.tables import WORKBOOK

MOST_ON_ONE_PAGE = 25
_FEW = 3
_PAGE = "report.html"
_BULKY = (
    *("key_figures", "more_figures", "check_figures", "requested"),
    *("tables", "key_tables", "downloads", "comparison", "outline", "workbook"),
)
Section = dict[str, Any]


def page_files() -> list[Path]:
    """What the page is made from, beside the modules that are imported here."""
    return [*TEMPLATES.iterdir()]


def write_report(
    folder: Path,
    title: str,
    analyses: list[str],
    simulated: bool,
    preview: bool,
    previous: str | None = None,
) -> None:
    is_index = len(analyses) > MOST_ON_ONE_PAGE or any(
        (folder / name / ROWS).exists() for name in analyses
    )
    frame = {"title": title, "simulated": simulated, "preview": preview}
    every = [*_sections(folder, analyses, frame, is_index)]
    sections = [one for one in every if not one["problem"]]
    rows = [[one["name"], *row.values()] for one in sections for row in one["compared"]]
    write_text(folder / "comparison.csv", format_csv([("analysis", *COLUMNS), *rows]))
    cited = [reference for one in sections for reference in one["references"]]
    versions = [one["provenance"]["versions"]["yearclass"] for one in sections]
    write_text(folder / "references.bib", bibliography(cited, versions))
    news = previous and changes(Path(previous), folder, [one["name"] for one in sections])
    values = frame | _contents(every) | {"changes": news}
    if is_index:
        values["rows"] = index_rows(folder, sections)
    write_text(folder / _PAGE, render("index.html" if is_index else "page.html", **values))


def _sections(
    folder: Path, analyses: list[str], frame: dict[str, Any], is_index: bool
) -> Iterator[Section]:
    """Under an index, each has a page of its own, and its pictures are not kept."""
    for number, name in enumerate(analyses, 1):
        one = section(folder / name)
        if book := one.pop("workbook_bytes", None):
            with atomic(folder / name / WORKBOOK) as scratch:
                scratch.write_bytes(book)
        one["id"], one["href"] = f"analysis-{number}", f"#analysis-{number}"
        if not is_index or one["problem"]:
            (folder / name / _PAGE).unlink(missing_ok=True)
            yield one
            continue
        write_text(folder / name / _PAGE, render("page.html", 1, **frame, **_contents([one])))
        light = {key: value for key, value in one.items() if key not in _BULKY}
        yield light | {"href": f"./{quote(name)}/{_PAGE}", "glance": one["outline"].glance}


def _contents(every: list[Section]) -> dict[str, Any]:
    sections = [one for one in every if not one["problem"]]
    advising = [one for one in sections if one["front_tables"] and one.get("key_figures")]
    names = {one["stock"] for one in sections}
    is_of_one_stock = len(sections) <= _FEW or (len(names) == 1 and None not in names)
    lead = advising[0] if len(advising) == 1 and is_of_one_stock else None
    others = [one for one in sections if one is not lead]
    if lead:
        others.sort(key=lambda one: all(row["verdict"] == "undecided" for row in one["verdicts"]))
    return {
        "lead": lead,
        "summary": others,
        "sections": sections,
        "changes": None,
        "unfinished": [one for one in every if one["problem"]],
        "stocks": stocks(sections),
        "fits": [passed for one in sections for passed in one["fits"]],
    }
