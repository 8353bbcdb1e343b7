"""One species' overall effect under the other prior, and with each region left out."""

from yearclass.interactions.fitting import Prior
from yearclass.interactions.robustness import robustness
from yearclass.study.running import running

with running(snakemake, __file__) as job:
    table, species, folder = job.read("data"), job["of"], job.output["fits"]
    table = table[table.species == species]
    folder.mkdir(parents=True, exist_ok=True)
    if table.region.nunique() >= job["regions_to_pool"]:
        job.write(folder / "overall.csv", robustness(table, species, job.options(Prior), job))
