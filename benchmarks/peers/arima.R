# Each response's log likelihood ratio: the best threshold against the first design.
log_likelihood <- function(y, x) {
  tryCatch(suppressWarnings(arima(y, c(2, 0, 0), xreg = x, method = "ML")$loglik), error = function(e) NA)
}
seconds <- sum(system.time(
  result <- apply(input$responses, 1, function(y) {
    fits <- sapply(seq_len(dim(input$designs)[1]), function(d) log_likelihood(y, input$designs[d, , -1]))
    max(fits[-1], na.rm = TRUE) - fits[1]
  })
)[1:2])
