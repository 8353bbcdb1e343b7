# The example with short chains, few resamples and a coarse grid: for a first look and for CI.
# Its fits are quick, so it has more of the sensitivity runs.
extends: example.yaml
format: 2
study: quick
preview: true
analyses:
  cod_pelagics:
    measurement_cv: [0.1, 0.2, 0.3]
    leave_out_regions: true
  cod_life_cycle:
    sensitivity: [low_mortality, high_mortality, ricker, noisy_f, egg_temperature, tied_f, no_cannibalism]
