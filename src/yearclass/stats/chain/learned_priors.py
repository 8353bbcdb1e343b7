"""Written by scripts/learn_cohort_priors.py.

These are fitted to the public surveys of 40 stocks. config/surveys.yaml lists them, with credit
to the institutes that made them. Age 2 stands for all older ages too.
"""

from yearclass.stats.chain.priors import Prior

LEARNED = {
    "drift_sd": Prior(0.093, power=0.50, freedom=4.50),
    "error_sd/age 0": Prior(0.239, power=1.76, freedom=5.76),
    "error_sd/age 1": Prior(0.308, power=1.22, freedom=5.22),
    "error_sd/age 2": Prior(0.166, power=1.51, freedom=5.51),
    "error_sd/beyond cv": Prior(0.418, power=0.00, freedom=4.00),
    "shock_sd/age 0": Prior(0.164, power=0.00, freedom=4.00),
    "shock_sd/age 1": Prior(0.111, power=0.00, freedom=4.00),
    "shock_sd/age 2": Prior(0.107, power=0.25, freedom=4.25),
    "slope/age 0": Prior(0.239, centre=1.0, is_sd=False),
    "slope/age 1": Prior(0.175, centre=1.0, is_sd=False),
    "slope/age 2": Prior(0.148, centre=1.0, is_sd=False),
    "slow_sd": Prior(0.065, power=2.92, freedom=4.92),
    "year_effect_sd": Prior(0.161, power=1.33, freedom=5.33),
}
