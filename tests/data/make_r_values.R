# Independent values for the tests. Run in this folder: Rscript make_r_values.R
# The non-central t is integrated from its definition, because R's pt() loses accuracy above ncp 37.6.
nct_cdf <- function(t, df, ncp) {
  integrand <- function(v) pnorm(t * sqrt(v / df) - ncp) * dchisq(v, df)
  ends <- qchisq(c(1e-14, 1e-9, 1e-6, 1e-4, 0.01, 0.1, 0.5, 0.9, 1 - 1e-4, 1 - 1e-14), df)
  sum(mapply(function(a, b) integrate(integrand, a, b, rel.tol = 1e-11)$value, head(ends, -1), ends[-1]))
}
root <- function(f, range) uniroot(f, range, tol = 1e-13)$root
k_factor <- function(n, p, confidence) {
  root(function(k) nct_cdf(k * sqrt(n), n - 1, qnorm(p) * sqrt(n)) - confidence, c(-1, 1000))
}
coverage <- function(n, k, confidence) {
  pnorm(root(function(z) nct_cdf(k * sqrt(n), n - 1, z * sqrt(n)) - confidence, c(-30, 30)))
}

grid <- expand.grid(n = c(2, 3, 7, 25, 300, 20000), coverage = c(0.5, 0.9, 0.99, 0.9999), confidence = c(0.8, 0.95, 0.99))
grid$k <- signif(mapply(k_factor, grid$n, grid$coverage, grid$confidence), 10)
write.csv(grid, "r_k_factors.csv", row.names = FALSE, quote = FALSE)

set.seed(1)
studies <- sapply(1:8, function(i) {
  scales <- c(c("none", "log")[i %% 2 + 1], c("none", "log")[(i %/% 2) %% 2 + 1])
  to <- lapply(scales, function(s) if (s == "log") log else identity)
  from <- lapply(scales, function(s) if (s == "log") exp else identity)
  flaws <- round(rlnorm(3 + 3 * i, 4, 0.15), 3)
  noise <- round(rlnorm(20 + 9 * i, 3, 0.2), 3)
  pod <- c(0.9, 0.95)[i %% 2 + 1]; pof <- c(0.01, 0.05, 0.001)[i %% 3 + 1]; confidence <- c(0.95, 0.9)[(i > 5) + 1]
  f <- to[[1]](flaws); n <- to[[2]](noise); threshold <- 35
  expected <- c(
    pod_limit = from[[1]](mean(f) - k_factor(length(f), pod, confidence) * sd(f)),
    pof_limit = from[[2]](mean(n) + k_factor(length(n), 1 - pof, confidence) * sd(n)),
    pod = pnorm(to[[1]](threshold), mean(f), sd(f), lower.tail = FALSE),
    pof = pnorm(to[[2]](threshold), mean(n), sd(n), lower.tail = FALSE),
    pod_lower = coverage(length(f), (mean(f) - to[[1]](threshold)) / sd(f), confidence),
    pof_upper = 1 - coverage(length(n), (to[[2]](threshold) - mean(n)) / sd(n), confidence)
  )
  sprintf(
    '{"flaws": [%s], "noise": [%s], "parameters": {"flaw_transform": "%s", "noise_transform": "%s", "pod": %g, "pof": %g, "confidence": %g, "threshold": %g}, "shapiro_p": %.8g, "expected": {%s}}',
    toString(flaws), toString(noise), scales[1], scales[2], pod, pof, confidence, threshold,
    shapiro.test(noise)$p.value, toString(sprintf('"%s": %.10g', names(expected), expected))
  )
})
writeLines(c("[", paste(studies, collapse = ",\n"), "]"), "r_studies.json")
