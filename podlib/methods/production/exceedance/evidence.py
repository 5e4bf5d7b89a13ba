"""What a review needs to know of an analysis of sized flaws. It is a descope, with one more attestation."""

from podlib.methods.evidence import Evidence, Item
from podlib.methods.production._common.evidence import CHECKLIST, SOURCE, exclusions, standard
from podlib.methods.production.exceedance.parameters import ExceedanceParameters
from podlib.methods.production.exceedance.results import ExceedanceResults

_SIZING = Item(
    key="flaw_sizing",
    source=f"{SOURCE}, 7.1.2.2",
    text="The sizes come from a calibrated method, and the critical size from the part's fracture analysis.",
)

EVIDENCE: Evidence[ExceedanceResults, ExceedanceParameters] = Evidence(
    of="descope",
    checklist=lambda results: (*CHECKLIST, _SIZING),
    standard=standard,
    exclusions=exclusions,
    likelihood=lambda results: results.likelihood,
)
