"""For each code of a reason why a zone is not covered: a short title, and what to do about it."""

from collections.abc import Iterable
from typing import NamedTuple

from reviews.queries.clearance import Reason


class Cause(NamedTuple):
    title: str
    remedy: str


_IN_SCOPE = (
    "If the zone is like the specimens, describe it in the same words. "
    "If it is not, demonstrate the procedure on specimens like the zone."
)
_RECORD_CERTIFICATION = "Record the certification on the inspector's page, or use another inspector."
_CAUSES = {
    "no_procedure": Cause(
        "No procedure is assigned", "Edit the zone, and choose the procedure that inspects it."
    ),
    "no_approval": Cause(
        "The procedure is not approved",
        "Demonstrate the procedure, and ask the board to approve its threshold or its capability.",
    ),
    "no_scope": Cause(
        "The approval has no scope", "Ask for a new review of the same analysis, with a scope."
    ),
    "size": Cause(
        "The inspection does not find a small enough flaw",
        "Demonstrate a smaller flaw, choose another procedure, or have the fracture analysis revised.",
    ),
    "inspector_size": Cause(
        "An inspector is qualified only for a larger flaw", "Qualify the inspector on smaller flaws."
    ),
    "beyond_tested": Cause(
        "The critical size is larger than any flaw tested",
        "The curve bends, so it says nothing of larger flaws. Demonstrate the procedure on such flaws too.",
    ),
    "lower_standard": Cause(
        "An approval rests on less than 90/95",
        "Ask for a new review whose analyses are all at 90% POD and 95% confidence, or more.",
    ),
    "other_dimension": Cause(
        "Length and depth cannot be compared",
        "Take the critical size in the other dimension from the fracture analysis, or demonstrate this one.",
    ),
    "other_unit": Cause(
        "The units cannot be compared", "Take the critical size from the fracture analysis in such a unit."
    ),
    "scope_material": Cause("The material is outside the scope", _IN_SCOPE),
    "scope_geometry": Cause("The geometry is outside the scope", _IN_SCOPE),
    "scope_flaw_type": Cause("The kind of flaw is outside the scope", _IN_SCOPE),
    "scope_surface_condition": Cause("The surface condition is outside the scope", _IN_SCOPE),
    "scope_thickness": Cause(
        "The thickness is outside the scope",
        "Check that the zone states its thickness. If it does, demonstrate the procedure at that thickness.",
    ),
    "no_standard_size": Cause(
        "The table for Standard NDE has no row for the zone",
        "Write the kind of flaw and the geometry as the program's table does, or make the zone Special NDE.",
    ),
    "threshold_suspended": Cause(
        "The threshold is suspended",
        "Correct the cause of the noise, and restore the threshold in Monitoring.",
    ),
    "no_qualified_inspector": Cause(
        "No inspector may inspect the zone",
        "An inspector needs a valid certification and, for Special NDE, a qualification that fits the zone.",
    ),
    "other_threshold": Cause(
        "An inspector is qualified at another threshold", "Qualify the inspector at the approved threshold."
    ),
    "qualification_too_old": Cause("A qualification is too old", "Let the inspector demonstrate again."),
    "certification_method": Cause("An inspector is not certified in the method", _RECORD_CERTIFICATION),
    "certification_level": Cause("An inspector's level is too low, or not recorded", _RECORD_CERTIFICATION),
    "certification_undated": Cause("A certification has no last day", _RECORD_CERTIFICATION),
    "certification_expired": Cause("A certification has expired", _RECORD_CERTIFICATION),
    "descope_zone_changed": Cause(
        "The zone has changed since it was descoped", "Ask the board to descope it again, or inspect it."
    ),
}
# A code such as "threshold_revoked" tells what became of an approval of one kind.
_OF_APPROVALS = {
    "revoked": Cause("was revoked", "Read why in the review. Only a new review can replace it."),
    "expired": Cause("has expired", "Ask the board to renew it in a new review."),
    "flagged": Cause("is flagged", "Open the review, which says what has changed and what to do."),
}
_KINDS_OF_APPROVAL = ("threshold", "capability", "qualification", "descope")

CAUSES = _CAUSES | {
    f"{kind}_{fate}": Cause(f"A {kind} {cause.title}", cause.remedy)
    for kind in _KINDS_OF_APPROVAL
    for fate, cause in _OF_APPROVALS.items()
}

# Where a size does not fit the zone, that no inspector's does either tells a board nothing more.
_OF_THE_SIZE = {"size", "beyond_tested", "other_dimension", "other_unit"}
_FOLLOWING_FROM_THE_SIZE = {"no_qualified_inspector", "inspector_size"}


def causes_among(reasons: Iterable[Reason]) -> list[str]:
    """The codes that an overview counts for a zone, each once."""
    codes = list(dict.fromkeys(reason.code for reason in reasons))
    if _OF_THE_SIZE.isdisjoint(codes):
        return codes
    return [code for code in codes if code not in _FOLLOWING_FROM_THE_SIZE]


def by_remedy(reasons: Iterable[Reason]) -> dict[str, list[str]]:
    """The message of every reason, under what to do about it. Several may have one remedy."""
    messages: dict[str, list[str]] = {}
    for reason in reasons:
        messages.setdefault(CAUSES[reason.code].remedy, []).append(reason.message)
    return messages
