# Independent values for the method transfer. Run in this folder: Rscript make_r_transfer.R
# It writes simulated readings, and what lm and survreg make of them.
library(survival)
set.seed(1823)
cell <- function(type, geometry, count, smallest, largest, intercept, slope, sd) {
  size <- signif(exp(seq(log(smallest), log(largest), length.out = count)), 3)
  signal <- signif(exp(rnorm(count, intercept + slope * log(size), sd)), 4)
  data.frame(site = paste(type, geometry, seq_len(count), sep = "-"), size, type, geometry, signal)
}
readings <- rbind(
  cell("crack", "coupon", 40, 0.3, 3, 2.6, 1.2, 0.22),
  cell("notch", "coupon", 15, 0.4, 4, 3.0, 1.0, 0.08),
  cell("notch", "part", 12, 0.5, 3, 2.7, 0.9, 0.16)
)
write.table(readings, "r_transfer.csv", sep = ",", quote = FALSE, row.names = FALSE,
  col.names = c("site", "size (mm)", "flaw type", "geometry", "signal"))
cells <- split(readings, paste(readings$type, readings$geometry, sep = "_"))
threshold <- 8
z90 <- qnorm(0.9)

# Each gives an intercept, a slope and the maximum-likelihood scatter.
by_lm <- function(of_size, of_signal) function(data) {
  fit <- lm(of_signal(signal) ~ of_size(size), data)
  unname(c(coef(fit), sqrt(mean(resid(fit)^2))))
}
by_survreg <- function(floor, saturation) function(data) {
  lower <- ifelse(data$signal <= floor, NA, log(pmin(data$signal, saturation)))
  upper <- ifelse(data$signal >= saturation, NA, log(pmax(data$signal, floor)))
  fit <- survreg(Surv(lower, upper, type = "interval2") ~ log(data$size), dist = "gaussian",
    control = survreg.control(rel.tolerance = 1e-13))
  unname(c(coef(fit), fit$scale))
}
case <- function(parameters, fit, of_size = log, to_size = exp, of_signal = log) {
  lines <- lapply(cells, fit)
  expected <- c()
  for (name in names(lines)) {
    expected[sprintf("cells/%s/%s", name, c("intercept", "slope", "residual_sd"))] <- lines[[name]]
  }
  line <- with(lines, crack_coupon + notch_part - notch_coupon)
  sd <- with(lines, sqrt(crack_coupon[3]^2 + max(notch_part[3]^2 - notch_coupon[3]^2, 0)))
  expected["a90"] <- to_size((of_signal(threshold) + z90 * sd - line[1]) / line[2])
  like <- function(notch, crack) to_size((crack[1] + crack[2] * of_size(1.5) - notch[1]) / notch[2])
  expected["notch_in_coupon/size"] <- like(lines$notch_coupon, line)
  expected["notch_in_part/size"] <- like(lines$notch_part, line)
  expected["notch_for_coupon_crack/size"] <- like(lines$notch_coupon, lines$crack_coupon)
  values <- toString(sprintf('"%s": %.10g', names(expected), expected))
  sprintf('{"parameters": {"threshold": %g, "crack_size": 1.5%s}, "expected": {%s}}', threshold, parameters, values)
}
cases <- c(
  case("", by_lm(log, log)),
  case(', "signal_min": 6, "signal_max": 40', by_survreg(6, 40)),
  case(', "size_transform": "none", "signal_transform": "sqrt"', by_lm(identity, sqrt), identity, identity, sqrt)
)
writeLines(c("[", paste(cases, collapse = ",\n"), "]"), "r_transfer.json")
