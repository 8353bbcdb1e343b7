"""Written by scripts/learn_cohort_priors.py.

These are fitted to the public surveys of 40 stocks. config/surveys.yaml lists them, with credit
to the institutes that made them. Age 2 stands for all older ages too.
"""

from yearclass.stats.chain.priors import Prior

LEARNED = {
    "error_sd/age 0": Prior(0.201, power=2.15, freedom=6.15),
    "error_sd/age 1": Prior(0.316, power=1.15, freedom=5.15),
    "error_sd/age 2": Prior(0.167, power=1.50, freedom=5.50),
    "error_sd/beyond cv": Prior(0.427, power=0.00, freedom=4.00),
    "shock_sd/age 0": Prior(0.245, power=0.00, freedom=2.00),
    "shock_sd/age 1": Prior(0.239, power=0.00, freedom=2.00),
    "shock_sd/age 2": Prior(0.252, power=0.00, freedom=2.00),
    "slope/age 0": Prior(0.274, centre=1.0, is_sd=False),
    "slope/age 1": Prior(0.192, centre=1.0, is_sd=False),
    "slope/age 2": Prior(0.143, centre=1.0, is_sd=False),
    "year_effect_sd": Prior(0.168, power=1.33, freedom=5.33),
}
