$schema: https://json-schema.org/draft/2020-12/schema
$id: config.schema.yaml
description: A study is one config file. It names any number of analyses, and each applies one method to your data.
type: object
additionalProperties: false
required: [analyses]
properties:
  study:
    type: [string, integer]
    description: Name of the folder below results/. If absent, the config file's name.
  title:
    type: string
    description: Heading of the report. If absent, the study's name.
  extends:
    type: string
    description: Another config, relative to this one, whose settings apply unless they are given here.
  format:
    const: 2
    x-remedy: this version of yearclass reads formats 1 and 2. Install the one that wrote the config.
    description: "Version of the config format, which is 2. A config that gives 1, or none, is migrated as it is loaded, with a note on what to edit."
  seed:
    type: integer
    default: 1
    description: Every job's random numbers derive from this and the job's name.
  simulated:
    type: boolean
    default: false
    description: Marks every figure, table and page as made from simulated data.
  preview:
    type: boolean
    default: false
    description: Uses the short preview defaults, skips the retry of fits that do not converge, and marks all results as a preview.
  stan:
    type: object
    additionalProperties: false
    default: {}
    description: Settings that all Stan fits share.
    properties:
      engine:
        enum: [auto, cmdstan, stanli]
        default: auto
        description: "`auto` takes CmdStan where a usable one is installed, and otherwise stanli, which needs no compiler."
  figures: {$ref: "#/$defs/figures"}
  files:
    type: object
    default: {}
    additionalProperties: {$ref: "#/$defs/file"}
    description: Files under short names that recipes can use.
  analyses:
    type: object
    minProperties: 1
    description: The analyses by name. Each has a `method` and that method's settings.
    additionalProperties:
      type: object
      required: [method]
      properties:
        method: {type: string, description: "The method to apply, such as forecast."}

