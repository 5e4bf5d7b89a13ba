# Simulates an unbalanced experiment and paired signals, and analyses them. Run in this folder.
set.seed(7); options(contrasts = c("contr.sum", "contr.poly"))
runs <- expand.grid(probe = c("A", "B"), inspector = c("X", "Y", "Z"), replicate = 1:3)[-c(2, 9, 10), ]
runs$a50 <- round(1 + 0.2 * (runs$probe == "B") * (runs$inspector == "Z") + rnorm(15, 0, 0.05), 4)
runs$sigma <- round(0.3 + 0.1 * (runs$inspector == "Y") + rnorm(15, 0, 0.03), 4)
write.csv(runs, "r_runs.csv", row.names = FALSE, quote = FALSE)

signals <- expand.grid(site = 1:20, probe = c("P1", "P2"), block = c("Master", "New"))
signals$size <- round(exp(signals$site / 10), 2)
effects <- rnorm(20, 0, 0.1)[signals$site] + 0.1 * (signals$probe == "P2") + 0.03 * (signals$block == "New")
signals$signal <- round(10 * signals$size * exp(effects + rnorm(80, 0, 0.05)), 2)
write.csv(signals, "r_signals.csv", row.names = FALSE, quote = FALSE)

third <- function(model) drop1(model, . ~ ., test = "F")[-1, "Pr(>F)"]
means <- tapply(log(signals$signal), signals[c("site", "block")], mean)
paired <- t.test(means[, "New"], means[, "Master"], paired = TRUE, conf.level = 0.9)
last <- summary(manova(cbind(a50, sigma) ~ probe * inspector, runs), test = "Wilks")$stats[3, c(2, 3, 6)]
found <- list(
  anova = third(lm(a50 ~ probe * inspector, runs)), manova = last,
  ancova = third(lm(log(signal) ~ log(size) + block * probe, signals))[-1],
  ratio = exp(c(paired$estimate, paired$conf.int))
)
lines <- sapply(names(found), function(name) sprintf('"%s": [%s]', name, paste(signif(found[[name]], 10), collapse = ", ")))
cat("{", paste(lines, collapse = ",\n"), "}\n", sep = "", file = "r_experiments.json")
