# The example with short chains, few resamples and a coarse grid: for a first look and for CI.
extends: example.yaml
format: 2
study: quick
preview: true
analyses:
  cod_life_cycle:
    sensitivity: [low_mortality, high_mortality, ricker, noisy_f, egg_temperature, tied_f, no_cannibalism]
