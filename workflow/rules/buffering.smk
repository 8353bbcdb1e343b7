# buffering: how much does density-dependent adult survival damp variable recruitment?
# Reads a grid of parameters, and no data.
# Steps: inputs, the batches of the grid side by side, tables, figures.

from yearclass.methods.buffering import outputs, settings

for analysis in analyses_of("buffering"):
    prepare = analysis.inputs()

    rule prepare_buffering:
        """Check the grid, and list its values."""
        name:
            prepare.name
        input:
            plan=prepare.plan,
        output:
            data=analysis.path("input.csv"),
            notes=analysis.path("input_notes.json"),
        log:
            prepare.log,
        priority: CHECK
        threads: 1
        resources:
            **needs(300, 2),
        params:
            job=prepare.using(settings.Inputs),
        script:
            "../scripts/buffering/inputs.py"

    tabulate, shards = analysis.step("tables"), []
    for shard in range(analysis["batches"]):
        simulate = analysis.step("shard", str(shard))

        rule simulate_populations:
            """Simulate the populations of one part of the grid."""
            name:
                simulate.name
            input:
                plan=simulate.plan,
                data=prepare["data"],
            output:
                shard=analysis.path(f"fits/shard_{shard}.nc"),
            log:
                simulate.log,
            priority: LONG
            threads: 1
            resources:
                **needs(500, 10),
            params:
                job=simulate.using(settings.Sharded, random=True, shard=shard),
            script:
                "../scripts/buffering/simulate_populations.py"

        shards.append(simulate["shard"])

    rule tabulate_buffering:
        """Work out the sensitivities, and put them into words."""
        name:
            tabulate.name
        input:
            plan=tabulate.plan,
            shards=shards,
        output:
            **shown(analysis, analysis.tables(*outputs.TABLES["summary"])),
            findings=analysis.path("findings.json"),
        log:
            tabulate.log,
        threads: 1
        resources:
            **needs(500, 3),
        params:
            job=tabulate.using(settings.Inputs),
        script:
            "../scripts/buffering/tables.py"

    draw = analysis.step("figures")

    rule draw_buffering:
        """Draw the figures from the saved results."""
        name:
            draw.name
        input:
            **tabulate.outputs("sensitivity", "sensitivity_change"),
            plan=draw.plan,
            data=prepare["data"],
        output:
            captions=analysis.path("figures/captions.json"),
            figures=shown(analysis, analysis.figures(*outputs.FIGURES)),
        log:
            draw.log,
        threads: 1
        resources:
            **needs(500, 3),
        params:
            job=draw.using(figures=outputs.FIGURES, look=analysis["figures"]),
        script:
            "../scripts/buffering/figures.py"
