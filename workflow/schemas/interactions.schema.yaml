$schema: https://json-schema.org/draft/2020-12/schema
description: Estimates, across regions, how recruitment changes with the abundance of other species.
type: object
additionalProperties: false
required: [regions, recruits, spawners, species]
properties:
  method: {const: interactions}
  title: {$ref: "config.schema.yaml#/$defs/title"}
  stock: {$ref: "config.schema.yaml#/$defs/stock"}
  figures: {$ref: "config.schema.yaml#/$defs/figures"}
  regions:
    $ref: config.schema.yaml#/$defs/table
    description: "A row for each region, with the columns region, spr (kg) and area (km²), optionally pelagic_area, recruit_age and a full name for the report, and any numeric covariates."
  at_age:
    $ref: config.schema.yaml#/$defs/table
    description: "For regions without an spr: the columns region, age, weight (kg), maturity and mortality, from the recruit age or younger to a plus group."
  outlines:
    $ref: config.schema.yaml#/$defs/table
    description: "Each region's corners in order, with the columns region, longitude and latitude. Without it, the map marks any longitude and latitude of `regions`."
  bathymetry:
    type: object
    additionalProperties: false
    required: [file, column]
    description: "An even grid of the sea floor, as NetCDF or a table with longitude and latitude. Any area that `regions` lacks is measured on it, within `outlines`."
    properties:
      file: {type: string, description: "A name under `files`, or a path."}
      column: {type: string, description: "The variable or column, in metres."}
      where:
        type: object
        description: "Cuts a box from a large grid, such as {lat: {from: 50, to: 62}}."
        additionalProperties:
          type: object
          additionalProperties: false
          required: [from, to]
          properties:
            from: {type: number, description: The southern or western edge.}
            to: {type: number, description: The northern or eastern edge.}
      positive: {enum: [up, down], default: up, description: "`up` for heights, which are negative at sea; `down` for depths."}
      depths: {type: array, minItems: 2, maxItems: 2, items: {type: number}, default: [0, 300], description: The depths that make up `area`.}
      pelagic_depths: {type: array, minItems: 2, maxItems: 2, items: {type: number}, default: [0, 200], description: Those of `pelagic_area`.}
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
        zero_is_absence: {type: boolean, default: false, description: "A biomass of zero means that there were no fish. Otherwise a zero stops the run, unless `zeros` is `missing`."}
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
  leave_out_regions: {type: boolean, default: true, description: Whether the main model is fitted again without each region.}
  sampler: {$ref: "config.schema.yaml#/$defs/sampler", default: {metric: pooled}}
  compare: {$ref: "config.schema.yaml#/$defs/compare"}
