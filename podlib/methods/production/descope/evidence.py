"""What a review needs to know of a descope."""

from podlib.methods.evidence import Evidence
from podlib.methods.production._common.evidence import CHECKLIST, exclusions, standard
from podlib.methods.production.descope.parameters import DescopeParameters
from podlib.methods.production.descope.results import DescopeResults

EVIDENCE: Evidence[DescopeResults, DescopeParameters] = Evidence(
    of="descope",
    checklist=lambda results: CHECKLIST,
    standard=standard,
    exclusions=exclusions,
    likelihood=lambda results: results.likelihood,
)
