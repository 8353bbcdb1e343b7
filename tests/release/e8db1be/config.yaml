# A yearclass study. In this folder, `yearclass run` writes results/study/report.html.
# The tables in data/ are templates: put your own numbers in them, or point `file` elsewhere.
study: study # the folder below results/
title: My study
simulated: true # the templates are simulated; set this to false with your own data
preview: true # a quick first look; set this to false for results that you can quote
seed: 1

analyses:
  pollock_forecast:
    method: forecast
    # Each series is a recipe: a file with a year column, and the column to take from it.
    recruits: {file: data/forecast/stock.csv, column: age4_recruits}
    juveniles: {file: data/forecast/stock.csv, column: age1_index}
    predator: {file: data/forecast/stock.csv, column: flounder_tonnes}
    lag: 3 # years from the juvenile survey to recruitment
    years: [1981, 2003] # survey years to fit; leave this out to fit them all
    # The rest is optional.
    stock_biomass: {file: data/forecast/stock.csv, column: pollock_tonnes}
    covariates:
      spring SST: {file: data/forecast/stock.csv, column: sst_spring}
      fall SST: {file: data/forecast/stock.csv, column: sst_fall}
      spring wind: {file: data/forecast/stock.csv, column: wind_spring}
      fall wind: {file: data/forecast/stock.csv, column: wind_fall}
      annual wind: {file: data/forecast/stock.csv, column: wind_annual}
    # The values that the simulation used. Remove this line with your own data.
    compare: {file: data/forecast/truth.csv, kind: truth}

  cod_pelagics:
    method: interactions
    regions: {file: data/interactions/regions.csv}
    at_age: {file: data/interactions/at_age.csv} # only for regions without an spr
    # `by` splits one long file into a series for each region or stock.
    recruits: {file: data/interactions/cod.csv, column: recruits, by: region} # thousands
    spawners: {file: data/interactions/cod.csv, column: spawners, by: region} # tonnes
    species:
      herring:
        biomass: {file: data/interactions/pelagics.csv, column: biomass, by: stock, where: {species: herring}}
        # Stocks that span regions. Any other stock covers the region of its own name.
        covers: {Gulf of Maine: [GB, GOM], Norwegian: [NEAR, NORCOAST], Western Baltic: [KAT, BA2224]}
      mackerel:
        biomass: {file: data/interactions/pelagics.csv, column: biomass, by: stock, where: {species: mackerel}}
        covers: {Northwest: [GB, GOM, 4X, 4VsW, SGOSL, NGOSL], Northeast: [WSCOT, IS, CS, NS]}
      capelin:
        biomass: {file: data/interactions/pelagics.csv, column: biomass, by: stock, where: {species: capelin}}
        covers: {Barents Sea: [NEAR, NORCOAST]}
      sprat:
        biomass: {file: data/interactions/pelagics.csv, column: biomass, by: stock, where: {species: sprat}}
        covers: {Baltic: [BA2224, BA2532]}
    # The values that the simulation used. Remove this line with your own data.
    compare: {file: data/interactions/truth.csv, kind: truth}

  pollock_stages:
    method: stage_survival
    start: {file: data/stage_survival/stages.csv, column: eggs}
    years: [1975, 1996] # year classes to fit; the others test the chained simulation
    stages:
      eggs_to_age0:
        survivors: {file: data/stage_survival/stages.csv, column: age0}
        covariates:
          spring SST (°C): {file: data/stage_survival/stages.csv, column: spring_sst}
          wind cubed (m³/s³): {file: data/stage_survival/stages.csv, column: wind_cubed}
        shared: [wind cubed (m³/s³)] # acts on both sides of the threshold
      age0_to_age1:
        survivors: {file: data/stage_survival/stages.csv, column: age1}
        offset: 1 # counted one year after spawning
        covariates:
          fall SST (°C): {file: data/stage_survival/stages.csv, column: fall_sst}
          predation index: {file: data/stage_survival/stages.csv, column: predation}
        shared: [fall SST (°C)]
      age1_to_age2:
        survivors: {file: data/stage_survival/stages.csv, column: age2}
        offset: 2
        covariates:
          fall SST (°C): {file: data/stage_survival/stages.csv, column: fall_sst, shift: -1}
          predation index: {file: data/stage_survival/stages.csv, column: predation, shift: -1}
        interacting: [] # additive models only
    # The values that the simulation used. Remove this line with your own data.
    compare: {file: data/stage_survival/truth.csv, kind: truth}

  cod_life_cycle:
    method: life_cycle
    # Values at age come from Lowestoft files, or from tables with a column for each age.
    landings: {file: data/life_cycle/landings.dat} # thousands
    weight: {file: data/life_cycle/weight.csv} # kg
    maturity: {file: data/life_cycle/maturity.csv}
    natural_mortality: 0.2 # or a file
    surveys:
      winter:
        index: {file: data/life_cycle/survey.dat, fleet: Winter trawl}
        breaks: [{year: 1994, ages: [1, 2]}] # catchability changed
    oldest_age: 9
    recruit_age: 4
    cannibal_ages: [3, 4]
    density_dependent_ages: [1, 2, 3]
    # Any of these may be left out.
    eggs: {file: data/life_cycle/series.csv, column: eggs}
    larvae: {file: data/life_cycle/series.csv, column: larvae}
    zero_group: {file: data/life_cycle/series.csv, column: zero_group}
    temperature: {file: data/life_cycle/series.csv, column: temperature}
    assessment_ssb: {file: data/life_cycle/true_ssb.csv, column: ssb}
    # The values that the simulation used. Remove this line with your own data.
    compare: {file: data/life_cycle/truth.csv, kind: truth}

  surfperch_survival:
    method: adult_survival
    adults: {file: data/adult_survival/surveys.csv, column: adults, by: site}
    juveniles: {file: data/adult_survival/surveys.csv, column: juveniles, by: site}
    # Or give the SDs themselves: {adults: 1.06, juveniles: 0.74}
    observation_error:
      repeats: {file: data/adult_survival/repeats.csv}
    covariates:
      food:
        all_sites: {file: data/adult_survival/surveys.csv, column: food, average: true}
      habitat:
        by_site: {file: data/adult_survival/surveys.csv, column: habitat, by: site}
    # The values that the simulation used. Remove this line with your own data.
    compare: {file: data/adult_survival/truth.csv, kind: truth}

  buffering:
    method: buffering
    # A simulation that reads no data. The defaults are the paper's grid; any axis can be set:
    # mean_survival: [0.6, 0.9]
    # gamma: {from: 0, to: 2, count: 21}
