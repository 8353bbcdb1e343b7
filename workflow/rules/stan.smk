# Under CmdStan each program is compiled once, before the jobs that share it.
from yearclass.study.code_version import fingerprint, stan_files
from yearclass.study.engine_choice import find_cmdstan
from yearclass.study.plan import executable

PROGRAMS = {program for analysis in ANALYSES for program in analysis.programs}

for program in sorted(PROGRAMS) if ENGINE == "cmdstan" else []:

    rule:
        name:
            f"compile__{program}"
        output:
            executable(STUDY, program),
        log:
            f"{executable(STUDY, program)}.log",
        priority: LONGEST
        threads: 1
        resources:
            **needs(4000, 10),
        params:
            job=job_parameter(
                "stats.stan_compile",
                executable(STUDY, program).parent,
                settings={
                    "program": program,
                    "stan_code": fingerprint(stan_files(program)),
                    "cmdstan": str(find_cmdstan()),
                },
            ),
        script:
            STEP
