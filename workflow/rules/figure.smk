# One step for each analysis, in a run whose only targets are figures: draw those alone.

for analysis in ANALYSES:
    draw = next(step for step in analysis.steps if "captions" in step.work.output)
    if asked := figures_asked_for(draw):
        needed = Only(None, [name for names in asked.values() for name in names])
        alone = analysis.step("some_figures", on_request=True)
        RUN.prefer(alone.name, draw.name)

        rule draw_some_figures:
            """Draw the figures that were asked for by path, after only the steps that they need."""
            name:
                alone.name
            input:
                **{name: PLAN.pass_on(p) for name, p in draw.work.input.items() if name in needed},
                plan=alone.plan,
            output:
                figures=analysis.figures(*asked),
            log:
                alone.log,
            # A cluster job is not told the run's targets, and so would not have this rule.
            localrule: True
            threads: 1
            resources:
                **needs(800, 5),
            params:
                job=alone.using(**draw.work.job["settings"] | {"figures": asked}),
                # A script's path is worked out when its job runs, long after this loop.
                method=package_of(analysis.settings),
            script:
                "../scripts/{params.method}/figures.py"
