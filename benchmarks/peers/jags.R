# Four chains for about input$seconds of CPU time, the first quarter of it as burn-in.
suppressMessages(library(rjags))
used <- function() sum(proc.time()[1:2]) - began
began <- sum(proc.time()[1:2])
starts <- lapply(1:4, function(i) c(input$start, .RNG.name = "base::Mersenne-Twister", .RNG.seed = 4 * input$seed + i))
model <- jags.model(input$model, input$data, starts, n.chains = 4, n.adapt = 0, quiet = TRUE)
iterations <- 0
while (used() < input$seconds / 4) {
  adapt(model, 50, progress.bar = "none")
  iterations <- iterations + 50
}
adapt(model, 0, end.adaptation = TRUE)
draws <- coda.samples(model, sort(names(input$monitor), method = "radix"), 3 * iterations, progress.bar = "none")
seconds <- used()
result <- do.call(rbind, lapply(draws, as.matrix))
result <- result[, order(sub("\\[.*", "", colnames(result)), method = "radix")]
