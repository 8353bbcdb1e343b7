"""Close an analysis with its comparison table and its provenance."""

from yearclass.io.writing.atomic import write_text
from yearclass.io.writing.safe_csv import format_csv
from yearclass.study.job import MARKER
from yearclass.study.provenance import comparison, provenance
from yearclass.study.running import running

with running(snakemake, __file__) as job:
    write_text(job.output["comparison"], format_csv(comparison(job)))
    job.write_json("provenance", provenance(job))
    job.output["provenance"].with_name(MARKER).unlink(missing_ok=True)
