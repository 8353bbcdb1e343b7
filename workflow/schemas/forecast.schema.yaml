$schema: https://json-schema.org/draft/2020-12/schema
description: Forecasts recruitment from a juvenile index and a predator whose effect starts at a threshold.
type: object
additionalProperties: false
required: [recruits, juveniles, predator]
properties:
  method: {const: forecast}
  title: {$ref: "config.schema.yaml#/$defs/title"}
  stock: {$ref: "config.schema.yaml#/$defs/stock"}
  figures: {$ref: "config.schema.yaml#/$defs/figures"}
  preset: {$ref: "config.schema.yaml#/$defs/preset"}
  recruits:
    $ref: config.schema.yaml#/$defs/series
    description: Numbers of recruits, by the year in which they recruit.
  juveniles:
    $ref: config.schema.yaml#/$defs/series
    description: The juvenile index, by survey year.
  predator:
    $ref: config.schema.yaml#/$defs/series
    description: Predator biomass, by year.
  predator_scale:
    enum: [relative, as_given]
    default: relative
    x-paper: as_given
    description: "The model multiplies log predator biomass by a step, so the log's level matters. `relative` puts it at the level of the paper's, so any unit gives the same forecast. `as_given` needs tonnes, as in the paper."
  stock_biomass:
    $ref: config.schema.yaml#/$defs/series
    description: The stock's biomass, only to be plotted beside the predator's.
  covariates:
    type: object
    default: {}
    additionalProperties: {$ref: "config.schema.yaml#/$defs/series"}
    description: Environmental series to screen, by survey year, each under a name of your choice.
  lag: {type: integer, minimum: 1, default: 3, description: Years from the juvenile survey to recruitment.}
  years:
    $ref: config.schema.yaml#/$defs/years
    description: "First and last survey year to fit, such as [1981, 2003]. If absent, all that have recruits."
  horizon: {type: integer, minimum: 1, maximum: 10, default: 3, description: Years to forecast. Each needs a juvenile index and a predator value.}
  missing_index:
    enum: [leave, impute]
    default: leave
    x-paper: impute
    description: "`leave` keeps a year with no index out of the likelihood; `impute` fills a single missing index with the mean of its neighbours' logs, and marks it."
  zeros: {$ref: "config.schema.yaml#/$defs/zeros"}
  threshold_variable: {type: string, default: year, description: "`year`, or the covariate above whose threshold the predator acts."}
  least_share: {type: number, minimum: 0.05, maximum: 0.45, default: 0.2, description: The smallest share of years on either side of a threshold.}
  ar_order: {enum: [auto, 0, 1, 2, 3], default: auto, description: "Order of the AR errors; `auto` takes the least AIC."}
  knots: {type: integer, minimum: 3, maximum: 6, default: 4, description: Knots of the smooth in the lagged models.}
  test_replicates: {type: integer, minimum: 19, maximum: 100000, default: 1000, x-preview: 99, description: Bootstrap replicates in the threshold tests.}
  interval_replicates: {type: integer, minimum: 39, maximum: 100000, default: 1000, x-preview: 99, description: Bootstrap replicates behind the wider forecast intervals.}
  first_fit_years: {type: integer, minimum: 12, default: 15, description: Years in the first hindcast's fit.}
  hindcast_replicates: {type: integer, minimum: 39, maximum: 100000, default: 400, x-preview: 39, description: Bootstrap replicates at each hindcast origin.}
  compare: {$ref: "config.schema.yaml#/$defs/compare"}
