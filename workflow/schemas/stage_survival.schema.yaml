$schema: https://json-schema.org/draft/2020-12/schema
description: Models survival through a chain of early stages, and tests whether the environment switches density dependence on.
type: object
additionalProperties: false
required: [start, stages]
properties:
  method: {const: stage_survival}
  title: {$ref: "config.schema.yaml#/$defs/title"}
  stock: {$ref: "config.schema.yaml#/$defs/stock"}
  figures: {$ref: "config.schema.yaml#/$defs/figures"}
  start:
    $ref: config.schema.yaml#/$defs/series
    description: Abundance at the start of the first stage (eggs or spawners), by year class.
  start_cv: {type: number, minimum: 0, maximum: 3, description: "The CV of that abundance's error. If absent, compensation is supported only if no error of any size could explain it, which is rare."}
  stages:
    type: object
    minProperties: 1
    description: The stages in order, each under a name of your choice. Each begins with the last one's survivors.
    additionalProperties:
      type: object
      additionalProperties: false
      required: [survivors]
      properties:
        survivors:
          $ref: config.schema.yaml#/$defs/series
          description: Abundance, or an index of it, at the stage's end.
        survivors_cv: {type: number, minimum: 0, maximum: 3, description: "The CV of its error, which the next stage's verdict on density uses as `start_cv`."}
        age: {type: integer, default: 0, description: Years from spawning to the count of survivors.}
        covariates:
          type: object
          default: {}
          maxProperties: 8
          additionalProperties: {$ref: "config.schema.yaml#/$defs/series"}
          description: "At most 8 environmental series, by year class. For the year after spawning, give the recipe `shift: -1`."
        log: {type: array, uniqueItems: true, items: {type: string}, default: [], description: Covariates to take the logarithm of.}
        interacting:
          type: array
          maxItems: 2
          uniqueItems: true
          items: {type: string}
          description: "The two covariates of the threshold line, or the one of a threshold value; [] fits additive models only. If absent, the first two."
        shared:
          if: {type: string}
          then: {enum: [gcv]}
          else: {type: array, uniqueItems: true, items: {type: string}}
          description: "A list of the covariates whose smooths act in both regimes of the threshold model, or `gcv` to choose them as the paper does. If absent, the first."
  years:
    $ref: config.schema.yaml#/$defs/years
    description: First and last year class to fit. Others serve as independent years. If absent, all.
  zeros: {$ref: "config.schema.yaml#/$defs/zeros"}
  knots: {type: integer, minimum: 3, maximum: 8, default: 4, description: Knots of each smooth.}
  least_share: {type: number, minimum: 0.05, maximum: 0.45, default: 0.2, description: The smallest share of years on either side of a threshold.}
  simulations: {type: integer, minimum: 40, maximum: 100000, default: 1000, x-preview: 200, description: Residual resamples in the chained simulation.}
  test_replicates: {type: integer, minimum: 19, maximum: 100000, default: 499, x-preview: 39, description: Permutations in the test of the threshold.}
  interval_replicates: {type: integer, minimum: 10, maximum: 100000, default: 200, x-preview: 20, description: Bootstrap replicates of the threshold line.}
  compare: {$ref: "config.schema.yaml#/$defs/compare"}
