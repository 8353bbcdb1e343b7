# SAM's forecast() at F = 0.35, from a saved fit. It is plain R, so the package need not be built.
# Prints the median and 95% limits of next year's catch and of the spawners after it; then seconds.
arguments <- commandArgs(trailingOnly = TRUE)
for (file in c("tables.R", "forecast.R")) source(file.path(arguments[1], "stockassessment/R", file))
fit <- suppressWarnings(get(load(file.path(arguments[1], arguments[2]))))
set.seed(1)
seconds <- system.time(years <- forecast(fit, fval = rep(0.35, 3), nosim = 1000))[["elapsed"]]
years <- forecast(fit, fval = rep(0.35, 3), nosim = 4000)
shares <- c(0.5, 0.025, 0.975)
cat(quantile(years[[2]]$catch, shares), quantile(years[[3]]$ssb, shares), seconds)
