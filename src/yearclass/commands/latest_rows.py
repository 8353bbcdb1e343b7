"""Each stock's last assessment, in a table that also holds older ones, benchmarks and repeats."""

from collections import Counter, defaultdict
from dataclasses import replace

from yearclass.io.assessments.headings import FACTS, first_of, meaning, result_columns
from yearclass.io.tables.cells import Cell, fold, is_missing, readings, tidy
from yearclass.io.tables.table import Row, Table

# ICES' table repeats an assessment under several keys.
_KEYS = ("assessmentkey", "sagstamp")
_ADDED_UP = ("recruits", "ssb", "catch")


def latest_rows(table: Table, stock: str) -> tuple[Table, list[Row], list[str]]:
    """With the rows of the older assessments at the same recruit age, and what was done."""
    rows, told = _by_component(table, stock), []
    purposes = [fold(row.cells[table.column("Purpose")]) for row in rows if table.has("Purpose")]
    if "advice" in purposes and len(set(purposes)) > 1:
        rows = [row for row, purpose in zip(rows, purposes, strict=True) if purpose == "advice"]
        told.append("Only the rows whose Purpose is Advice are kept.")
    compared = [at for at, name in enumerate(table.header) if fold(name) not in _KEYS]
    distinct = [*{tuple(row.cells[at] for at in compared): row for row in rows[::-1]}.values()]
    if len(distinct) < len(rows):
        told.append("Repeated rows are left out.")
    distinct.sort(key=lambda row: row.line)
    if not (year := first_of(table, FACTS["assessment_year"])):
        return replace(table, rows=distinct), [], told
    age, when = first_of(table, FACTS["recruit_age"]), table.year_column()
    versions: dict[str, dict[float, list[Row]]] = defaultdict(lambda: defaultdict(list))
    for row in distinct:
        assessed = max(readings(row.cells[table.column(year)]).values(), default=0)
        versions[tidy(row.cells[table.column(stock)])][assessed].append(row)
    kept, older = [], []
    for name, own in versions.items():
        last = own.pop(max(own))
        if summed := _summed(table, last):
            told.append(f"{name} has components that the table does not name. They are summed.")
        kept += summed or last
        for version in own.values():
            ages = {tidy(v[0].cells[table.column(age)]) for v in (last, version)} if age else ()
            # Two assessments in one year cannot be told apart, so neither serves.
            if len(ages) < 2 and len({row.cells[when] for row in version}) == len(version):
                older += version
    return replace(table, rows=sorted(kept, key=lambda row: row.line)), older, told


def _by_component(table: Table, stock: str) -> list[Row]:
    """A stock that is assessed in named components becomes a stock for each."""
    if not table.has("AssessmentComponent"):
        return table.rows
    at, part, parts = table.column(stock), table.column("AssessmentComponent"), defaultdict(set)
    for row in table.rows:
        parts[row.cells[at]].add(tidy(row.cells[part]))

    def named(row: Row) -> Row:
        own = row.cells[part]
        if len(parts[row.cells[at]]) < 2 or is_missing(own) or not tidy(own).strip("0"):
            return row
        name = f"{tidy(row.cells[at])} ({tidy(own)})"
        return Row(row.line, [name if i == at else cell for i, cell in enumerate(row.cells)])

    return [*map(named, table.rows)]


def _summed(table: Table, rows: list[Row]) -> list[Row]:
    """If one key gives each year the same several rows of recruits, they are its components."""
    if not table.has("AssessmentKey") or (at := result_columns(table).get("recruits")) is None:
        return []
    by_year: dict[Cell, list[Row]] = defaultdict(list)
    for row in (row for row in rows if not is_missing(row.cells[at])):
        by_year[row.cells[table.year_column()]].append(row)
    keys = {row.cells[table.column("AssessmentKey")] for own in by_year.values() for row in own}
    counts = Counter(len(own) for own in by_year.values())
    if len(keys) != 1 or len(counts) != 1 or 1 in counts:
        return []

    def cell(own: list[Row], column: int) -> Cell:
        if len({row.cells[column] for row in own}) == 1 and column != at:
            return own[0].cells[column]
        is_additive = meaning(table.header[column]) in _ADDED_UP
        return float(sum(table.numbers(own, column))) if is_additive else ""

    columns = range(len(table.header))
    return [Row(own[0].line, [cell(own, c) for c in columns]) for own in by_year.values()]
