# Rscript poisson.R glm|glmnet COLUMNS.csv RUNS
arguments <- commandArgs(trailingOnly = TRUE)
rows <- data.table::fread(arguments[2])
factors <- as.data.frame(lapply(rows[, -(1:2)], factor))
claims <- rows$claims
offset <- log(rows$exposure)

if (arguments[1] == "glm") {
  design <- model.matrix(~., factors)
  fit <- function() {
    model <- glm.fit(design, claims, offset = offset, family = poisson(), control = list(epsilon = 1e-10))
    c(model$deviance, model$coefficients)
  }
} else {
  suppressMessages(library(glmnet))
  design <- sparse.model.matrix(~., factors)[, -1]
  fit <- function() {
    model <- glmnet(design, claims, offset = offset, family = "poisson", lambda = 0)
    c(deviance(model), as.numeric(coef(model)))
  }
}

seconds <- numeric(as.integer(arguments[3]))
for (run in seq_along(seconds)) seconds[run] <- system.time(answer <- fit())[["elapsed"]]
cat(format(c(median(seconds), answer), digits = 15))
