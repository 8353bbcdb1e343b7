"""AD Model Builder reports: lines of text, each followed by a block of numbers."""

from yearclass.errors import InputError, SeveralParts
from yearclass.io.tables.cells import Cell, fold, is_value, year_heading
from yearclass.io.tables.table import ReadOptions, Row, Table


def read_block(text: str, source: str, options: ReadOptions) -> Table:
    """One block with a year column added: a vector as `value`, a matrix as columns 1, 2, ..."""
    lines = [line.strip() for line in text.split("\n")]
    titles = {i: line.lstrip("#$ ") for i, line in enumerate(lines) if line and not _numeric(line)}
    found = [i for i, title in titles.items() if fold(title) == fold(options.block or "")]
    if not found:
        raise SeveralParts(source, "block", list(dict.fromkeys(titles.values())), options.block)
    if (options.occurrence is None and len(found) > 1) or (options.occurrence or 1) > len(found):
        raise InputError(
            f"{source}: block '{options.block}' stands at line(s) "
            f"{', '.join(str(i + 1) for i in found)}. Set `occurrence` to 1 for the first, "
            f"up to {len(found)} for the last."
        )
    start = found[(options.occurrence or 1) - 1]
    source = f"{source}, block '{options.block}'"
    end = min((i for i in titles if i > start), default=len(lines))
    block = [(i + 1, lines[i].split()) for i in range(start + 1, end) if lines[i]]
    if len({len(values) for _, values in block}) != 1:
        raise InputError(
            f"{source}: its rows are absent or differ in length. Choose another block."
        )
    if len(block) == 1:
        block = [(block[0][0], [value]) for value in block[0][1]]
    width = len(block[0][1])
    names = options.columns or (["value"] if width == 1 else [str(i + 1) for i in range(width)])
    if len(names) != width:
        raise InputError(f"{source}: it has {width} columns. Give as many names in `columns`.")
    years, notes = _years(block, source, options.first_year)
    rows = []
    for year, (line, values) in zip(years, block, strict=True):
        cells: list[Cell] = [float(year), *values]
        rows.append(Row(line, cells))
    header = ["year", *names]
    if "year" in map(fold, names):  # `columns` names the block's own years
        header, rows = list(names), [Row(row.line, row.cells[1:]) for row in rows]
    return Table(source, header, rows, options, notes=notes)


def _years(
    block: list[tuple[int, list[str]]], source: str, first: int | None
) -> tuple[list[int], list[str]]:
    """A matrix whose first column holds years has its own, which may have gaps."""
    own = [year for _, values in block if (year := year_heading(values[0]))]
    counted = list(range(first or 0, (first or 0) + len(block)))
    if len(own) == len(block) and len(block[0][1]) > 1 and own == sorted(own):
        return own, [f"{source}: its years are those in its first column."] * (own != counted)
    top = [year_heading(word) or 0 for word in block[0][1]]
    if len(top) > 2 and top == list(range(top[0], top[0] + len(top))):
        raise InputError(
            f"{source}, line {block[0][0]}: its years run across. Copy the block into a file "
            f"of its own."
        )
    if first is None:
        raise InputError(f"{source}: an ADMB block has no years. Set `first_year`.")
    return counted, []


def _numeric(line: str) -> bool:
    first = line.split()[0]
    return is_value(first) or first.lower().lstrip("-") in ("nan", "inf")
