# yearclass: every analysis of one study, and its report. With no --configfile, the example.


include: "workflow/rules/common.smk"
include: "workflow/rules/retrieve.smk"


for method in methods():

    include: f"workflow/rules/{method}.smk"


include: "workflow/rules/stan.smk"
include: "workflow/rules/report.smk"


rule all:
    default_target: True
    input:
        REPORT,
        [analysis.results for analysis in ANALYSES],
        [already_requested(analysis) for analysis in ANALYSES],
