# The example with short chains, few resamples and a coarse grid: for a first look and for CI.
extends: example.yaml
study: quick
preview: true
