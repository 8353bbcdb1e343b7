$schema: https://json-schema.org/draft/2020-12/schema
description: Forecasts recruits for the assessment year and the next two, from an assessment's own series and any surveys of young fish.
type: object
additionalProperties: false
required: [recruits, recruit_age]
properties:
  method: {const: recruitment}
  title: {$ref: "config.schema.yaml#/$defs/title"}
  stock: {$ref: "config.schema.yaml#/$defs/stock"}
  figures: {$ref: "config.schema.yaml#/$defs/figures"}
  recruits:
    $ref: config.schema.yaml#/$defs/series
    description: Recruits by the year in which they recruit, as assessments give them.
  recruit_age:
    if: {type: object}
    then: {$ref: "config.schema.yaml#/$defs/by_stock", required: [column]}
    else: {type: integer, minimum: 0, maximum: 50}
    description: "Their age. 0 also serves for a series by year class."
  offset:
    if: {type: object}
    then: {$ref: "config.schema.yaml#/$defs/by_stock", required: [column]}
    else: {type: integer, minimum: 0, maximum: 2}
    default: 0
    description: "Year class = year − `recruit_age` − this. It is 1 for autumn spawners aged by winter rings."
  by_class: {type: boolean, default: false, description: "Says that `recruits` are by year class, so that the report names classes and no age. It needs `recruit_age: 0`."}
  unit:
    if: {type: object}
    then: {$ref: "config.schema.yaml#/$defs/by_stock", required: [column]}
    else: {type: string}
    description: "The recruits' unit, such as thousands. The tables keep it; sentences turn fish, thousands, millions and billions into fish."
  spawners:
    $ref: config.schema.yaml#/$defs/series
    description: Spawning biomass by calendar year, in any unit. It may run past the assessment year.
  assessment_year:
    if: {type: object}
    then: {$ref: "config.schema.yaml#/$defs/by_stock", required: [column]}
    else: {type: integer}
    description: "The first year of the advice. A value of `recruits` for it is the assessors' provisional one, and later ones are left out. If absent, the year after the last recruits."
  horizon: {type: integer, minimum: 1, maximum: 30, default: 3, description: "How many years are forecast, from the assessment year on. A rebuilding plan needs more than the advice does."}
  unsettled: {type: integer, minimum: 0, maximum: 10, default: 3, description: "How many of the last recruits are provisional. 0 takes all before the assessment year as settled."}
  recruits_assumed:
    $ref: config.schema.yaml#/$defs/series
    description: "1 in the years whose recruits are no estimates, such as those on Stock Synthesis's own curve. Copies and means are found without it."
  recruits_se:
    $ref: config.schema.yaml#/$defs/series
    description: Standard errors of the recruits, in their unit. Only the provisional years' are used.
  recruits_lower:
    $ref: config.schema.yaml#/$defs/series
    description: "In place of `recruits_se`, the lower limits of their 95% intervals."
  recruits_upper:
    $ref: config.schema.yaml#/$defs/series
    description: The upper limits.
  earlier:
    type: object
    additionalProperties: false
    required: [recruits]
    description: "Earlier versions of the assessment, or its retrospective peels. Each series is named by its assessment year; under any other name, that year follows from where it ends. Hindcasts then start from each as it stood, and the stock's own revisions inform the provisional values."
    properties:
      recruits: {$ref: "config.schema.yaml#/$defs/grouped", description: "Their recruits, at the same age as today's."}
      spawners: {$ref: "config.schema.yaml#/$defs/grouped", description: "Their spawners. If absent, today's."}
  years:
    $ref: config.schema.yaml#/$defs/stock_years
    description: First and last year of recruits to use. If absent, all.
  mean_years:
    $ref: config.schema.yaml#/$defs/years
    description: First and last year of a further geometric mean to set beside the forecast.
  surveys: {$ref: "config.schema.yaml#/$defs/surveys"}
  covariates:
    $ref: config.schema.yaml#/$defs/drivers
    description: "Up to 500 candidate drivers by year class, each under a name of your choice; or one whole table of them. They may have gaps."
  catch_options: {$ref: "config.schema.yaml#/$defs/catch_options"}
  origin:
    $ref: config.schema.yaml#/$defs/plain_table
    description: "The table of what `init` understood. The report repeats it, and `update` checks the next assessment against it."
  zeros: {$ref: "config.schema.yaml#/$defs/counted_zeros"}
  hindcast_years: {type: integer, minimum: 1, maximum: 100, default: 15, x-preview: 8, description: How many past years are forecast again from the years before them.}
  for_each: {$ref: "config.schema.yaml#/$defs/for_each"}
  stocks:
    type: object
    description: "Under `for_each`, stocks that have files of their own. Each name holds settings that replace the analysis's for that stock."
    additionalProperties:
      type: object
      additionalProperties: false
      properties:
        catch_options: {$ref: "config.schema.yaml#/$defs/catch_options"}
  description: {$ref: "config.schema.yaml#/$defs/description"}
  group_by: {$ref: "config.schema.yaml#/$defs/group_by"}
  batches: {$ref: "config.schema.yaml#/$defs/batches"}
  compare: {$ref: "config.schema.yaml#/$defs/compare"}
