"""The results of a test matrix."""

from collections.abc import Mapping

from podlib.methods.results import Results


class MatrixRun(Results):
    """One inspection of the whole specimen set."""

    number: int
    """The place of the run in the random order, from 1."""
    condition: int
    """The number of its combination of levels in the full factorial, from 1."""
    replicate: int
    """Which run of that condition it is, from 1."""
    levels: Mapping[str, str]
    """The level of each factor, by the factor's name."""


class MatrixResults(Results):
    """The runs of a designed experiment, and the effects that it cannot tell apart."""

    verdict: None
    """Always None, because a test matrix neither passes nor fails."""
    runs: tuple[MatrixRun, ...]
    """The runs, in the order in which they are to be made."""
    conditions: int
    """The number of different combinations of levels among the runs."""
    resolution: int | None
    """The resolution of a two-level fraction. None for any other design."""
    confounded: tuple[tuple[str, ...], ...]
    """Each group of factors and two-factor interactions that a fraction cannot tell apart."""
