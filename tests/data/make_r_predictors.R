# Independent values for curves with a predictor or a square. Run in this folder: Rscript make_r_predictors.R
# Each case holds a simulated file, podweb's parameters, and what R makes of them.
library(survival)
set.seed(17)
cases <- list()
json <- function(values) {
  texts <- sapply(values, function(v) if (is.character(v)) sprintf('"%s"', v) else sprintf("%.10g", v))
  sprintf("{%s}", toString(sprintf('"%s": %s', names(values), texts)))
}
keep <- function(name, method, table, parameters, expected) {
  text <- paste(c(paste(names(table), collapse = ","), do.call(paste, c(table, sep = ","))), collapse = "\\n")
  cases[[length(cases) + 1]] <<- sprintf(
    '{"name": "%s", "method": "%s", "parameters": %s, "expected": %s, "file": "%s"}',
    name, method, json(parameters), json(expected), text
  )
}
root <- function(f, range) uniroot(f, range, tol = 1e-12)$root
under <- function(level, values) setNames(values, paste0(if (nzchar(level)) paste0("levels/", level, "/"), names(values)))
powers <- function(x, degree) outer(x, 0:degree, "^")
slope_of <- function(row, x) (row(x + 1e-5) - row(x - 1e-5)) / 2e-5
z95 <- qnorm(0.95)

# `row(x, level)` is the row of the design matrix, and each level has columns of its own.
by_level <- function(levels, degree) function(x, level) c(outer(c(powers(x, degree)), levels == level))
with_number <- function(degree) function(x, level) c(powers(x, degree), as.numeric(level))
design <- function(row, x, levels) t(mapply(row, x, levels))
# The fit in which row·b is held at a value: the first column that the row has is moved into an offset.
held <- function(X, row) {
  at <- which(row == 1)[1]
  list(X = (X - outer(X[, at], row))[, -at, drop = FALSE], unit = X[, at])
}

# Signals, against survreg. With k readings of each flaw, the covariance is multiplied by k.
signal_level <- function(X, response, row, y, h, from, k = 1) {
  tight <- survreg.control(rel.tolerance = 1e-11, maxiter = 200)
  fit <- survreg(response ~ X - 1, dist = "gaussian", control = tight)
  b <- unname(coef(fit)); z <- qnorm(0.9); sizes <- sort(h(c(0.35, 2.5)))
  x90 <- root(function(x) sum(row(x) * b) - z * fit$scale - y, sizes)
  gradient <- c(row(x90), -z * fit$scale) / sum(slope_of(row, x90) * b)
  error <- sqrt(k * c(gradient %*% vcov(fit) %*% gradient))
  drop <- function(x) {
    part <- held(X, row(x))
    at_scale <- function(s) {
      shifted <- response; shifted[, 1] <- shifted[, 1] - part$unit * (y + z * s)
      survreg(shifted ~ part$X - 1, dist = "gaussian", scale = s, control = tight)$loglik[2]
    }
    (fit$loglik[2] - optimize(at_scale, fit$scale * c(0.5, 2), maximum = TRUE, tol = 1e-10)$objective) / k
  }
  up <- sign(h(2) - h(1))
  profile <- root(function(x) drop(x) - z95^2 / 2, sort(x90 + up * c(1, 3) * error))
  list(fit = fit, sizes = list(a90 = from(x90), a90_95 = from(x90 + up * z95 * error), "bounds/likelihood" = from(profile)))
}
censored <- function(s, low, high, g) Surv(g(ifelse(s <= low, NA, pmin(s, high))), g(ifelse(s >= high, NA, pmax(s, low))), type = "interval2")
limits <- list(threshold = 14, signal_min = 7, signal_max = 55)
three <- c("A", "B", "C")

