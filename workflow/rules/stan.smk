# One step for each Stan program, and only under CmdStan: compile it.

for program in sorted(path.stem for path in STAN.glob("*.stan")) if ENGINE == "cmdstan" else []:
    build = shared_step(f"compile__{program}", FOLDER / ".stan" / f"{program}.log")
    COMPILED[program] = build

    rule compile_stan:
        """Compile a program with CmdStan once, before the jobs that share it."""
        name:
            build.name
        input:
            plan=build.plan,
        output:
            program=str(FOLDER / ".stan" / program),
        log:
            build.log,
        priority: COMPILE
        threads: 1
        resources:
            **needs(4000, 10),
        params:
            job=build.job(
                {
                    "program": program,
                    "stan_code": fingerprint(stan_files(program)),
                    "cmdstan": str(find_cmdstan()),
                }
            ),
        script:
            "../scripts/study/compile_stan.py"
