# Independent values for the curve methods. Run in this folder: Rscript make_r_curves.R
# Each case holds a simulated file, podweb's parameters, and what R makes of them.
library(survival)
set.seed(1823)
cases <- list()
json <- function(values) {
  texts <- sapply(values, function(v) if (is.character(v)) sprintf('"%s"', v) else if (is.logical(v)) tolower(v) else sprintf("%.10g", v))
  sprintf("{%s}", toString(sprintf('"%s": %s', names(values), texts)))
}
keep <- function(method, table, parameters, expected, tolerance = 1e-6) {
  text <- paste(c(paste(names(table), collapse = ","), do.call(paste, c(table, sep = ","))), collapse = "\\n")
  cases[[length(cases) + 1]] <<- sprintf(
    '{"method": "%s", "parameters": %s, "tolerance": %g, "expected": %s, "file": "%s"}',
    method, json(parameters), tolerance, json(expected), text
  )
}
root <- function(f, range) uniroot(f, range, tol = 1e-12, extendInt = "yes")$root
best <- function(f, start) {
  for (method in c("Nelder-Mead", "BFGS", "Nelder-Mead")) {
    found <- optim(start, f, method = if (length(start) > 1) method else "BFGS", control = list(fnscale = -1, reltol = 1e-15, maxit = 5000))
    start <- found$par
  }
  found
}
z90 <- qnorm(0.9); z95 <- qnorm(0.95); tight <- survreg.control(rel.tolerance = 1e-13, maxiter = 200)
to <- list(log = log, none = identity, sqrt = sqrt, inverse = function(v) 1 / v)
from <- list(log = exp, none = identity, sqrt = function(v) v^2, inverse = function(v) 1 / v)
censored <- function(s, low, high, g = identity) {
  ends <- cbind(g(ifelse(s <= low, NA, pmin(s, high))), g(ifelse(s >= high, NA, pmax(s, low))))
  if (g(2) < g(1)) ends <- ends[, 2:1]
  Surv(ends[, 1], ends[, 2], type = "interval2")
}

# Censored signals under each transform, against survreg.
for (pair in list(c("log", "log"), c("none", "none"), c("inverse", "log"), c("log", "inverse"), c("inverse", "inverse"), c("sqrt", "sqrt"))) {
  a <- round(runif(45, 1, 5), 2); s <- round(12 * a^0.8 * exp(rnorm(45, 0, 0.15)), 2)
  h <- to[[pair[1]]]; g <- to[[pair[2]]]; x <- h(a); response <- censored(s, 14, 40, g)
  fit <- survreg(response ~ x, dist = "gaussian", control = tight)
  b <- unname(coef(fit)); v <- vcov(fit); up <- sign(h(2) - h(1)); z <- z90 * sign(g(2) - g(1))
  x90 <- (g(20) - b[1] + z * fit$scale) / b[2]
  gradient <- c(-1, -x90, z * fit$scale) / b[2]
  # On the constraint the intercept is fixed by the scale, so the scale is searched for.
  profile <- function(at) optimize(function(sd) {
    survreg(response ~ 0 + I(x - at) + offset(rep(g(20) + z * sd, 45)), dist = "gaussian", scale = sd, control = tight)$loglik[2]
  }, fit$scale * c(0.5, 2), maximum = TRUE, tol = 1e-10 * fit$scale)$objective
  se <- sqrt(drop(gradient %*% v %*% gradient))
  keep("ahat", data.frame(size = a, signal = s),
    list(size_transform = pair[1], signal_transform = pair[2], threshold = 20, signal_min = 14, signal_max = 40),
    list(intercept = b[1], slope = b[2], residual_sd = fit$scale, intercept_se = sqrt(v[1, 1]), slope_se = sqrt(v[2, 2]),
      residual_sd_se = fit$scale * sqrt(v[3, 3]), mu = (g(20) - b[1]) / b[2], sigma = fit$scale / abs(b[2]),
      a90 = from[[pair[1]]](x90), a90_95 = from[[pair[1]]](x90 + up * z95 * se),
      "bounds/likelihood" = from[[pair[1]]](root(function(at) fit$loglik[2] - profile(at) - z95^2 / 2, sort(x90 + up * se * c(1, 2.5))))))
}

