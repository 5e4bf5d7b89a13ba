"""The results of a plan."""

from podlib.methods.results import Results


class PlanRow(Results):
    """What to expect of a study with one number of flaws. Each kind of study gives its own fields only."""

    flaws: int
    """The number of flaws."""
    chance: float
    """The chance of passing, as a fraction."""
    chance_known_noise: float | None = None
    """For LS-POD, the chance of passing if the noise did not have to be estimated."""
    chance_by_bound_alone: float | None = None
    """For a curve, the chance of passing if the calibrated bound did not have to confirm the chosen one."""
    misses_allowed: int | None = None
    """For the point estimate, the most misses that still pass. None if even no miss would not pass."""
    bound_low: float | None = None
    """For a curve, the 10th percentile of the bound, in `size_unit`. None if too few studies give one."""
    bound_median: float | None = None
    """For a curve, the median of the bound, in `size_unit`. None if too few studies give one."""
    bound_high: float | None = None
    """For a curve, the 90th percentile of the bound, in `size_unit`. None if too few studies give one."""
    without_bound: float | None = None
    """For a curve, the fraction of the simulated studies that give no bound."""


class InspectorsRow(Results):
    """What to expect of a study in which so many inspectors each read so many flaws."""

    inspectors: int
    """The number of inspectors."""
    flaws: int
    """The number of flaws."""
    chance: float
    """The chance that the population's bound meets the required size, as a fraction."""


class PlanResults(Results):
    """How many flaws a study needs, and the specimens to order for it."""

    verdict: None
    """Always None, because a plan neither passes nor fails."""
    flaws_needed: int | None
    """The fewest flaws that give the wanted chance of passing. None if no number that was tried does."""
    flaws: int | None
    """The number of flaws to order. None if no number was given, and none that was tried is enough."""
    unflawed: int | None
    """The number of unflawed sites to order. None if there is no number of flaws."""
    chance: float | None
    """The chance of passing with the flaws to order, as a fraction. None if there is no number of flaws."""
    expected_bound: float | None
    """The median bound of a curve with those flaws, in `size_unit`. None for other studies, or with none."""
    sizes: tuple[float, ...] | None
    """The size of each flaw to order, in `size_unit`. None if the number or the size is not known."""
    size_unit: str | None
    """The unit of flaw size. None if none was given."""
    by_flaws: tuple[PlanRow, ...]
    """A row for each number of flaws that was tried, in rising order."""
    inspectors_needed: int | None = None
    """With `inspector_sd`, the fewest inspectors who give the wanted chance. None if no number tried does."""
    inspectors: int | None = None
    """With `inspector_sd`, the number of inspectors that `chance` is for. None if there is no such number."""
    population_size: float | None = None
    """With `inspector_sd`, the size that the expected population finds with the required POD."""
    by_inspectors: tuple[InspectorsRow, ...] = ()
    """With `inspector_sd`, a row for each number of flaws and of inspectors that was tried."""
