$schema: https://json-schema.org/draft/2020-12/schema
description: Follows year classes through noisy surveys, finds the stage at which their strength is set, and forecasts the unfinished ones.
type: object
additionalProperties: false
required: [surveys]
properties:
  method: {const: cohorts}
  title: {$ref: "config.schema.yaml#/$defs/title"}
  stock: {$ref: "config.schema.yaml#/$defs/stock"}
  figures: {$ref: "config.schema.yaml#/$defs/figures"}
  surveys: {$ref: "config.schema.yaml#/$defs/surveys"}
  recruits:
    $ref: config.schema.yaml#/$defs/series
    description: "Final strength by year class, such as an assessment's recruits. If absent, the last stage is final."
  recruit_age:
    if: {type: object}
    then: {$ref: "config.schema.yaml#/$defs/by_stock", required: [column]}
    else: {type: integer, minimum: 0}
    description: "The age at which `recruits` are counted. If that is not above the last surveyed age, the step to recruits gets no verdict on density."
  recruits_from_surveys: {type: number, minimum: 0, maximum: 0.9, description: "The weight that these same surveys have in `recruits`: 0 if the recruits were counted without them. If absent, it is estimated, which widens the shares' intervals."}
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
    description: "Under a stage's name, named series by year class that may act on the step from that stage to the next. Under `start`, they act on the first stage's abundance. A step with more than eight, a whole table, or a `sign`, `lag`, `stage` or `log` has its drivers ranked beside the model, and not fitted in it."
    additionalProperties: {$ref: "config.schema.yaml#/$defs/drivers"}
  years:
    $ref: config.schema.yaml#/$defs/stock_years
    description: First and last year class. If absent, all.
  zeros: {$ref: "config.schema.yaml#/$defs/counted_zeros"}
  hindcast_years: {type: integer, minimum: 1, maximum: 100, default: 15, x-preview: 5, description: "How many of the last classes with a final value are hindcast."}
  recruit_lag: {type: integer, minimum: 1, maximum: 20, default: 3, description: A hindcast knows `recruits` up to this many classes earlier.}
  for_each: {$ref: "config.schema.yaml#/$defs/for_each"}
  group_by: {$ref: "config.schema.yaml#/$defs/group_by"}
  batches: {$ref: "config.schema.yaml#/$defs/batches"}
  compare: {$ref: "config.schema.yaml#/$defs/compare"}