$defs:
  preset:
    enum: [paper]
    description: "`paper` makes the paper's own choices the defaults. A setting that you give still applies."

  reading:
    description: How to read a file. These keys are allowed under `files` and in every recipe; most files need none.
    properties: &reading
      member: {type: string, description: "The file to read from a zip archive, or the object from an R file, such as fit$N.age."}
      sheet: {type: [string, integer], description: "Name of the sheet in a workbook that has data on several, or the number of a web page's table."}
      block: {type: string, description: "The line of text above the numbers in an ADMB report, or a Stock Synthesis table such as NUMBERS_AT_AGE."}
      occurrence: {type: integer, minimum: 1, description: Which of several blocks of that name; 1 is the first.}
      first_year: {type: integer, description: "The year of the first value or row, in an ADMB block or an R object without years."}
      encoding: {type: string, description: "The text's encoding, such as cp1251, if it is not UTF-8, UTF-16 or Windows-1252."}
      delimiter: {type: string, minLength: 1, maxLength: 1, description: "The character between values, where detection fails."}
      decimal: {enum: [".", ","], description: "The decimal mark, where a value such as 1,510 could be read both ways."}
      header_row: {type: integer, minimum: 1, description: "The line that holds the column names, where detection fails."}
      columns: {type: array, items: {type: string}, description: "Names for the columns of a file without a header; otherwise they are 1, 2, ..."}
      split_year: {enum: [first, last], description: "Which year a season such as 1991/92 counts as; the first, if absent."}
      missing: {type: array, items: {type: [string, number]}, description: "Further codes for a missing value, such as [-999]. An empty list says that -9 and -999 are measurements."}

  file:
    type: object
    additionalProperties: false
    description: An entry under `files`.
    oneOf: [{required: [path]}, {required: [url, sha256]}]
    x-remedy: give either `path`, or `url` and `sha256`.
    properties:
      <<: *reading
      path: {type: string, description: "A file on disk, relative to the working folder or else to the config. The run stops if two different files have that path."}
      url: {type: string, pattern: "^https?://", description: Address to download the file from.}
      sha256: {type: string, pattern: "^[0-9a-fA-F]{64}$", description: Checksum that the download must have.}
      credit: {type: string, description: Who collected the data; shown in the report.}

  table:
    type: object
    additionalProperties: false
    required: [file]
    description: A whole table with fixed column names.
    properties: &table
      <<: *reading
      file: {type: string, description: "A name under `files`, or a path."}
      where:
        type: object
        additionalProperties:
          type: [string, number, array, object]
          items: {type: [string, number]}
          additionalProperties: false
          required: [from, to]
          properties:
            from: {type: number, description: "The lowest value; for a longitude, the western edge."}
            to: {type: number, description: "The highest value; for a longitude, the eastern edge."}
        description: "Keeps the rows with this value, one of these values, or a value in this range, in each column named."

  series:
    type: object
    additionalProperties: false
    description: A series recipe gives one value a year.
    oneOf: [{required: [file], anyOf: [{required: [column]}, {required: [months]}]}, {required: [sum]}, {required: [splice]}, {required: [fill]}]
    x-remedy: a series needs `file` and `column`, or else one of `sum`, `splice` and `fill`. Where each stock has a column, `column` is the name that `for_each` has.
    properties: &series
      <<: &column
        <<: *table
        column: {type: [string, integer], description: "The column of values, or the row where years run across. In a year × month table it is `value`, and may be left out beside `months`."}
        year: {type: [string, integer], description: "The column of years or dates, unless it is named year, yr, tsyear, year_class, date or time."}
        months:
          type: array
          minItems: 1
          uniqueItems: true
          items: {type: integer, minimum: 1, maximum: 12}
          description: "Takes the mean of these months, in years that have them all. A season such as [12, 1, 2] belongs to the year in which it ends."
        month: {type: string, description: "The column of months, unless it is named month or the years are dates."}
        fleet: {type: [string, integer], description: "The fleet in a survey file: its name, or the start of it."}
        average: {type: boolean, description: "Takes the mean of rows that share a year, weighted by area in a box of a grid. Otherwise a repeated year is an error."}
        total: {type: boolean, description: Takes their sum instead.}
        factor: {type: number, description: "Multiplies the values, to change their unit."}
        shift: {type: integer, description: "Is added to the years: -3 turns recruits at age 3 into year classes."}
        years: {$ref: "#/$defs/years", description: "First and last year to keep, after any shift."}
      sum: {type: array, minItems: 1, items: {$ref: "#/$defs/series"}, description: "Adds these series, in the years that they all have."}
      splice: {type: array, minItems: 1, items: {$ref: "#/$defs/series"}, description: "Joins these series, oldest first: each is used up to the first year of the next."}
      fill: {type: array, minItems: 1, items: {$ref: "#/$defs/series"}, description: "Takes each year from the first of these series that has it."}
      mean_over:
        type: object
        minProperties: 1
        maxProperties: 1
        additionalProperties: {type: array, minItems: 1, items: {type: [string, number]}}
        description: "A column and some of its values, such as {station: [a, b]}. Builds the series for each, and takes the mean of those present in a year."

  driver:
    type: object
    additionalProperties: false
    description: "A driver is a series recipe by year class, with any of these further keys. Without `column`, every column of the table is a driver, under its heading."
    oneOf: [{required: [file]}, {required: [sum]}, {required: [splice]}, {required: [fill]}]
    x-remedy: a driver needs `file`, or else one of `sum`, `splice` and `fill`.
    x-extends: series
    properties:
      <<: [*series, &options {
        sign: {enum: [positive, negative], description: "The sign that its effect is expected to have. Only that one is then tested."},
        lag: {
          type: [integer, array], minimum: -20, maximum: 20, minItems: 1, maxItems: 6, uniqueItems: true, items: {type: integer, minimum: -20, maximum: 20},
          description: "1 pairs each class with the value of the year before its own, and -1 with that of the year after. Several, such as [-1, 0, 1], are all tried, and count in the error rate. If absent, 0."},
        stage: {type: string, minLength: 1, description: "The life stage at which it is thought to act, for the ranking."},
        log: {type: boolean, description: "Takes its logarithm, as suits an abundance. Zeros then count as missing."}}]
      except: {type: array, items: {type: [string, integer]}, description: "In a whole table, the columns to leave out."}
      each:
        type: object
        description: "In a whole table, a column's own `sign`, `lag`, `stage` or `log`, under its heading."
        additionalProperties: {type: object, additionalProperties: false, properties: *options}

  drivers:
    description: "Drivers, each under a name of your choice; or one whole table."
    if: {type: object, required: [file], properties: {file: {type: string}}}
    then: {$ref: "#/$defs/driver"}
    else: {type: object, additionalProperties: {$ref: "#/$defs/driver"}}

  grouped:
    type: object
    additionalProperties: false
    description: A grouped recipe gives a series for each region, stock or site.
    oneOf: [{required: [file, column, by]}, {required: [each]}]
    x-remedy: give `file`, `column` and `by` (the column of names), or list a series for every name under `each`.
    properties:
      <<: *column
      by: {type: string, description: The column of names that splits the file into series.}
      each: {type: object, minProperties: 1, additionalProperties: {$ref: "#/$defs/series"}, description: A series recipe for each name.}

  at_age:
    type: object
    additionalProperties: false
    required: [file]
    description: "An at-age recipe gives values by year and age, from a Lowestoft file, a wide table (year, 1, 2, ...) or a long one (year, age, value)."
    properties:
      <<: *table
      fleet: {type: [string, integer], description: "The fleet in a survey file: its name, or the start of it."}
      column: {type: string, description: "The column of values in a long table, unless it is named value or data."}
      year: {type: string, description: "The column of years, unless it is named year."}
      factor: {type: number, exclusiveMinimum: 0, description: "Multiplies the values, to change their unit."}
      shift: {type: integer, description: Is added to the years.}
      age_shift: {type: integer, description: "Is added to the ages, as for an ASAP run whose age 1 is really age 0."}
      total: {type: boolean, description: "Adds up rows that share a year and age, such as strata or sexes."}
      average: {type: boolean, description: Takes their mean instead.}
      plus_group: {type: boolean, description: "Says that the last age holds all older fish, as a heading such as 6+ does."}

  surveys:
    type: object
    minProperties: 1
    description: Surveys, each under a name of your choice, with either `index` or `series`.
    additionalProperties:
      type: object
      additionalProperties: false
      properties:
        index:
          $ref: "#/$defs/at_age"
          description: Indices by year and age. Each age is a stage.
        ages: {type: array, minItems: 2, maxItems: 2, items: {type: integer, minimum: 0}, description: "First and last age of `index` to use. If absent, all."}
        series:
          $ref: "#/$defs/series"
          description: One index by year, such as of eggs, larvae or the 0-group.
        stage: {type: string, minLength: 1, description: "The stage that `series` measures. If absent, its `age`, or else the survey's name. Series with the same stage measure the same fish."}
        age: {type: integer, minimum: 0, maximum: 100, description: "The age of the fish in `series`. If absent, its years are year classes."}
        timing: {type: number, minimum: 0, maximum: 1, description: "The share of the year that has passed at the survey. It orders named stages within a year. If absent, they come before that year's age, in the order written."}
        cv:
          if: {type: object}
          then: {$ref: "#/$defs/series"}
          else: {type: number, minimum: 0, maximum: 3}
          description: "The known coefficient of variation (CV) of the survey's error: a number, or a series by survey year. If absent, the error is estimated."
        extra_error: {type: boolean, default: false, description: "Whether to estimate further error beyond `cv`, as sampling CVs usually need."}
        year_effects: {type: boolean, default: true, description: Whether the survey's ages share an error in each year.}
        drift: {type: boolean, default: true, description: Whether its catchability may change slowly.}
        breaks:
          type: array
          default: []
          description: Sudden changes in catchability.
          items:
            type: object
            additionalProperties: false
            required: [year]
            properties:
              year: {type: integer, description: The first year with the new catchability.}
              ages: {type: array, items: {type: integer}, description: "The ages that it affects. If absent, all."}

  by_stock:
    type: object
    additionalProperties: false
    required: [file]
    oneOf: [{required: [column]}, {required: [first, last]}]
    x-remedy: give `column`, or for `years` give `first` and `last`.
    description: "Under `for_each`, a setting that differs by stock is read from a table. A stock may have several rows, if they agree. An empty cell leaves the setting out."
    properties:
      <<: *table
      by: {type: string, description: "The column that names the stocks, unless it is that of `for_each`."}
      column: {type: [string, integer], description: The column of values.}
      first: {type: string, description: "For `years`, the column of first years. A stock with no row is not fitted."}
      last: {type: string, description: The column of last years.}

  for_each:
    type: string
    minLength: 1
    description: "Applies the method to every stock in this column of the recipes' files. A file without it serves every stock. Where each stock has a column of its own, give this name as the recipe's `column`."

  batches:
    type: integer
    minimum: 1
    maximum: 200
    default: 16
    x-preview: 4
    description: "Under `for_each`, the number of jobs that share the stocks. It changes no result."

  plain_table:
    type: object
    additionalProperties: false
    required: [file]
    description: A table that has no years.
    properties: *table

  catch_options:
    type: object
    additionalProperties: false
    required: [numbers, fishing, weight, maturity, natural_mortality, f_ages]
    not: {required: [assessment_year_catch, assessment_year_f]}
    x-remedy: give `assessment_year_catch` or `assessment_year_f`, and not both.
    description: "The stock at age, for a short-term forecast of the catch in the year after the assessment year. Catches and biomass are in the unit of numbers × weights."
    properties:
      numbers: {$ref: "#/$defs/at_age", description: "Numbers on 1 January, from the recruits' age on and in their unit, up to the assessment year or the year before."}
      fishing: {$ref: "#/$defs/at_age", description: "F at age, summed over fleets, in the years for which it is estimated."}
      weight: {$ref: "#/$defs/at_age", description: Weight in the stock at spawning.}
      catch_weight: {$ref: "#/$defs/at_age", description: "Weight in the catch. If absent, `weight`."}
      maturity: &share
        if: {type: object}
        then: {$ref: "#/$defs/at_age"}
        else: {type: number, minimum: 0, maximum: 1}
        description: "The share that is mature: a number, or an at-age recipe."
      natural_mortality:
        if: {type: object}
        then: {$ref: "#/$defs/at_age"}
        else: {type: number, minimum: 0, maximum: 10}
        description: "M per year: a number, or an at-age recipe."
      f_before_spawning: {<<: *share, default: 0, description: The share of F that comes before spawning.}
      m_before_spawning: {<<: *share, default: 0, description: The same for M.}
      landed_share: {<<: *share, default: 1, description: "The share of the fish caught that are landed. The rest are discards."}
      landings_weight: {$ref: "#/$defs/at_age", description: "Weight in the landings. If absent, `catch_weight`."}
      f_ages: {type: array, items: {type: integer, minimum: 0}, minItems: 2, maxItems: 2, description: The first and last age of mean F.}
      fmsy: {type: number, exclusiveMinimum: 0, maximum: 5, description: "The stock's Fmsy. yearclass estimates no reference point."}
      btrigger: {type: number, exclusiveMinimum: 0, description: "The spawners below which ICES' rule lowers F in proportion."}
      blim: {type: number, exclusiveMinimum: 0, description: The limit of spawners that the risk refers to.}
      assessment_year_catch: {type: number, minimum: 0, description: "The catch that is expected in the assessment year. If absent, that year's F if it is estimated, and otherwise the mean of the last `selectivity_years`."}
      assessment_year_f: {type: number, minimum: 0, maximum: 5, description: "In place of that catch, its F."}
      reported_catch: {$ref: "#/$defs/series", description: "The catch by year, where F is estimated in the assessment year. That year's is the base of the change in catch. If absent, the catch that its F gives."}
      own_recruits: {type: object, additionalProperties: {type: number, exclusiveMinimum: 0}, description: "The group's own recruits by year, as in `{2025: 1.2e6, 2026: 1.2e6}`, for a second table beside ours. A year left out keeps the assessment's value."}
      f: {type: array, maxItems: 500, items: {type: number, minimum: 0, maximum: 10}, description: "Further options, by their F."}
      catch: {type: array, maxItems: 500, items: {type: number, minimum: 0}, description: "Further options, by their catch."}
      biology_years: {type: integer, minimum: 1, maximum: 100, default: 3, description: "How many of the last years with data are averaged, for the years that have none."}
      selectivity_years: {type: integer, minimum: 1, maximum: 100, default: 3, description: How many of the last years of F give the selectivity.}
      covariance: {$ref: "#/$defs/plain_table", description: "The covariance of the last year's log numbers, with a row for each age, and the columns age, then one for each age."}
      numbers_cv: {type: number, minimum: 0, maximum: 3, description: "In place of `covariance`, one coefficient of variation that moves all the older classes together, such as that of the last spawners."}
      plus_group: {type: boolean, default: true, description: Whether the oldest age holds all older fish too.}
      unit: {type: string, description: "The unit of numbers × weights. If absent, it is t where the recruits are in thousands."}

  description:
    $ref: "#/$defs/by_stock"
    description: "Under `for_each`, the column that describes each stock in words. The index shows it, and searches it."

  group_by:
    if: {type: object}
    then: {$ref: "#/$defs/by_stock", required: [column]}
    else: {type: string}
    description: "Under `for_each`, a column such as region, whose groups of stocks are also pooled apart. It is in a recipe's file, or in a table of its own."

  stock_years:
    if: {type: object}
    then: {$ref: "#/$defs/by_stock", required: [first, last]}
    else: {$ref: "#/$defs/years"}

  compare:
    type: object
    additionalProperties: false
    required: [file]
    description: "A table (model, quantity, value, and optionally note) of values to set beside the estimates."
    properties:
      <<: *reading
      file: {type: string, description: "A name under `files`, or a path."}
      kind: {enum: [published, truth], default: published, description: "`truth` marks the values that a simulation used."}
      note: {type: string, description: A remark for every row.}

  title:
    type: string
    description: The analysis's heading in the report. If absent, its name.

  stock:
    type: string
    description: The stock that it concerns. The report draws one picture of all analyses of a stock.

  figures:
    type: object
    additionalProperties: false
    description: "How figures are drawn. An analysis's settings go before the study's. A change redraws, and refits nothing."
    properties:
      width_mm: {type: number, minimum: 60, maximum: 600, description: "The width of every figure, such as 85 or 170. Panels move to further rows as needed. If absent, each has its own."}
      dpi: {type: integer, minimum: 50, maximum: 1200, description: "Dots per inch in PNG and TIFF files. If absent, 120."}
      formats: {type: array, uniqueItems: true, items: {enum: [png, pdf, svg, tiff]}, description: "Formats beside PNG and PDF, which are always made."}
      labels: {type: object, additionalProperties: {type: string}, description: "Your own words for an axis label, a title or a legend's entry, under the words that it has now: {Year class: Cohort}."}

  years:
    type: array
    minItems: 2
    maxItems: 2
    items: {type: integer}
    description: "First and last year, such as [1981, 2003]."

  zeros:
    anyOf: [{enum: [stop, missing]}, {type: number, exclusiveMinimum: 0}]
    default: stop
    description: "What to do about a zero abundance: `stop`, treat it as `missing`, or a constant to add to every value of that series."

  counted_zeros:
    anyOf: [{enum: [auto, censored, stop, missing]}, {type: number, exclusiveMinimum: 0}]
    default: auto
    description: "What a zero abundance means. `censored`: fewer fish than the least that can be seen. `auto`: the same, except where the data show that nothing was measured. Or `stop`, treat it as `missing`, or a constant to add to every value of that series."

  sampler:
    type: object
    additionalProperties: false
    default: {}
    description: Settings of Stan's sampler for this analysis.
    properties:
      chains: {type: integer, minimum: 2, maximum: 32, default: 4, x-preview: 2, description: Number of chains.}
      warmup: {type: integer, minimum: 50, default: 500, x-preview: 150, description: Adaptation iterations in each chain.}
      draws: {type: integer, minimum: 50, default: 1000, x-preview: 150, description: Kept iterations in each chain.}
      target_acceptance: {type: number, minimum: 0.5, exclusiveMaximum: 1, default: 0.9, x-preview: 0.8, description: "Stan's adapt_delta. Higher is slower and diverges less."}
      metric: {enum: [diagonal, pooled, curvature], description: "`diagonal` is Stan's own warm-up, and is used if this is absent. `pooled` learns one dense metric from all chains' draws and gradients. `curvature` starts that from the mode, which suits only a posterior near normal. Both warm up in stanli, whatever the engine. Where the chains disagree, a retry replaces `curvature` with `pooled`, and `pooled` with `diagonal`."}

  axis:
    description: "Values of one parameter: a list, or evenly spaced ones."
    if: {type: array}
    then: {minItems: 1, items: {type: number}}
    else:
      type: object
      additionalProperties: false
      required: [from, to, count]
      properties:
        from: {type: number, description: The first value.}
        to: {type: number, description: The last value.}
        count: {type: integer, minimum: 1, description: How many values.}
