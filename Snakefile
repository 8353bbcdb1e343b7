# yearclass: every analysis of one study, and its report. With no --configfile, the example.


include: "workflow/rules/study.smk"


rule all:
    """Every result of every analysis, and the report."""
    input:
        results=EVERYTHING,
