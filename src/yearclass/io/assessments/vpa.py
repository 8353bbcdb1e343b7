"""The results of NOAA's VPA/ADAPT, from its report for R (.rdat)."""

import numpy as np
import pandas as pd

from yearclass.io.assessments.choice import Choice
from yearclass.io.assessments.contents import Assessment
from yearclass.io.assessments.r_files import laid_out_by
from yearclass.io.assessments.results import Results
from yearclass.io.formats.r_objects import RValue, numbers
from yearclass.io.formats.r_text import parse_r_text
from yearclass.io.formats.text import decode

MARK = b"VPA Version"


def _frame(table: RValue) -> pd.DataFrame:
    """By year and age."""
    if table.is_list:
        years, ages = table.attribute("row.names"), [*table.elements]
        values = np.column_stack([numbers(column) for column in table.values])
    else:
        (years, ages), values = (
            (axis.values for axis in table.attribute("dimnames")),
            numbers(table),
        )
    return pd.DataFrame(values, [*map(int, years)], [int(age.strip("AaGgEe+ .X")) for age in ages])


def read_vpa(choice: Choice) -> Assessment | None:
    files = (path for path in choice.files if path.suffix.lower() == ".rdat")
    if not (path := choice.one((p for p in files if MARK in p.read_bytes()[:2000]), "the VPA")):
        return None
    report = parse_r_text(decode(path.read_bytes(), str(path)), str(path)).elements
    with laid_out_by(path, "VPA/ADAPT"):
        stock, caught, mature = (_frame(report[n]) for n in ("stocknumbers", "catchnumbers", "ssb"))
    by_year = pd.DataFrame({"recruits": stock.iloc[:, 0], "ssb": mature.sum(axis=1)})
    results = Results(choice.short(path), by_year, int(stock.columns[0]))
    results.last_catch, results.no_states = (
        int(caught.index[-1]),
        "A VPA's stock at age is not read.",
    )
    return Assessment(choice.folder, "VPA", results=results)
