$schema: https://json-schema.org/draft/2020-12/schema
description: "Simulates how density-dependent adult survival damps recruitment variability. It reads no data. Each axis of the grid is a list of values, or {from, to, count} for evenly spaced ones."
x-simulation: true
type: object
additionalProperties: false
properties:
  method: {const: buffering}
  title: {$ref: "config.schema.yaml#/$defs/title"}
  figures: {$ref: "config.schema.yaml#/$defs/figures"}
  productivity:
    $ref: config.schema.yaml#/$defs/axis
    default: {from: 0.25, to: 1.5, count: 51}
    x-preview: {from: 0.25, to: 1.5, count: 6}
    description: Mean recruitment productivity (ᾱ).
  gamma:
    $ref: config.schema.yaml#/$defs/axis
    default: {from: 0, to: 4, count: 54}
    x-preview: {from: 0, to: 4, count: 9}
    description: Density dependence of adult survival (γ).
  mean_survival:
    $ref: config.schema.yaml#/$defs/axis
    default: [0.5, 0.65, 0.8]
    description: Long-term mean adult survival.
  beta:
    $ref: config.schema.yaml#/$defs/axis
    default: [0.25, 0.5]
    description: Exponent of the Cushing recruitment curve (β).
  phi:
    $ref: config.schema.yaml#/$defs/axis
    default: [0, 0.65]
    description: Autocorrelation of recruitment (φ). The figures show the greatest and the least.
  cv:
    $ref: config.schema.yaml#/$defs/axis
    default: {from: 0.1, to: 1, count: 10}
    description: CV of recruitment productivity.
  replicates: {type: integer, minimum: 1, maximum: 5000, default: 100, description: Series for each combination.}
  years: {type: integer, minimum: 10, maximum: 2000, default: 100, description: Length of each series.}
  batches: {type: integer, minimum: 1, maximum: 500, default: 6, x-preview: 2, description: Jobs that share the grid. Results do not depend on it.}
  compare: {$ref: "config.schema.yaml#/$defs/compare"}
