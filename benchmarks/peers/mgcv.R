# For each left-out year: the threshold model's prediction, its GCV, and the number of splits.
suppressMessages(library(mgcv))
all <- data.frame(y = input$y, x = input$x, w = input$shared, a = c(scale(input$a)), b = c(scale(input$b)))
with_side <- function(rows, above) transform(rows, high = as.numeric(above), side = factor(above, c(FALSE, TRUE)))
fold <- function(out) {
  rest <- all[-out, ]
  seen <- character()
  best <- NULL
  for (pair in combn(nrow(rest), 2, simplify = FALSE)) {
    p <- rest[pair[1], ]
    q <- rest[pair[2], ]
    cross <- (q$a - p$a) * (all$b - p$b) - (q$b - p$b) * (all$a - p$a)
    for (above in list(cross > 1e-9, cross > -1e-9)) {
      key <- paste(xor(above[-out], above[-out][1]), collapse = "")
      if (min(mean(above[-out]), mean(!above[-out])) < 0.2 - 1e-9 || key %in% seen) next
      seen <- c(seen, key)
      fit <- gam(y ~ high + s(x, by = side, bs = "cr", k = 4) + s(w, bs = "cr", k = 4), data = with_side(rest, above[-out]))
      if (is.null(best) || fit$gcv.ubre < best$fit$gcv.ubre) best <- list(fit = fit, above = above[out])
    }
  }
  c(predict(best$fit, with_side(all[out, ], best$above)), best$fit$gcv.ubre, length(seen))
}
seconds <- sum(system.time(result <- t(sapply(seq_len(nrow(all)), fold)))[1:2])