for (case in list(list(1, "log", log, exp), list(2, "log", log, exp), list(1, "inverse", function(v) 1 / v, function(v) 1 / v))) {
  degree <- case[[1]]; h <- case[[3]]; level <- rep(three, 25); a <- round(exp(runif(75, log(0.3), log(3))), 3)
  s <- round(exp(c(3.3, 3, 2.8) + c(1.1, 1, 0.9) * log(a) - 0.15 * log(a)^2 + rnorm(75, 0, 0.2)), 2)
  row <- by_level(three, degree); X <- design(row, h(a), level); response <- censored(s, 7, 55, log)
  expected <- list()
  for (place in 1:3) {
    one <- signal_level(X, response, function(x) row(x, three[place]), log(14), h, case[[4]])
    own <- (place - 1) * (degree + 1) + 1:(degree + 1); names <- c("intercept", "slope", "square")[1:(degree + 1)]
    coefficients <- c(setNames(coef(one$fit)[own], names), setNames(sqrt(diag(vcov(one$fit)))[own], paste0(names, "_se")))
    expected <- c(expected, under(three[place], c(one$sizes, as.list(coefficients))))
  }
  pooled <- survreg(response ~ powers(h(a), degree) - 1, dist = "gaussian")
  expected <- c(expected, residual_sd = one$fit$scale, "predictor/likelihood_ratio" = 2 * (one$fit$loglik[2] - pooled$loglik[2]))
  keep(sprintf("censored signals, three levels, %s size, degree %d", case[[2]], degree), "ahat", list(size = a, lot = level, signal = s),
       c(limits, predictor = "lot", degree = degree, size_transform = case[[2]]), expected)
}

# A number that is a property of the reading: 24 flaws, each read at three lift-offs.
for (degree in 1:2) {
  a <- rep(round(exp(runif(24, log(0.3), log(3))), 3), 3); gap <- rep(c(0.1, 0.2, 0.5), each = 24)
  s <- round(exp(3.4 + log(a) - 1.2 * gap + rnorm(24, 0, 0.15) + rnorm(72, 0, 0.1)), 2)
  row <- with_number(degree); X <- design(row, log(a), gap); expected <- list()
  for (value in c("0.1", "0.3", "0.5")) {
    one <- signal_level(X, censored(s, 7, 55, log), function(x) row(x, value), log(14), log, exp, k = 3)
    expected <- c(expected, under(value, one$sizes))
  }
  last <- degree + 2
  expected <- c(expected, "predictor/coefficient" = unname(coef(one$fit)[last]), "predictor/coefficient_se" = sqrt(3 * vcov(one$fit)[last, last]))
  keep(sprintf("censored signals, a number, repeats, degree %d", degree), "ahat", list(flaw = rep(paste0("F", 1:24), 3), size = a, "lift-off" = gap, signal = s),
       c(limits, predictor = "lift-off", degree = degree), expected)
}

# Uncensored signals, against lm: the exact bound by the non-central t, and the tests.
level <- rep(three[1:2], 20); a <- round(exp(runif(40, log(0.3), log(3))), 3); x <- log(a)
y <- 3.2 - 0.3 * (level == "B") + x - 0.2 * x^2 + rnorm(40, 0, c(0.12, 0.2)); y[7] <- y[7] - 1.5
s <- round(exp(y), 2); y <- log(s); fit <- lm(y ~ level * (x + I(x^2))); expected <- list()
for (name in three[1:2]) {
  confidence <- function(at) {
    p <- predict(fit, data.frame(x = at, level = name), se.fit = TRUE)
    suppressWarnings(pt((p$fit - log(14)) / p$se.fit, p$df, qnorm(0.9) * p$residual.scale / p$se.fit))
  }
  expected <- c(expected, under(name, list("bounds/calibrated" = exp(root(function(at) confidence(at) - 0.95, log(c(0.35, 2)))))))
}
expected <- c(expected,
  "predictor/p" = anova(lm(y ~ x + I(x^2)), fit)[2, "Pr(>F)"],
  square_p = anova(lm(y ~ level * x), fit)[2, "Pr(>F)"],
  "tests/curvature_p" = anova(fit, lm(y ~ level * (x + I(x^2) + I(x^3))))[2, "Pr(>F)"],
  "predictor/equal_scatter_p" = bartlett.test(lapply(three[1:2], function(name) lm(y ~ x + I(x^2), subset = level == name)))$p.value,
  "tests/outliers/0/t" = unname(rstudent(fit)[7]))
keep("uncensored signals, the exact bound and the tests", "ahat", list(size = a, lot = level, signal = s), list(threshold = 14, predictor = "lot", degree = 2), expected)

# Hits and misses, against glm.
loglog <- structure(class = "link-glm", list(
  linkfun = function(p) -log(-log(p)), linkinv = function(e) pmin(pmax(exp(-exp(-e)), 1e-16), 1 - 1e-16),
  mu.eta = function(e) pmax(exp(-e - exp(-e)), 1e-16), valideta = function(e) TRUE, name = "loglog"))
