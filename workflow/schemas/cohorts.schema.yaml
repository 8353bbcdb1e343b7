$schema: https://json-schema.org/draft/2020-12/schema
description: Follows year classes through noisy surveys, finds the stage at which their strength is set, and forecasts the unfinished ones.
type: object
additionalProperties: false
anyOf: [{required: [surveys]}, {required: [stocks]}]
x-remedy: give `surveys`.
properties:
  method: {const: cohorts}
  title: {$ref: "config.schema.yaml#/$defs/title"}
  stock: {$ref: "config.schema.yaml#/$defs/stock"}
  figures: {$ref: "config.schema.yaml#/$defs/figures"}
  surveys: {$ref: "config.schema.yaml#/$defs/surveys"}
  recruits:
    $ref: config.schema.yaml#/$defs/series
    description: "An assessment's recruits, by year class. They are the aim of the forecasts, and final strength if every survey comes before their age."
  recruit_age:
    if: {type: object}
    then: {$ref: "config.schema.yaml#/$defs/by_stock", required: [column]}
    else: {type: integer, minimum: 0}
    description: "The age at which `recruits` are counted. If absent, they are taken to come after every survey."
  recruits_from_surveys: {type: number, minimum: 0, maximum: 0.9, description: "The weight that these same surveys have in `recruits`, where those are final strength: 0 if the recruits were counted without them. If absent, it is estimated, which widens the shares' intervals."}
  fishing:
    $ref: config.schema.yaml#/$defs/at_age
    description: "Fishing mortality per year, by year and age, which the shares and verdicts then leave out. With `recruits`, it needs `recruit_age`."
  spawners:
    $ref: config.schema.yaml#/$defs/series
    description: Spawning biomass by year of spawning. The shares are then those for a given number of parents.
  shared_cv: {type: number, minimum: 0, maximum: 3, description: "The CV of an error that all surveys of a stage share: 0 if they are independent. If absent, compensation is supported only if a survey's `cv` or the data rule such an error out."}
  offset:
    if: {type: object}
    then: {$ref: "config.schema.yaml#/$defs/by_stock", required: [column]}
    else: {type: integer, minimum: 0, maximum: 2}
    default: 0
    description: "Year class = year − age − this. It is 1 for autumn spawners aged by winter rings."
  covariates:
    type: object
    default: {}
    description: "Under a stage's name, named series by year class that may act on the step from that stage to the next. Under `start`, they act on the first stage's abundance."
    additionalProperties: {$ref: "config.schema.yaml#/$defs/drivers"}
  covariate_test: {enum: [chain, screen], description: "`chain` fits the covariates together in the model. `screen` tests and ranks them one by one beside it, and takes hundreds. If absent, it is `chain`, unless a whole table or a list of lags is given."}
  years:
    $ref: config.schema.yaml#/$defs/stock_years
    description: First and last year class. If absent, all.
  zeros: {$ref: "config.schema.yaml#/$defs/counted_zeros"}
  hindcast_years: {type: integer, minimum: 1, maximum: 100, default: 15, x-preview: 5, description: "How many of the last classes with a final value are hindcast."}
  recruit_lag: {type: integer, minimum: 1, maximum: 20, default: 3, description: A hindcast knows `recruits` up to this many classes earlier.}
  for_each: {$ref: "config.schema.yaml#/$defs/for_each"}
  stocks:
    type: object
    minProperties: 1
    description: "Under `for_each`, stocks that have files of their own. Each name holds settings that replace the analysis's for that stock."
    additionalProperties:
      type: object
      additionalProperties: false
      properties:
        surveys: {$ref: "config.schema.yaml#/$defs/surveys"}
        recruits: {$ref: "config.schema.yaml#/$defs/series"}
        recruit_age: {type: integer, minimum: 0, description: The age of this stock's `recruits`.}
        fishing: {$ref: "config.schema.yaml#/$defs/at_age"}
        spawners: {$ref: "config.schema.yaml#/$defs/series"}
        offset: {type: integer, minimum: 0, maximum: 2, description: This stock's `offset`.}
  description: {$ref: "config.schema.yaml#/$defs/description"}
  group_by: {$ref: "config.schema.yaml#/$defs/group_by"}
  batches: {$ref: "config.schema.yaml#/$defs/batches"}
  compare: {$ref: "config.schema.yaml#/$defs/compare"}
