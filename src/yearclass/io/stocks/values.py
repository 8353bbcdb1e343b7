"""A setting that differs by stock, read from a table."""

from collections.abc import Collection

from yearclass.errors import InputError
from yearclass.io.recipes.sources import Recipe, Sources
from yearclass.io.stocks.names import ByStock
from yearclass.io.stocks.split import rows_by_stock
from yearclass.io.tables.cells import is_missing, tidy
from yearclass.io.tables.table import Row


class Values:
    """A stock may have several rows, if they agree. An empty cell gives None."""

    def __init__(self, recipe: Recipe, column: str, sources: Sources) -> None:
        self.table = table = sources.table(recipe)
        rows = table.select(recipe.get("where", {}))
        self.rows = ByStock(rows_by_stock(table, rows, recipe.get("by", column), sources))
        self.columns = {
            key: table.column(recipe[key]) for key in ("column", "first", "last") if key in recipe
        }

    def text(self, stock: str, others: Collection[str]) -> str | None:
        row = self._row(stock, others, at := self.columns["column"])
        return tidy(row.cells[at]) if row else None

    def name(self, stock: str, others: Collection[str]) -> str:
        """Of a group, which may be NA, for the North Atlantic."""
        cells = (
            tidy(row.cells[self.columns["column"]]) for row in self.rows.get(stock, others) or ()
        )
        return self.text(stock, others) or ("NA" if "NA" in cells else "")

    def strays(self, stocks: Collection[str], others: Collection[str]) -> list[str]:
        """The names that match no stock."""
        found = {id(self.rows.get(stock, others)) for stock in stocks}
        return [name for name in self.rows.names if id(self.rows.get(name, ())) not in found]

    def whole(self, stock: str, others: Collection[str], key: str = "column") -> int | None:
        if not (row := self._row(stock, others, at := self.columns[key])):
            return None
        if not ((value := self.table.number(row, at)) >= 0 and value.is_integer()):
            raise InputError(
                f"{self.table.place(row, at)}: '{tidy(row.cells[at])}' is not a whole number of 0 "
                "or more. Correct it."
            )
        return int(value)

    def _row(self, stock: str, others: Collection[str], at: int) -> Row | None:
        rows = self.rows.get(stock, others) or ()
        found = {tidy(row.cells[at]): row for row in rows if not is_missing(row.cells[at])}
        if len(found) > 1:
            (one, first), (other, second), *_ = found.items()
            raise InputError(
                f"{self.table.place(second, at)}: '{other}' differs from '{one}' in "
                f"{self.table.line_word} {first.line}. Give the stock one value, or choose its "
                "rows with `where`."
            )
        return next(iter(found.values()), None)
