# The whole workflow: downloads, compiling, each method's steps, then the report.


include: "common.smk"
include: "retrieve.smk"
include: "stan.smk"
include: "compare.smk"


for method in methods():

    include: f"{method}.smk"


include: "stocks.smk"
include: "report.smk"


EVERYTHING = [*page.outputs().values(), *(path for each in ANALYSES for path in each.results())]


include: "figure.smk"


put_quick_analyses_first()
HOOKS.planned()
