# SAM's forecast() at F = 0.35, from a saved fit. It is plain R, so the package need not be built.
# Prints the median and 95% limits of next year's catch and of the spawners after it; then seconds.
arguments <- commandArgs(trailingOnly = TRUE)
for (file in c("tables.R", "forecast.R")) source(file.path(arguments[1], "stockassessment/R", file))
fit <- suppressWarnings(get(load(file.path(arguments[1], arguments[2]))))
# The saved fit lacks the two variances of its process errors, which follow from its parameters.
sd_f <- exp(fit$pl$logSdLogFsta)[fit$conf$keyVarF[1, !duplicated(fit$conf$keyLogFsta[1, ])] + 1]
rho <- 2 * plogis(2 * fit$pl$itrans_rho) - 1
apart <- abs(outer(seq_along(sd_f), seq_along(sd_f), "-"))
fit$rep$fvar <- outer(sd_f, sd_f) * rho^(if (fit$conf$corFlag == 2) apart else sign(apart))
fit$rep$nvar <- diag(exp(2 * fit$pl$logSdLogN)[fit$conf$keyVarLogN + 1])
# Settings that later versions added, at their defaults.
added <- list(logNMeanAssumption = c(0, 0), stockWeightModel = 0, catchWeightModel = 0,
              mortalityModel = 0, matureModel = 0)
fit$conf <- modifyList(added, fit$conf)
bdiag <- function(blocks) as.matrix(Matrix::bdiag(blocks))
set.seed(1)
seconds <- system.time(years <- forecast(fit, fval = rep(0.35, 3), nosim = 1000))[["elapsed"]]
years <- forecast(fit, fval = rep(0.35, 3), nosim = 4000, savesim = TRUE)
shares <- c(0.5, 0.025, 0.975)
cat(quantile(years[[2]]$catch, shares), quantile(years[[3]]$ssb, shares), seconds)