# Tests of the assumptions, and the Box-Cox power, against lm.
a <- rep(c(1, 1.5, 2, 3, 4, 6), each = 6); s <- round((3 + 2 * log(a) + rnorm(36, 0, 0.3))^2, 2); s[9] <- 2.5
fit <- lm(log(s) ~ log(a)); misfit <- anova(fit, lm(log(s) ~ factor(a))); spread <- bartlett.test(resid(fit), a > 2)
power <- optimize(function(p) logLik(lm(I((s^p - 1) / p) ~ log(a))) + (p - 1) * sum(log(s)), c(-2, 2), maximum = TRUE, tol = 1e-9)$maximum
keep("ahat", data.frame(size = a, signal = s), list(threshold = 12),
  list("tests/lack_of_fit/statistic" = misfit$F[2], "tests/lack_of_fit/p" = misfit$`Pr(>F)`[2], "tests/bartlett/statistic" = spread$statistic,
    "tests/bartlett/p" = spread$p.value, "tests/curvature_p" = anova(fit, lm(log(s) ~ poly(log(a), 2)))$`Pr(>F)`[2],
    "tests/outliers/0/t" = rstudent(fit)[9], slope_p = coef(summary(fit))[2, 4]))
keep("ahat", data.frame(size = a, signal = s), list(threshold = 12, signal_transform = "power"), list(signal_power = round(power, 3)))

# Variance components with censored and missing readings, by integrating over each flaw's offset.
for (repeatability in c(0.2, 0.02)) {
  a <- round(exp(seq(0, 2, length.out = 24)), 2)
  s <- round(exp(2 + log(a) + rnorm(24, 0, 0.3) + matrix(rnorm(72, 0, repeatability), 24)), 2); s[c(5, 30, 31, 55, 70)] <- NA
  loglik <- function(p) sum(sapply(1:24, function(i) {
    y <- na.omit(s[i, ]); line <- p[1] + p[2] * log(a[i])
    level <- line + exp(p[3]) * seq(-8, 8, length.out = 3201); terms <- dnorm(level, line, exp(p[3]))
    for (one in y) terms <- terms * if (one <= 10) pnorm(log(10), level, exp(p[4])) else if (one >= 40) pnorm(level, log(40), exp(p[4])) else dnorm(log(one), level, exp(p[4]))
    log(sum(terms) * diff(level[1:2]))
  }))
  p <- best(loglik, c(2, 1, log(0.3), log(repeatability)))$par
  x90 <- function(p) (log(15) - p[1] + z90 * sqrt(sum(exp(2 * p[3:4])))) / p[2]
  gradient <- sapply(1:4, function(j) (x90(p + 1e-6 * (1:4 == j)) - x90(p - 1e-6 * (1:4 == j))) / 2e-6)
  keep("ahat", data.frame(size = a, first = s[, 1], second = s[, 2], third = s[, 3]),
    list(threshold = 15, signal_min = 10, signal_max = 40, repeats = "components"),
    list(intercept = p[1], slope = p[2], repeatability_sd = exp(p[4]), a90 = exp(x90(p)),
      a90_95 = exp(x90(p) + z95 * sqrt(drop(gradient %*% solve(-optimHess(p, loglik)) %*% gradient)))), 1e-5)
}

# Hits and misses under each link, against glm. The loglog link is the cloglog link of the misses.
for (link in c("logit", "probit", "cloglog", "loglog")) for (scale in c("log", "none")) {
  a <- round(exp(runif(70, -1, 1.3)), 2); hit <- rbinom(70, 1, plogis(4 * log(a))); x <- to[[scale]](a)
  flip <- if (link == "loglog") -1 else 1; family <- binomial(if (flip < 0) "cloglog" else link); y <- if (flip < 0) 1 - hit else hit
  fitted <- function(formula, ...) suppressWarnings(glm(formula, family, control = list(epsilon = 1e-15, maxit = 500), ...))
  fit <- fitted(y ~ x); fit <- fitted(y ~ x, start = coef(fit))
  b <- flip * unname(coef(fit)); v <- vcov(fit); z <- flip * family$linkfun(0.5 + flip * 0.4); x90 <- (z - b[1]) / b[2]
  se <- function(at) sqrt(drop(c(1, at) %*% v %*% c(1, at)))
  profile <- function(drop) root(function(at) {
    deviance <- function(slope) sum(family$dev.resids(y, family$linkinv(flip * (z + slope * (x - at))), 1))
    (optimize(deviance, c(0, 1.5 * b[2]), tol = 1e-10)$objective - fit$deviance) / 2 - drop
  }, x90 + c(0.01, 1))
  back <- from[[scale]]
  keep("hitmiss", data.frame(size = a, hit = hit), list(link = link, size_transform = scale),
    list(intercept = b[1], slope = b[2], intercept_se = sqrt(v[1, 1]), slope_se = sqrt(v[2, 2]), a90 = back(x90),
      slope_p = pchisq(fit$null.deviance - fit$deviance, 1, lower.tail = FALSE), a90_95 = back(profile(qchisq(0.95, 1) / 2)),
      "bounds/likelihood" = back(profile(z95^2 / 2)), "bounds/wald" = back(x90 + z95 * se(x90) / b[2]),
      "bounds/wald-curve" = back(root(function(at) b[1] + b[2] * at - z95 * se(at) - z, x90 + c(0, 1)))), 1e-5)
}

