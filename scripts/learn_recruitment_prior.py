"""Prints methods/recruitment/learned_prior.py. Run it as `python -m
scripts.learn_recruitment_prior`, with YEARCLASS_MIRROR set."""

import textwrap

from benchmarks.recruitment_prior import learn


def listed(values: list[float]) -> str:
    text = ", ".join(f"{value:.5f}" for value in values)
    return (
        f"[\n{textwrap.fill(text, 99, initial_indent=' ' * 8, subsequent_indent=' ' * 8)},\n    ]"
    )


def named(values: dict[str, float]) -> str:
    lines = "".join(f'        "{name}": {value:.3f},\n' for name, value in values.items())
    return f"{{\n{lines}    }}"


prior = learn()
print(f'''"""Written by scripts/learn_recruitment_prior.py.

The weights and the ceiling are fitted to the RAM Legacy Stock Assessment Database, as extracted by
E. Sellinger, with credit to the agencies whose assessments it holds. The revisions are fitted to
the assessments of ICES' working groups in 2017–2023.
"""

from yearclass.methods.recruitment.prior import Prior

PRIOR = Prior(
    structures={listed(prior.structures)},
    curves={listed(prior.curves)},
    step={prior.step:.3f},
    learning_rate={prior.learning_rate},
    revision={named(prior.revision)},
    ceiling={prior.ceiling:.3f},
)  # fmt: skip''')
