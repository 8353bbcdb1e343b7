$schema: https://json-schema.org/draft/2020-12/schema
description: Fits a state-space model of the whole life cycle, from eggs to spawners, to landings and surveys.
type: object
additionalProperties: false
required: [weight, maturity]
# Defaults that follow from another setting. A user who gives the early-life rates means them to be
# used. They and the mechanisms make the posterior far from normal, which needs a slower sampler.
dependentSchemas:
  early_life:
    properties:
      early_survival: {default: fixed}
      sampler: &slower {default: &far_from_normal {draws: 850, target_acceptance: 0.98, metric: pooled}, x-preview: {}}
  cannibal_ages: {properties: {sampler: *slower}}
  density_dependent_ages: {properties: {sampler: *slower}}
properties:
  method: {const: life_cycle}
  title: {$ref: "config.schema.yaml#/$defs/title"}
  stock: {$ref: "config.schema.yaml#/$defs/stock"}
  figures: {$ref: "config.schema.yaml#/$defs/figures"}
  preset: {$ref: "config.schema.yaml#/$defs/preset"}
  landings:
    $ref: config.schema.yaml#/$defs/at_age
    description: Numbers landed at age, in thousands.
  catch_at_age_0:
    enum: [stop, leave_out]
    default: stop
    description: "The model begins at age 1. This says what to do where fish of age 0 are over a fifth of the numbers landed; fewer are always left out. Their deaths then count as natural ones."
  weight:
    $ref: config.schema.yaml#/$defs/at_age
    description: Weight at age in the stock, in kg.
  maturity:
    $ref: config.schema.yaml#/$defs/at_age
    description: The share mature at age. Ages below the table's first are immature.
  natural_mortality:
    if: {type: object}
    then: {$ref: "config.schema.yaml#/$defs/at_age"}
    else: {type: number, exclusiveMinimum: 0}
    default: 0.2
    description: "Natural mortality per year from the age at recruitment on: a number, or an at-age recipe."
  m_before_spawning: &before_spawning
    if: {type: object}
    then: {$ref: "config.schema.yaml#/$defs/at_age"}
    else: {type: number, minimum: 0, maximum: 1}
    description: "The share of natural mortality before spawning (Lowestoft's pm): a number, or an at-age recipe. If absent, none."
  f_before_spawning:
    <<: *before_spawning
    description: "The same for fishing mortality (pf)."
  surveys:
    type: object
    default: {}
    description: Surveys at age, each under a name of your choice.
    additionalProperties:
      type: object
      additionalProperties: false
      required: [index]
      properties:
        index:
          $ref: config.schema.yaml#/$defs/at_age
          description: The indices. Those of a Lowestoft file are divided by their effort.
        timing: {type: number, minimum: 0, maximum: 1, description: "The share of the year that has passed at the survey. If absent, a Lowestoft file's own, or else 0."}
        ages: {type: array, minItems: 2, maxItems: 2, items: {type: integer}, description: "First and last age to use. If absent, all."}
        breaks:
          type: array
          default: []
          description: Changes in catchability.
          items:
            type: object
            additionalProperties: false
            required: [year]
            properties:
              year: {type: integer, description: The first year with the new catchability.}
              ages: {type: array, items: {type: integer}, description: "The ages that it affects. If absent, all."}
  biomass_surveys:
    type: object
    default: {}
    description: Indices of biomass that have no ages, each under a name of your choice.
    additionalProperties:
      type: object
      additionalProperties: false
      required: [index]
      properties:
        index: {$ref: "config.schema.yaml#/$defs/series", description: "The index, in any unit."}
        of: {enum: [spawners, stock], default: spawners, description: "What it is proportional to: the spawning biomass, or the biomass of all fished ages."}
        timing: {type: number, minimum: 0, maximum: 1, default: 0, description: "For `stock`, the share of the year that has passed at the survey."}
  eggs: {$ref: "config.schema.yaml#/$defs/series", description: An index of eggs.}
  larvae: {$ref: "config.schema.yaml#/$defs/series", description: An index of larvae.}
  zero_group: {$ref: "config.schema.yaml#/$defs/series", description: An index of the 0-group.}
  temperature: {$ref: "config.schema.yaml#/$defs/series", description: "Temperature in the larval stage, in °C."}
  egg_temperature: {$ref: "config.schema.yaml#/$defs/series", description: "Temperature in the egg stage, for that sensitivity run. If absent, the larval stage's."}
  assessment_ssb: {$ref: "config.schema.yaml#/$defs/series", description: "Spawning biomass in tonnes from elsewhere, to compare with. It is not fitted."}
  years:
    $ref: config.schema.yaml#/$defs/years
    description: First and last year. If absent, those that landings, weight and maturity all reach.
  zeros: {$ref: "config.schema.yaml#/$defs/zeros", default: missing, x-paper: stop}
  oldest_age: {type: integer, minimum: 2, maximum: 100, x-paper: 9, description: "The model has ages 1 to this. If absent, the oldest that was landed in three years; with no landings, the oldest so surveyed."}
  plus_group: {type: boolean, default: true, x-paper: false, description: Whether the oldest age holds all older fish. Older ages' landings and indices are then added to it.}
  last_survey_year: {type: boolean, default: true, x-paper: false, description: "Whether the model goes on for a year after the last landings, if a survey does and `years` is not set. That year's F is carried forward, and so is any biology that it lacks."}
  recruit_age: {type: integer, minimum: 1, x-paper: 4, description: "The first fished age. Younger fish share one estimated mortality. If absent, the youngest above 0, chosen as `oldest_age` is."}
  oldest_f: {enum: [tied, free], default: tied, x-paper: free, description: "`tied` keeps F at the oldest age near that of the age before: the log of their ratio has a prior SD of 0.1. Left free, as in the paper, it can slide to zero and inflate the stock."}
  selectivity_change: {type: number, minimum: 0, maximum: 1, default: 0.15, x-paper: 0, description: "The yearly SD of a smooth random walk in the log selectivity of the younger half of the fished ages."}
  survival_change: {type: number, minimum: 0, maximum: 0.3, default: 0.05, x-paper: 0, description: "The yearly SD of a smooth random walk in log survival that all fished ages share: process error, from unknown natural deaths or unreported catch."}
  survival_change_by_age: {type: boolean, default: true, x-paper: false, description: "Give each fished age's log survival a smooth random walk of its own too, with a yearly SD that is estimated."}
  early_survival: {enum: [estimated, fixed], default: estimated, x-paper: fixed, description: "`estimated`: recruits follow a Beverton–Holt curve in spawners, and stages that nothing observes are left out. `fixed` uses the rates of `early_life`, and is the default if you give those."}
  cannibal_ages: {type: array, uniqueItems: true, items: {type: integer, minimum: 1}, default: [], x-paper: [3, 4], description: "The ages that eat the 0-group. Give them to test for cannibalism."}
  density_dependent_ages: {type: array, uniqueItems: true, items: {type: integer, minimum: 1}, default: [], x-paper: [1, 2, 3], description: "The ages whose survival depends on their own numbers. Give them to test for crowding."}
  juvenile_survival: {enum: [beverton_holt, ricker], default: beverton_holt, description: The form of that density dependence.}
  overcompensation: {type: boolean, default: false, description: "Whether a cohort may lie well past the peak of the Ricker curve. Each strong year class then has two solutions, and chains seldom converge."}
  landings_error: {enum: [common, young_apart, by_age], default: young_apart, x-paper: common, description: "Whether the landings of all ages share one error SD, only the older half do, or none."}
  early_life:
    type: object
    additionalProperties: false
    default: {}
    description: "Rates and durations for `early_survival: fixed`. The defaults are for Northeast Arctic cod."
    properties:
      eggs_per_gram: {type: number, exclusiveMinimum: 0, default: 235, description: Eggs per gram of spawners.}
      egg_mortality: {type: number, minimum: 0, default: 0.169, description: Per day.}
      egg_days: {type: number, minimum: 0, default: 20, description: Days from the egg survey to the larval survey.}
      larval_mortality: {type: number, minimum: 0, default: 0.058, description: Per day.}
      larval_days: {type: number, minimum: 0, default: 120, description: Days from the larval survey to the 0-group survey.}
      zero_group_years: {type: number, minimum: 0, default: 0.5, description: Years from the 0-group survey to age 1.}
  priors:
    type: object
    additionalProperties: false
    default: {}
    description: The paper's priors, and choices for those that it does not state.
    properties:
      zero_group_mortality: {type: number, exclusiveMinimum: 0, default: 0.425, description: "Median of the lognormal prior, per year."}
      juvenile_mortality: {type: number, exclusiveMinimum: 0, default: 0.2, description: "Median of the lognormal prior, per year."}
      log_mortality_variance: {type: number, exclusiveMinimum: 0, default: 0.5, description: Variance of the log of those two.}
      vague_variance: {type: number, exclusiveMinimum: 0, default: 1000, description: Variance of the normal priors on log catchability and log selectivity.}
      log_catchability: {type: number, default: 0, description: Prior mean for surveys and the 0-group index.}
      early_log_catchability: {type: number, default: -25, description: Prior mean for the egg and larval indices.}
      log_selectivity: {type: number, default: -1.6, description: Prior mean of log F in the first year.}
      first_year_f_limit: {type: number, exclusiveMinimum: 0, default: 10, x-paper: 1, description: Upper limit of F at any age in the first year.}
      sd_limit: {type: number, minimum: 0.4, default: 3, description: Upper limit of the uniform priors on all error SDs.}
      least_landings_sd: {type: number, minimum: 0.001, maximum: 0.2, default: 0.1, x-paper: 0.001, description: "Lower limit of the landings' error SD. It stops the cohorts from fitting one age exactly."}
      least_index_sd: {type: number, minimum: 0.001, maximum: 0.2, default: 0.1, x-paper: 0.001, description: "The same for each survey's error SD at each age."}
      beta_limit: {type: number, exclusiveMinimum: 0, description: "Upper limit of each β, per fish. If absent, 2.5 over the mean number landed in a year."}
      gamma_limit: {type: number, exclusiveMinimum: 0, description: "Upper limit of γ, per fish. If absent, 25 over the mean number landed in a year."}
      temperature_sd: {type: number, exclusiveMinimum: 0, default: 1, description: "SD of the normal prior on a temperature effect, per °C."}
      initial_sd: {type: number, exclusiveMinimum: 0, default: 3, description: SD of the normal prior on the first year's log numbers.}
  sensitivity:
    type: array
    uniqueItems: true
    items: {enum: [low_mortality, high_mortality, ricker, noisy_f, egg_temperature, short_egg_stage, long_egg_stage, tied_f, constant_selectivity, constant_survival, no_cannibalism, juvenile_cannibalism, zero_group_crowding]}
    default: [constant_survival]
    x-paper: [low_mortality, high_mortality, ricker, noisy_f, egg_temperature, short_egg_stage, long_egg_stage, tied_f, constant_selectivity, constant_survival]
    description: "Further fits: the mortality priors' medians halved and doubled, Ricker survival, noise in F by age and year, a temperature effect on eggs, a quarter fewer or more `egg_days`, `oldest_f: tied`, and no `selectivity_change` or `survival_change`. The paper's rival models run only if listed: `no_cannibalism`, `juvenile_cannibalism` in place of crowding, and `zero_group_crowding`. One that would repeat the main fit is skipped."
  interval_replicates: {type: integer, minimum: 100, maximum: 1000000, default: 10000, x-preview: 1000, description: Resamples for the correlations of abundance with survival.}
  retrospective_years: {type: integer, minimum: 1, maximum: 10, default: 5, description: Years peeled off in the retrospective target.}
  projection:
    type: object
    additionalProperties: false
    default: {}
    description: Settings of the projection target.
    properties:
      f: {type: array, minItems: 1, uniqueItems: true, items: {type: number, minimum: 0}, default: [0, 0.2, 0.4, 0.6], description: Levels of mean F over the fished ages.}
      years: {type: integer, minimum: 1, maximum: 100, default: 10, description: Years to project.}
  sampler:
    $ref: config.schema.yaml#/$defs/sampler
    default: {warmup: 300, draws: 600, target_acceptance: 0.9, metric: curvature}
    description: "Settings of Stan's sampler. With `early_life`, `cannibal_ages` or `density_dependent_ages`, the defaults are those of the paper's preset."
    x-paper: {<<: *far_from_normal, warmup: 300}
    x-preview: {metric: pooled}
  compare: {$ref: "config.schema.yaml#/$defs/compare"}