links <- list(logit = binomial("logit"), probit = binomial("probit"), cloglog = binomial("cloglog"), loglog = binomial(loglog))
calls_fit <- function(X, hit, link, offset = NULL) suppressWarnings(glm(hit ~ X - 1, links[[link]], offset = offset, control = list(epsilon = 1e-15, maxit = 500)))
calls_level <- function(X, hit, link, row) {
  fit <- calls_fit(X, hit, link); b <- unname(coef(fit)); z <- links[[link]]$linkfun(0.9); end <- log(2.6)
  error <- function(x) sqrt(c(row(x) %*% vcov(fit) %*% row(x)))
  x90 <- root(function(x) sum(row(x) * b) - z, c(log(0.4), end))
  drop <- function(x) { part <- held(X, row(x)); (deviance(calls_fit(part$X, hit, link, part$unit * z)) - deviance(fit)) / 2 }
  list(a90 = exp(x90),
       a90_95 = exp(root(function(x) drop(x) - qnorm(0.975)^2 / 2, c(x90, end))),
       "bounds/likelihood" = exp(root(function(x) drop(x) - z95^2 / 2, c(x90, end))),
       "bounds/wald" = exp(x90 + z95 * error(x90) / sum(slope_of(row, x90) * b)),
       "bounds/wald-curve" = exp(root(function(x) sum(row(x) * b) - z95 * error(x) - z, c(x90, end))))
}
n <- 300; a <- round(exp(runif(n, log(0.2), log(3))), 2); x <- log(a); level <- rep(three[1:2], n / 2); gap <- round(runif(n, 0.1, 0.5), 2)
hit <- rbinom(n, 1, plogis(3.2 + 3.2 * x - 0.6 * (level == "B") - 2 * gap))
for (link in names(links)) {
  for (column in c("lot", "lift-off")) {
    if (column == "lot" && link %in% c("probit", "loglog")) next
    is_number <- column == "lift-off"; values <- if (is_number) gap else level
    row <- if (is_number) with_number(1) else by_level(three[1:2], 1)
    X <- design(row, x, values); expected <- list()
    for (name in if (is_number) c("0.1", "0.5") else three[1:2]) expected <- c(expected, under(name, calls_level(X, hit, link, function(at) row(at, name))))
    test <- anova(calls_fit(powers(x, 1), hit, link), calls_fit(X, hit, link), test = "LRT")
    keep(sprintf("calls, %s, %s", column, link), "hitmiss", setNames(list(a, values, hit), c("size", column, "hit")), list(predictor = column, link = link),
         c(expected, "predictor/p" = test[2, "Pr(>Chi)"]))
  }
}
a <- round(exp(runif(500, log(0.15), log(3))), 2); x <- log(a); hit <- rbinom(500, 1, plogis(3.2 + 2.2 * x - 0.5 * x^2))
X <- powers(x, 2); fit <- calls_fit(X, hit, "logit")
keep("calls, degree 2", "hitmiss", list(size = a, hit = hit), list(degree = 2), c(
  calls_level(X, hit, "logit", function(at) c(powers(at, 2))), square = unname(coef(fit)[3]), square_se = sqrt(vcov(fit)[3, 3]),
  square_p = anova(calls_fit(powers(x, 1), hit, "logit"), fit, test = "LRT")[2, "Pr(>Chi)"]))

# Flaws that share a size, for the pure-error test.
level <- rep(three[1:2], 18); a <- rep(c(0.4, 0.6, 0.9, 1.4, 2, 3), each = 6); x <- log(a)
s <- round(exp(3.2 - 0.3 * (level == "B") + x - 0.1 * x^2 + rnorm(36, 0, 0.15)), 2)
test <- anova(lm(log(s) ~ level * x), lm(log(s) ~ level * factor(a)))
keep("the pure-error test", "ahat", list(flaw = paste0("F", 1:36), size = a, lot = level, signal = s), list(threshold = 14, predictor = "lot"),
     list("tests/lack_of_fit/statistic" = test[2, "F"], "tests/lack_of_fit/p" = test[2, "Pr(>F)"]))

writeLines(paste0("[\n", paste(cases, collapse = ",\n"), "\n]"), "r_predictors.json")
