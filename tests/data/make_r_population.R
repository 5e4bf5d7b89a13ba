# Simulates studies of several inspectors, and fits them with lme4. Run in this folder.
suppressMessages(library(lme4))
set.seed(1823)
sds <- function(fit, group) unname(attr(VarCorr(fit)[[group]], "stddev"))

# Signals: 8 inspectors who differ in offset and slope read 30 flaws twice, and a tenth of the readings are lost.
signals <- expand.grid(flaw = 1:30, inspector = 1:8, run = 1:2)
signals$size <- round(exp((signals$flaw - 15.5) / 12), 3)
signals$x <- log(signals$size)
pair <- interaction(signals$flaw, signals$inspector)
level <- 3 + rnorm(30, 0, 0.2)[signals$flaw] + rnorm(8, 0, 0.15)[signals$inspector] + rnorm(240, 0, 0.08)[pair]
slope <- rnorm(8, 1, 0.1)[signals$inspector]
signals$signal <- round(exp(level + slope * signals$x + rnorm(480, 0, 0.1)), 2)
signals <- signals[runif(480) > 0.1, ]
write.csv(signals[c("flaw", "size", "inspector", "run", "signal")], "r_population_signals.csv", row.names = FALSE, quote = FALSE)

tight <- lmerControl(optimizer = "bobyqa", optCtrl = list(rhoend = 1e-10))
linear <- lmer(log(signal) ~ x + (1 | flaw) + (x | inspector) + (1 | flaw:inspector), signals, control = tight)

# Hits and misses: 12 inspectors on 70 flaws, some of which are harder to find than their size says.
calls <- expand.grid(flaw = 1:70, inspector = 1:12)
calls$size <- round(exp((calls$flaw - 35.5) / 35), 3)
calls$x <- log(calls$size)
calls$hit <- rbinom(840, 1, plogis(1 + 4.5 * calls$x + rnorm(70, 0, 1)[calls$flaw] + rnorm(12, 0, 0.8)[calls$inspector]))
write.csv(calls[c("flaw", "size", "inspector", "hit")], "r_population_calls.csv", row.names = FALSE, quote = FALSE)

of_calls <- function(link) {
  crossed <- glmer(hit ~ x + (1 | flaw) + (1 | inspector), calls, binomial(link))
  # With one random effect, quadrature makes the likelihood exact. Crossed effects allow only Laplace's method.
  exact <- glmer(hit ~ x + (1 | flaw), calls, binomial(link), nAGQ = 25)
  chance <- binomial(link)$linkinv
  spread <- sqrt(sds(crossed, "flaw")^2 + sds(crossed, "inspector")^2)
  mean_pod <- function(x) integrate(function(u) chance(sum(fixef(crossed) * c(1, x)) + spread * u) * dnorm(u), -8, 8)$value
  c(
    flaw_sd = sds(crossed, "flaw"), inspector_sd = sds(crossed, "inspector"),
    a50 = exp(uniroot(function(x) mean_pod(x) - 0.5, c(-3, 3), tol = 1e-9)$root),
    a90 = exp(uniroot(function(x) mean_pod(x) - 0.9, c(-3, 3), tol = 1e-9)$root),
    exact_intercept = fixef(exact)[[1]], exact_slope = fixef(exact)[[2]], exact_flaw_sd = sds(exact, "flaw"),
    exact_log_likelihood = as.numeric(logLik(exact))
  )
}

found <- list(
  signals = c(
    intercept = fixef(linear)[[1]], slope = fixef(linear)[[2]],
    intercept_se = sqrt(vcov(linear)[1, 1]), slope_se = sqrt(vcov(linear)[2, 2]),
    flaw_sd = sds(linear, "flaw"), pair_sd = sds(linear, "flaw:inspector"), repeat_sd = sigma(linear),
    offset_sd = sds(linear, "inspector")[1], slope_sd = sds(linear, "inspector")[2],
    correlation = attr(VarCorr(linear)$inspector, "correlation")[1, 2],
    log_likelihood = as.numeric(logLik(linear))
  ),
  logit = of_calls("logit"),
  probit = of_calls("probit")
)
as_json <- function(values) paste(sprintf('"%s": %.10g', names(values), values), collapse = ", ")
cat("{", paste(sprintf('"%s": {%s}', names(found), sapply(found, as_json)), collapse = ",\n"), "}\n", sep = "", file = "r_population.json")
