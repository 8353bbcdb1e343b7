"""The table of what `init` understood of an assessment, which a study keeps in data/."""

from yearclass.errors import InputError
from yearclass.io.recipes.sources import Recipe, Sources
from yearclass.io.tables.cells import tidy

HEADER = ("what", "understood")
STOCK, STATED_STOCK = "Stock", "Stock, as the files name it"
ASSESSMENT_YEAR, ADVICE_YEARS = "Assessment year, by the files", "Years of the advice"


def read_origin(recipe: Recipe, sources: Sources) -> dict[str, str]:
    table = sources.table({**recipe, "delimiter": ",", "header_row": 1})
    if tuple(table.header) != HEADER:
        raise InputError(f"{table.source} is not the table that `init` wrote. Remove `origin`.")
    return {tidy(row.cells[0]): tidy(row.cells[1]) for row in table.rows}
