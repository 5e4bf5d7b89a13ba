"""A test of equivalence before a board."""

from podlib.methods.evidence import Evidence, Item, Replacement, Standard
from podlib.methods.experiments.equivalence.parameters import EquivalenceParameters
from podlib.methods.experiments.equivalence.results import EquivalenceResults

_SOURCE = "AFRL-ML-WP-TR-2001-4010, 4"
_CHECKLIST = (
    Item(
        "margin_chosen",
        "The test of equivalence",
        "The margin was set before the test, and a change of signal that large leaves the approved flaw size "
        "standing.",
    ),
    Item(
        "only_change",
        _SOURCE,
        "The two were run on the same flaws by the same procedure, and differ only in what is to be "
        "replaced.",
    ),
    Item(
        "representative_use",
        _SOURCE,
        "The materials, geometries and frequencies tested are typical of where the replacement will be used.",
    ),
)


def _replacement(results: EquivalenceResults) -> Replacement:
    description = f"{results.candidate} in place of {results.baseline} ({results.by})"
    if results.growth is None:
        # The first rules asked only for the ratio's interval.
        return Replacement(description, within_margin=results.within_margin)
    return Replacement(description, within_margin=results.verdict == "pass")


EVIDENCE: Evidence[EquivalenceResults, EquivalenceParameters] = Evidence(
    of="equivalence",
    checklist=lambda results: _CHECKLIST,
    standard=lambda results, parameters: Standard(confidence=parameters.confidence),
    replacement=_replacement,
)