# Floor, ceiling and penalties, by searching the likelihood written out. p is ln a90, ln slope, and the rest.
variant <- function(a, hit, parameters, loglik, start, more = function(p) list()) {
  fit <- best(loglik, start)
  profile <- function(at) best(function(rest) loglik(c(at, rest)), fit$par[-1])$value
  upper <- root(function(at) fit$value - profile(at) - qchisq(0.95, 1) / 2, fit$par[1] + c(0.01, 0.6))
  keep("hitmiss", data.frame(size = a, hit = hit), parameters, c(list(a90 = exp(fit$par[1]), slope = exp(fit$par[2]), a90_95 = exp(upper)), more(fit$par)), 1e-4)
}
pod <- function(p, a, top = 1) top * plogis(qlogis(0.9 / top) + exp(p[2]) * (log(a) - p[1]))
bernoulli <- function(hit, chance) sum(dbinom(hit, 1, chance, log = TRUE))
a <- c(round(exp(runif(120, -1.5, 1.3)), 2), rep(0, 60)); hit <- rbinom(180, 1, 0.12 + 0.88 * plogis(5 * log(a)))
variant(a, hit, list(estimate_floor = TRUE), function(p) bernoulli(hit, plogis(p[3]) + plogis(-p[3]) * pod(p, a)), c(0.4, 1.6, -2), function(p) list(floor = plogis(p[3])))
variant(a, hit, list(floor = 0.1, ceiling = 0.98), function(p) bernoulli(hit[a > 0], 0.1 + 0.9 * pod(p, a[a > 0], 0.98)), c(0.4, 1.6))
a <- round(exp(runif(300, -1, 2.5)), 2); hit <- rbinom(300, 1, 0.97 * plogis(5 * log(a)))
variant(a, hit, list(estimate_ceiling = TRUE), function(p) bernoulli(hit, pod(p, a, 0.9 + 0.1 * plogis(p[3]))), c(0.5, 1.6, 1), function(p) list(ceiling = 0.9 + 0.1 * plogis(p[3])))
a <- 1:30; hit <- as.integer(a > 12); design <- cbind(1, log(a))
variant(a, hit, list(penalty = "firth"), function(p) bernoulli(hit, pod(p, a)) + log(det(crossprod(design, pod(p, a) * (1 - pod(p, a)) * design))) / 2, c(2.8, 2))
variant(a, hit, list(penalty = "prior", prior_a50 = 10, prior_a90 = 16), function(p) {
  sd <- log(3) / qnorm(0.975)
  bernoulli(hit, pod(p, a)) + dnorm(p[1] - log(9) / exp(p[2]), log(10), sd, log = TRUE) + dnorm(-p[2], log(log(1.6) / log(9)), sd, log = TRUE)
}, c(2.8, 2))

# Censored noise under each distribution, against survreg.
s <- round(rweibull(60, 2.2, 10), 2); response <- censored(s, 4, 17)
for (name in c("normal", "lognormal", "weibull", "exponential")) {
  dist <- if (name == "normal") "gaussian" else name
  fit <- survreg(response ~ 1, dist = dist, control = tight); location <- unname(coef(fit))
  at_pof <- function(pof, scale) {
    shift <- (if (name == "normal") 15 else log(15)) - scale * (if (name %in% c("normal", "lognormal")) qnorm(1 - pof) else log(-log(pof)))
    below <- function(v) psurvreg(v, shift, scale, dist)
    sum(log(ifelse(s <= 4, below(4), ifelse(s >= 17, 1 - below(17), dsurvreg(s, shift, scale, dist)))))
  }
  profile <- function(pof) if (name == "exponential") at_pof(pof, 1) else optimize(function(scale) at_pof(pof, scale), fit$scale * c(0.5, 2), maximum = TRUE, tol = 1e-10)$objective
  pof <- 1 - psurvreg(15, location, fit$scale, dist)
  expected <- list(pof = pof, threshold_for_pof = qsurvreg(0.99, location, fit$scale, dist),
    pof_upper = root(function(p) fit$loglik[1] - profile(p) - qchisq(0.95, 1) / 2, c(pof, pof + 0.2)))
  expected[[sprintf("fits/%s/log_likelihood", name)]] <- fit$loglik[1]
  keep("noise", data.frame(noise = s), list(distribution = name, threshold = 15, signal_min = 4, signal_max = 17), expected)
}
writeLines(c("[", paste(cases, collapse = ",\n"), "]"), "r_curves.json")
