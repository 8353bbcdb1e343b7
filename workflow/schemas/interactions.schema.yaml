$schema: https://json-schema.org/draft/2020-12/schema
description: Estimates, across regions, how recruitment changes with the abundance of other species.
type: object
additionalProperties: false
required: [regions, recruits, spawners, species]
properties:
  method: {const: interactions}
  title: {$ref: "config.schema.yaml#/$defs/title"}
  stock: {$ref: "config.schema.yaml#/$defs/stock"}
  regions:
    $ref: config.schema.yaml#/$defs/table
    description: "A row for each region, with the columns region, spr (kg) and area (km²), optionally pelagic_area and recruit_age, and any numeric covariates."
  at_age:
    $ref: config.schema.yaml#/$defs/table
    description: "For regions without an spr: the columns region, age, weight (kg), maturity and mortality, from the recruit age to a plus group."
  recruits:
    $ref: config.schema.yaml#/$defs/grouped
    description: Recruits in thousands, by region. By year class, unless the region table gives a recruit_age.
  spawners:
    $ref: config.schema.yaml#/$defs/grouped
    description: Spawning biomass in tonnes, by region.
  species:
    type: object
    minProperties: 1
    description: The interacting species, each under a name of your choice.
    additionalProperties:
      type: object
      additionalProperties: false
      required: [biomass]
      properties:
        biomass:
          $ref: config.schema.yaml#/$defs/grouped
          description: Biomass in tonnes, by stock.
        covers:
          type: object
          default: {}
          additionalProperties: {type: array, minItems: 1, uniqueItems: true, items: {type: [string, integer]}}
          description: The regions that each stock covers. A stock that is not listed covers the region of its own name.
  years:
    $ref: config.schema.yaml#/$defs/years
    description: First and last year class to use. If absent, all.
  zeros: {$ref: "config.schema.yaml#/$defs/zeros"}
  regions_to_pool: {type: integer, minimum: 3, default: 6, description: The fewest regions for which a species gets the hierarchical models.}
  covariance_prior:
    enum: [cholesky, lkj]
    default: cholesky
    description: "Prior on the regions' covariance: the paper's normal entries of the Cholesky factor, or LKJ(1) with half-normal scales. The other is reported too."
  prior_sd: {type: number, exclusiveMinimum: 0, default: 100, description: "Standard deviation of the normal priors on coefficients, means and scales."}
  measurement_cv:
    type: array
    uniqueItems: true
    items: {type: number, exclusiveMinimum: 0, maximum: 1}
    default: [0.1, 0.2, 0.3]
    description: Sizes of measurement error to try.
  sampler: {$ref: "config.schema.yaml#/$defs/sampler", default: {metric: pooled}}
  compare: {$ref: "config.schema.yaml#/$defs/compare"}
