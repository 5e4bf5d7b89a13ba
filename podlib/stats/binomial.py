"""Exact one-sided bounds on a proportion (Clopper and Pearson, 1934), and the trials that they need."""

import numpy as np
from scipy import special

from podlib.stats.bisection import fewest

# For each failure. The search for a number of trials ends here.
_MOST_TRIALS = 10**12


def lower_bound(successes: float, trials: float, confidence: float) -> float:
    """The p at which so many successes or more have the chance 1 − confidence.

    For s successes in n trials, it is the 1 − confidence quantile of Beta(s, n − s + 1).
    """
    if successes > 0:
        return float(special.betaincinv(successes, trials - successes + 1, 1 - confidence))
    return 0.0


def upper_bound(successes: float, trials: float, confidence: float) -> float:
    """The p at which so many successes or fewer have the chance 1 − confidence.

    For s successes in n trials, it is the `confidence` quantile of Beta(s + 1, n − s).
    """
    if successes < trials:
        return float(special.betainccinv(successes + 1, trials - successes, 1 - confidence))
    return 1.0


def trials_needed(failures: float, rate: float, confidence: float) -> int:
    """The fewest trials in which so many failures give an upper bound of `rate` or less.

    It is the smallest n with P(X ≤ failures) ≤ 1 − confidence, where X is Binomial(n, rate). For no
    failure, a rate of 0.1 and a confidence of 0.95, it is the familiar 29.
    """

    def is_enough(trials: int) -> bool:
        """Whether so few failures in these trials rule out the rate."""
        chance_of_so_few = special.betaincc(failures + 1, trials - failures, rate)
        return bool(chance_of_so_few <= 1 - confidence)

    return fewest(is_enough, too_few=int(failures), enough=_MOST_TRIALS * (int(failures) + 1))


def chance_of_passing_in_stages(misses: int, pod: float, confidence: float) -> float:
    """How often a true POD of just `pod` passes, if each miss up to `misses` may be made up with more flaws.

    Stage m adds flaws until there are enough to allow m misses: 29, then 46, then 61 for 90/95. Each
    stage alone passes with a chance of at most 1 − confidence, but the stages add up. The chance is
    exact: the binomial distribution of the misses is carried from stage to stage.
    """
    counts = np.arange(misses + 1)
    # The chance that the demonstration has not passed yet, for each number of misses so far.
    still_running = np.zeros(misses + 1)
    still_running[0] = 1.0
    flaws_so_far = 0
    passed = 0.0

    for allowed in range(misses + 1):
        added = trials_needed(allowed, 1 - pod, confidence) - flaws_so_far
        flaws_so_far += added
        new_misses = special.binom(added, counts) * (1 - pod) ** counts * pod ** (added - counts)
        still_running = np.convolve(still_running, new_misses)[: misses + 1]
        # Those with fewer misses than are allowed have passed at an earlier stage.
        passed += still_running[allowed]
        still_running[allowed] = 0.0
    return float(passed)
