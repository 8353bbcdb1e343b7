"""AD Model Builder reports: lines of text, each followed by a block of numbers."""

from yearclass.errors import InputError, suggest
from yearclass.io.cells import Cell, fold, is_value
from yearclass.io.table import ReadOptions, Row, Table


def read_block(text: str, source: str, options: ReadOptions) -> Table:
    """One block with a year column added: a vector as `value`, a matrix as columns 1, 2, ..."""
    lines = [line.strip() for line in text.split("\n")]
    titles = {i: line.lstrip("#$ ") for i, line in enumerate(lines) if line and not _numeric(line)}
    found = [i for i, title in titles.items() if fold(title) == fold(options.block or "")]
    if not found:
        problem = f"there is no block '{options.block}'" if options.block else "it has many blocks"
        hint = suggest(options.block or "", titles.values())
        raise InputError(f"{source}: {problem}. Set `block`. {hint}")
    if (options.occurrence is None and len(found) > 1) or (options.occurrence or 1) > len(found):
        raise InputError(
            f"{source}: block '{options.block}' stands at line(s) "
            f"{', '.join(str(i + 1) for i in found)}. Set `occurrence` to 1 for the first, "
            f"up to {len(found)} for the last."
        )
    start = found[(options.occurrence or 1) - 1]
    source = f"{source}, block '{options.block}'"
    if options.first_year is None:
        raise InputError(f"{source}: an ADMB block has no years. Set `first_year`.")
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
    rows = []
    for year, (line, values) in enumerate(block, options.first_year):
        cells: list[Cell] = [float(year), *values]
        rows.append(Row(line, cells))
    return Table(source, ["year", *names], rows, options)


def _numeric(line: str) -> bool:
    first = line.split()[0]
    return is_value(first) or first.lower().lstrip("-") in ("nan", "inf")
