"""How the findings, the figure and the report write a coverage and the name of a bound."""

from podlib.methods.curves._common.parameters import BOUND_NAMES
from podlib.methods.planning.coverage.results import BoundCoverage, CoverageResults
from podlib.reports.numbers import NO_VALUE


def as_percent(share: float | None) -> str:
    """A share of simulated studies, which can be exactly 0% or 100%."""
    if share is None:
        return NO_VALUE
    return f"{100 * share:.1f}%"


def by_bound_name(results: CoverageResults) -> dict[str, BoundCoverage]:
    """The coverage of each bound, under the name that a report gives the bound."""
    names: dict[str, str] = dict(BOUND_NAMES.items())
    return {names[kind]: coverage for kind, coverage in results.bounds.items()}
