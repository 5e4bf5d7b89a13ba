"""The results of an analysis of two inspections together."""

from podlib.methods.results import Results


class RedundancyHits(Results):
    """How many flaws each of the two inspections found."""

    both: int
    """The flaws that both found."""
    first_only: int
    """The flaws that only the first found."""
    second_only: int
    """The flaws that only the second found."""
    neither: int
    """The flaws that both missed."""


class RedundancyResults(Results):
    """What two inspections find together, beside what independence would promise."""

    verdict: None
    """Always None, because this analysis neither passes nor fails."""
    first: str
    """The name of the first inspection."""
    second: str
    """The name of the second inspection."""
    n_flaws: int
    """The number of flaws that both read."""
    hits: RedundancyHits
    """Those flaws, counted by which inspections found them."""
    pod_first: float
    """The share of the flaws that the first found."""
    pod_second: float
    """The share of the flaws that the second found."""
    pod: float
    """The share of the flaws that either found."""
    pod_lower: float
    """The exact lower confidence bound on that share."""
    pod_independent: float
    """The share that either would find if the two were independent."""
    a90: float | None
    """The size that the two together find 90% of the time, in the size unit. It is None without a curve."""
    a90_95: float | None
    """The upper bound on that size at the chosen confidence. It is None where the data gives none."""
    a90_first: float | None
    """The a90 of the first alone, in the size unit. It is None where that gives no curve."""
    a90_second: float | None
    """The a90 of the second alone, in the size unit. It is None where that gives no curve."""
    a90_handbook: float | None
    """The a90 by the handbook's sum of three curves. It is None without them, or beyond the flaws tested."""
    a90_independent: float | None
    """The a90 that independence would promise. It is None without both curves, or beyond the flaws tested."""
    false_calls: int | None
    """The number of unflawed sites that either called. It is None where both read no unflawed site."""
    pof: float | None
    """The share of the unflawed sites that either called. It is None where false_calls is."""
    pof_upper: float | None
    """The exact upper confidence bound on that share. It is None where false_calls is."""
    size_unit: str | None
    """The unit of flaw sizes. It is None where the data names none."""
