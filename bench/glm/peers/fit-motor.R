# Rscript fit-motor.R POLICIES.csv.gz CLAIMS.csv
# The motor frequency model from its files, as an actuary would script it. Prints the deviance.
suppressMessages({
  library(data.table)
  library(glmnet)
})
files <- commandArgs(trailingOnly = TRUE)
policies <- fread(cmd = paste("gzip -dc", shQuote(files[1])), stringsAsFactors = TRUE)
counts <- fread(files[2])[, .N, by = .(IDpol = as.numeric(IDpol))]
policies[, `:=`(IDpol = as.numeric(IDpol), claims = 0L)][counts, claims := N, on = "IDpol"]

band <- function(values, edges) factor(findInterval(values, edges))
policies[, `:=`(
  VehPower = factor(VehPower),
  VehAge = band(VehAge, c(1, 3, 6, 11, 16)),
  DrivAge = band(DrivAge, c(21, 26, 31, 41, 51, 71)),
  BonusMalus = band(BonusMalus, c(51, 60, 80, 100, 120))
)]
design <- sparse.model.matrix(
  ~ Area + VehPower + VehAge + DrivAge + BonusMalus + VehBrand + VehGas + Region,
  policies,
  row.names = FALSE
)[, -1]
model <- glmnet(design, policies$claims, offset = log(policies$Exposure), family = "poisson", lambda = 0)
cat(format(deviance(model), digits = 15))
