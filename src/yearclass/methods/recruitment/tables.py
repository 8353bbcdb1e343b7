"""The table of estimates."""

import pandas as pd

from yearclass.methods.recruitment.rivals import OURS
from yearclass.stats.estimates import row
from yearclass.steps.results import Results


def tabulate(results: Results) -> dict[str, pd.DataFrame]:
    ours = results["advice"][results["advice"].model == OURS]
    rows = [
        row(OURS, f"recruits/{r.year}", r.estimate, r.lower, r.upper) for r in ours.itertuples()
    ]
    rows += [row(OURS, f"weight/{c.model}", c.weight) for c in results["curves"].itertuples()]
    options = results["catch_options"].dropna(subset="f")
    for o in options[options.recruits == OURS].itertuples():
        rows.append(row(OURS, f"catch/{o.basis}", o.catch))
        rows.append(row(OURS, f"spawners_after/{o.basis}", o.spawners_after, o.lower, o.upper))
    if len(revisions := results["revisions"]):
        rows.append(row(OURS, "mohns_rho", revisions.difference.mean()))
    return {"estimates": pd.concat([pd.DataFrame(rows), results["parameters"]])}
