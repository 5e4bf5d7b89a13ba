"""Exact (Clopper-Pearson) bounds on a proportion. Each is one-sided."""

from scipy import special

_MOST_TRIALS = 10**12


def lower_bound(successes: float, trials: float, confidence: float) -> float:
    return (
        float(special.betaincinv(successes, trials - successes + 1, 1 - confidence)) if successes > 0 else 0.0
    )


def upper_bound(successes: float, trials: float, confidence: float) -> float:
    return (
        float(special.betainccinv(successes + 1, trials - successes, 1 - confidence))
        if successes < trials
        else 1.0
    )


def trials_needed(failures: int, rate: float, confidence: float) -> int:
    """The fewest trials in which so many failures bound the rate of failure at `rate`."""
    too_few, enough = failures, _MOST_TRIALS * (failures + 1)
    while enough - too_few > 1:
        middle = (too_few + enough) // 2
        if special.betaincc(failures + 1, middle - failures, rate) <= 1 - confidence:
            enough = middle
        else:
            too_few = middle
    return enough


def chance_of_passing_in_stages(misses: int, pod: float, confidence: float) -> float:
    """How often a POD of just `pod` passes, if each miss up to `misses` may be made up with more flaws."""
    passed, done, alive = 0.0, 0, [1.0] + [0.0] * misses  # by the misses so far
    for allowed in range(misses + 1):
        added = trials_needed(allowed, 1 - pod, confidence) - done
        done += added
        more = [special.binom(added, k) * (1 - pod) ** k * pod ** (added - k) for k in range(misses + 1)]
        alive = [sum(alive[j] * more[k - j] for j in range(k + 1)) for k in range(misses + 1)]
        passed, alive[allowed] = passed + alive[allowed], 0.0
    return float(passed)
