# The example study: all eight methods on simulated data. docs/config.md lists every setting.
study: example
title: yearclass example study
simulated: true
seed: 1
format: 2

analyses:
  haddock_recruitment:
    method: recruitment
    title: Haddock recruitment for the advice
    # By calendar year, as the assessment's summary table has them.
    recruits: {file: resources/example/recruitment/summary.csv, column: recruits}
    recruit_age: 1
    # The rest is optional.
    unit: thousands
    spawners: {file: resources/example/recruitment/summary.csv, column: ssb}
    assessment_year: 2025 # its recruits are the assessors' provisional value
    recruits_se: {file: resources/example/recruitment/summary.csv, column: recruits_se}
    mean_years: [2005, 2022] # a further geometric mean to set beside the forecast
    surveys:
      autumn trawl:
        series: {file: resources/example/recruitment/survey.csv, column: zero_group}
        age: 0
    catch_options: # thousands × kg, so the catch is in tonnes
      numbers: {file: resources/example/recruitment/at_age.csv, column: numbers}
      fishing: {file: resources/example/recruitment/at_age.csv, column: fishing}
      weight: {file: resources/example/recruitment/at_age.csv, column: weight}
      maturity: {file: resources/example/recruitment/at_age.csv, column: maturity}
      natural_mortality: 0.3
      f_ages: [3, 6]
      numbers_cv: 0.08
      fmsy: 0.3
      btrigger: 80000
      blim: 55000
    # The values that the simulation used. Remove this line with your own data.
    compare: {file: resources/example/recruitment/truth.csv, kind: truth}

  herring_cohorts:
    method: cohorts
    title: Herring year classes
    surveys:
      # A plain series measures one stage. Those of one year follow in the order written.
      larvae:
        series: {file: resources/example/cohorts/series.csv, column: larvae}
      0-group:
        series: {file: resources/example/cohorts/series.csv, column: zero_group}
      # A table by year and age, or a Lowestoft file, measures a stage for each age.
      spring:
        index: {file: resources/example/cohorts/spring.csv}
        ages: [1, 2] # first and last; all if left out
      autumn:
        index: {file: resources/example/cohorts/autumn.csv}
    # The rest is optional, and by year class.
    recruits: {file: resources/example/cohorts/series.csv, column: recruits}
    # recruits_from_surveys: 0 # the weight of these same surveys in the recruits, if you know it
    # spawners: {file: summary.csv, column: ssb} # keeps the number of parents out of the shares
    # fishing: {file: f_at_age.csv} # the same for fishing; it needs `recruit_age`
    covariates:
      larvae: # acts on the step from this stage to the next
        summer SST: {file: resources/example/cohorts/series.csv, column: summer_sst}
    # The values that the simulation used. Remove this line with your own data.
    compare: {file: resources/example/cohorts/truth.csv, kind: truth}

  pollock_forecast:
    method: forecast
    title: Pollock forecast
    preset: paper # Zhang's own choices, such as imputing a missing index
    stock: Pollock # the report draws one picture of all analyses of a stock
    # Each series is a recipe: a file with a year column, and the column to take from it.
    recruits: {file: resources/example/forecast/stock.csv, column: age4_recruits}
    juveniles: {file: resources/example/forecast/stock.csv, column: age1_index}
    predator: {file: resources/example/forecast/stock.csv, column: flounder_tonnes}
    lag: 3 # years from the juvenile survey to recruitment
    years: [1981, 2003] # survey years to fit; leave this out to fit them all
    # The rest is optional.
    stock_biomass: {file: resources/example/forecast/stock.csv, column: pollock_tonnes}
    covariates:
      spring SST: {file: resources/example/forecast/stock.csv, column: sst_spring}
      fall SST: {file: resources/example/forecast/stock.csv, column: sst_fall}
      spring wind: {file: resources/example/forecast/stock.csv, column: wind_spring}
      fall wind: {file: resources/example/forecast/stock.csv, column: wind_fall}
      annual wind: {file: resources/example/forecast/stock.csv, column: wind_annual}
    # The values that the simulation used. Remove this line with your own data.
    compare: {file: resources/example/forecast/truth.csv, kind: truth}

  cod_pelagics:
    method: interactions
    title: Cod and small pelagic fish
    regions: {file: resources/example/interactions/regions.csv}
    at_age: {file: resources/example/interactions/at_age.csv} # only for regions without an spr
    outlines: {file: resources/example/interactions/outlines.csv} # optional, for the map
    # `by` splits one long file into a series for each region or stock.
    recruits: {file: resources/example/interactions/cod.csv, column: recruits, by: region} # thousands
    spawners: {file: resources/example/interactions/cod.csv, column: spawners, by: region} # tonnes
    species:
      herring:
        biomass: {file: resources/example/interactions/pelagics.csv, column: biomass, by: stock, where: {species: herring}}
        # Stocks that span regions. Any other stock covers the region of its own name.
        covers: {Gulf of Maine: [GB, GOM], Norwegian: [NEAR, NORCOAST], Western Baltic: [KAT, BA2224]}
      mackerel:
        biomass: {file: resources/example/interactions/pelagics.csv, column: biomass, by: stock, where: {species: mackerel}}
        covers: {Northwest: [GB, GOM, 4X, 4VsW, SGOSL, NGOSL], Northeast: [WSCOT, IS, CS, NS]}
      capelin:
        biomass: {file: resources/example/interactions/pelagics.csv, column: biomass, by: stock, where: {species: capelin}}
        covers: {Barents Sea: [NEAR, NORCOAST]}
      sprat:
        biomass: {file: resources/example/interactions/pelagics.csv, column: biomass, by: stock, where: {species: sprat}}
        covers: {Baltic: [BA2224, BA2532]}
    # Fewer checks than the default, for a quicker run.
    measurement_cv: [0.2]
    leave_out_regions: false
    # The values that the simulation used. Remove this line with your own data.
    compare: {file: resources/example/interactions/truth.csv, kind: truth}

  pollock_stages:
    method: stage_survival
    title: Pollock survival, stage by stage
    stock: Pollock
    start: {file: resources/example/stage_survival/stages.csv, column: eggs}
    # start_cv: 0.3 # compensation is seldom supported without it, or a stage's `survivors_cv`
    years: [1975, 1996] # year classes to fit; the others test the chained simulation
    stages:
      eggs_to_age0:
        survivors: {file: resources/example/stage_survival/stages.csv, column: age0}
        covariates:
          spring SST (°C): {file: resources/example/stage_survival/stages.csv, column: spring_sst}
          wind cubed (m³/s³): {file: resources/example/stage_survival/stages.csv, column: wind_cubed}
        shared: [wind cubed (m³/s³)] # acts on both sides of the threshold
      age0_to_age1:
        survivors: {file: resources/example/stage_survival/stages.csv, column: age1}
        age: 1 # counted one year after spawning
        covariates:
          fall SST (°C): {file: resources/example/stage_survival/stages.csv, column: fall_sst}
          predation index: {file: resources/example/stage_survival/stages.csv, column: predation}
        shared: [fall SST (°C)]
      age1_to_age2:
        survivors: {file: resources/example/stage_survival/stages.csv, column: age2}
        age: 2
        covariates:
          fall SST (°C): {file: resources/example/stage_survival/stages.csv, column: fall_sst, shift: -1}
          predation index: {file: resources/example/stage_survival/stages.csv, column: predation, shift: -1}
        interacting: [] # additive models only
    # The values that the simulation used. Remove this line with your own data.
    compare: {file: resources/example/stage_survival/truth.csv, kind: truth}

  cod_life_cycle:
    method: life_cycle
    title: Cod life cycle
    preset: paper # Ohlberger's own model, with Northeast Arctic cod's early life
    # Values at age come from Lowestoft files, or from tables with a column for each age.
    landings: {file: resources/example/life_cycle/landings.dat} # thousands
    weight: {file: resources/example/life_cycle/weight.csv} # kg
    maturity: {file: resources/example/life_cycle/maturity.csv}
    natural_mortality: 0.2 # or a file
    surveys:
      winter:
        index: {file: resources/example/life_cycle/survey.dat, fleet: Winter trawl}
        breaks: [{year: 1994, ages: [1, 2]}] # catchability changed
    plus_group: false # no simulated fish outlives age 9. Remove this line with your own data.
    # The mechanisms to test.
    cannibal_ages: [3, 4]
    density_dependent_ages: [1, 2, 3]
    # Any of these may be left out.
    eggs: {file: resources/example/life_cycle/series.csv, column: eggs}
    larvae: {file: resources/example/life_cycle/series.csv, column: larvae}
    zero_group: {file: resources/example/life_cycle/series.csv, column: zero_group}
    temperature: {file: resources/example/life_cycle/series.csv, column: temperature}
    # Optional. config/public.yaml has all of the paper's sensitivity runs and rival models.
    sensitivity: [tied_f, no_cannibalism]
    assessment_ssb: {file: resources/example/life_cycle/true_ssb.csv, column: ssb}
    # The values that the simulation used. Remove this line with your own data.
    compare: {file: resources/example/life_cycle/truth.csv, kind: truth}

  surfperch_survival:
    method: adult_survival
    title: Surfperch survival
    adults: {file: resources/example/adult_survival/surveys.csv, column: adults, by: site}
    juveniles: {file: resources/example/adult_survival/surveys.csv, column: juveniles, by: site}
    # Or give the SDs themselves: {adults: 1.06, juveniles: 0.74}
    observation_error:
      repeats: {file: resources/example/adult_survival/repeats.csv}
    covariates:
      food:
        all_sites: {file: resources/example/adult_survival/surveys.csv, column: food, average: true}
      habitat:
        by_site: {file: resources/example/adult_survival/surveys.csv, column: habitat, by: site}
    # The values that the simulation used. Remove this line with your own data.
    compare: {file: resources/example/adult_survival/truth.csv, kind: truth}

  buffering:
    method: buffering
    title: Buffering by adult density dependence
    # A simulation that reads no data. The defaults are the paper's grid; any axis can be set:
    # mean_survival: [0.6, 0.9]
    # gamma: {from: 0, to: 2, count: 21}
