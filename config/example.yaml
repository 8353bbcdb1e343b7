# The example study: all six methods on simulated data. docs/config.md lists every setting.
study: example
title: yearclass example study
simulated: true
seed: 1

analyses:
  pollock_forecast:
    method: forecast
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
