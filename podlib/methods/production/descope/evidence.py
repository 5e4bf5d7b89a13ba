"""What a review needs to know of a descope."""

from podlib.methods.evidence import Evidence
from podlib.methods.production._common.evidence import CHECKLIST, exclusions, standard
from podlib.methods.production.descope.parameters import DescopeParameters
from podlib.methods.production.descope.results import DescopeResults


def _likelihood(results: DescopeResults) -> int:
    """Returns the level of the conclusion. What the first release stored has only the binomial one."""
    if results.concluded is None:
        return results.likelihood
    return results.concluded.likelihood


EVIDENCE: Evidence[DescopeResults, DescopeParameters] = Evidence(
    of="descope",
    checklist=lambda results: CHECKLIST,
    standard=standard,
    exclusions=exclusions,
    likelihood=_likelihood,
)
