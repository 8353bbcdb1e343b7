"""An analysis's last step: its comparison table, its outline for the report, and its provenance."""

from collections.abc import Callable

from yearclass.claims.comparison import COLUMNS, comparison
from yearclass.claims.outline import Outline
from yearclass.claims.saved import MARKER, Saved
from yearclass.io.writing.atomic import write_text
from yearclass.io.writing.safe_csv import format_csv, read_records
from yearclass.study.provenance import provenance
from yearclass.study.rule import Rule


def close_analysis(rule: Rule, outline: Callable[[Saved], Outline]) -> None:
    """The provenance is written last, because it marks the analysis as finished."""
    estimates = read_records(rule.input["estimates"])
    compare = rule.params["analysis"].get("compare")
    rows = comparison(compare, rule["compared"], estimates, rule.labels)
    write_text(rule.output["comparison"], format_csv([COLUMNS, *rows]))
    folder, record = rule.output["provenance"].parent, provenance(**rule.params, labels=rule.labels)
    rule.write({"outline": outline(Saved(folder, record)), "provenance": record})
    (folder / MARKER).unlink(missing_ok=True)
