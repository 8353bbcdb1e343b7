# Analyses with `for_each`. The method's own scripts prepare, fit and draw the stocks.
# Steps: inputs, the batches side by side, gathering, then pooling, the stocks' pages, figures.
from importlib import import_module

from yearclass.stocks import outputs, settings
from yearclass.report.index import ROWS

# A stock takes about a second in `recruitment`, and up to a minute in `cohorts`.
BATCH_MINUTES = {"recruitment": 30, "cohorts": 120}

for analysis in analyses_of("stocks"):
    method, names = analysis["method"], settings.batch_names(analysis["batches"])
    by_step = import_module(f"yearclass.methods.{method}.outputs").TABLES
    own_tables = [name for made in by_step.values() for name in made]
    prepare = analysis.inputs()

    rule prepare_stocks:
        """Make each stock's input table, and deal the stocks into batches."""
        name:
            prepare.name
        input:
            plan=prepare.plan,
            files=analysis.sources(settings.Stocks),
        output:
            **{name: analysis.path(f"fits/inputs/{name}.jsonl") for name in names},
            listing=analysis.path("fits/listing.json"),
            notes=analysis.path("input_notes.json"),
        log:
            prepare.log,
        priority: CHECK
        threads: 1
        resources:
            **needs(INPUT_MB, 20),
        params:
            job=prepare.using(settings.Stocks),
            method=method,
        script:
            "../scripts/{params.method}/prepare_stocks.py"

    batches = {name: analysis.step(name) for name in names}
    for name, batch in batches.items():

        rule fit_stocks:
            """Fit one batch of stocks."""
            name:
                batch.name
            input:
                plan=batch.plan,
                stocks=prepare[name],
            output:
                fitted=analysis.path(f"fits/{name}.jsonl"),
            log:
                batch.log,
            priority: LONG
            threads: 1
            resources:
                **needs(800, BATCH_MINUTES[method]),
            params:
                job=batch.using(random=True),
                method=method,
            script:
                "../scripts/{params.method}/fit_stocks.py"

    fitted = [batch["fitted"] for batch in batches.values()]
    # On a cluster, the short steps that follow share one job.
    closing = f"{slug(analysis.name)}__closing"
    gather = analysis.step("gather")

    rule gather_stocks:
        """Join the stocks' tables, and give each verdict its false discovery rate."""
        name:
            gather.name
        input:
            plan=gather.plan,
            batches=fitted,
            listing=prepare["listing"],
        output:
            **analysis.tables(*own_tables, "stocks"),
            data=analysis.path("input.csv"),
            outcomes=analysis.path("fits/outcomes.json"),
        log:
            gather.log,
        group:
            closing
        threads: 1
        resources:
            **needs(600, 15),
        params:
            job=gather.using(tables=own_tables),
        script:
            "../scripts/stocks/gather.py"

    across = analysis.step("across")

    rule pool_stocks:
        """Pool the stocks' likelihoods, count their verdicts, and put both into words."""
        name:
            across.name
        input:
            plan=across.plan,
            batches=fitted,
            outcomes=gather["outcomes"],
        output:
            **shown(analysis, analysis.tables(*outputs.ACROSS)),
            findings=analysis.path("findings.json"),
        log:
            across.log,
        group:
            closing
        threads: 1
        resources:
            **needs(800, 10),
        params:
            job=across.using(random=True),
        script:
            "../scripts/stocks/across.py"

    pages = analysis.step("pages")

    rule write_stock_pages:
        """Write a light page for each stock, and its row for the index."""
        name:
            pages.name
        input:
            plan=pages.plan,
            batches=fitted,
            outcomes=gather["outcomes"],
        output:
            pages=directory(analysis.path("stocks")),
            rows=analysis.path(ROWS),
        log:
            pages.log,
        group:
            closing
        threads: 1
        resources:
            **needs(600, 15),
        params:
            job=pages.using(template=fingerprint(page_files())),
            method=method,
        script:
            "../scripts/{params.method}/stock_pages.py"

    draw = analysis.step("figures")

    rule draw_across_stocks:
        """Draw the findings across stocks."""
        name:
            draw.name
        input:
            **across.outputs(*outputs.ACROSS),
            plan=draw.plan,
        output:
            captions=analysis.path("figures/captions.json"),
            figures=shown(analysis, analysis.figures(*outputs.FIGURES)),
        log:
            draw.log,
        group:
            closing
        threads: 1
        resources:
            **needs(500, 3),
        params:
            job=draw.using(figures=outputs.FIGURES, look=analysis["figures"]),
        script:
            "../scripts/stocks/figures.py"

    for stock in stocks_asked_for(analysis):
        one = analysis.step("stock", stock, on_request=True)

        rule draw_one_stock:
            """Draw one stock's full figures: `snakemake results/STUDY/NAME/figures/STOCK`."""
            name:
                one.name
            input:
                plan=one.plan,
                batch=batches[settings.batch_of(stock, len(names))]["fitted"],
            output:
                folder=directory(analysis.path(f"figures/{stock}")),
            log:
                one.log,
            # A cluster job is not told the run's targets, and so would not have this rule.
            localrule: True
            threads: 1
            resources:
                **needs(800, 5),
            params:
                job=one.using(stock=stock, look=analysis["figures"]),
                method=method,
            script:
                "../scripts/{params.method}/draw_stock.py"
