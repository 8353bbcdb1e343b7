"""Prints stats/chain/learned_priors.py. Run it as `python -m scripts.learn_cohort_priors`, with
YEARCLASS_MIRROR set."""

from benchmarks.cohort_priors import learn, surveyed_stocks
from yearclass.stats.chain.priors import Prior


def written(prior: Prior) -> str:
    if prior.is_sd:
        return f"Prior({prior.scale:.3f}, power={prior.power:.2f}, freedom={prior.freedom:.2f})"
    return f"Prior({prior.scale:.3f}, centre={prior.centre}, is_sd=False)"


priors, _ = learn()
lines = "".join(f'    "{family}": {written(prior)},\n' for family, prior in priors.items())
print(f'''"""Written by scripts/learn_cohort_priors.py.

These are fitted to the public surveys of {len(surveyed_stocks())} stocks. config/surveys.yaml \
lists them, with credit
to the institutes that made them. Age 2 stands for all older ages too.
"""

from yearclass.stats.chain.priors import Prior

LEARNED = {{
{lines}}}''')
