# SAM's maximum-likelihood fit with its default configuration. The result is its spawning biomass.
suppressMessages(library(stockassessment))
part <- function(name, otherwise = NULL) {
  path <- list.files(input$files, paste0(name, "[.]dat$"), recursive = TRUE, full.names = TRUE)
  if (length(path)) read.ices(path) else otherwise
}
catch_weight <- part("cw")
data <- setup.sam.data(
  surveys = part("survey"), residual.fleets = part("cn"), prop.mature = part("mo"),
  stock.mean.weight = part("sw"), catch.mean.weight = catch_weight,
  dis.mean.weight = part("dw", catch_weight), land.mean.weight = part("lw", catch_weight),
  prop.f = part("pf"), prop.m = part("pm"), natural.mortality = part("nm"),
  land.frac = part("lf", catch_weight * 0 + 1)
)
configuration <- defcon(data)
timing <- system.time(fit <- sam.fit(data, configuration, defpar(data, configuration), silent = TRUE))
seconds <- timing[["user.self"]] + timing[["sys.self"]]
result <- ssbtable(fit)
